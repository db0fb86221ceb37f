"""Times whole runs of the program, in turn with geng, so that noise meets all alike."""

import csv
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path

GENG = ["nauty-geng", "-u", "10"]
WRITING_GENG = ["nauty-geng", "-q", "10"]
GENG_GRAPHS = 12_005_168  # The graphs on ten vertices.
BRIEF_SECONDS = 0.3


@dataclass(frozen=True)
class Run:
    words: str
    copies: int = 1  # Separate processes, side by side.
    long: bool = False
    reads: str = ""  # The command that makes its input, before the clock starts.

    @property
    def name(self) -> str:
        words = f"{self.words} < {self.reads}" if self.reads else self.words
        return words + (f" (x{self.copies})" if self.copies > 1 else "")

    @property
    def writes_list(self) -> bool:
        return "--list" in self.words


@dataclass(frozen=True)
class Timing:
    seconds: float  # Wall time.
    processor_seconds: float  # User and system time, of all threads and copies.
    mebibytes: float
    classes: int


@dataclass(frozen=True)
class Geng:
    counting: Timing  # Its wall time is G.
    writing: Timing | None  # Measured only beside a run that writes a list.


RUNS = [
    Run("nets 4 5 --threads 1"),
    Run("nets 4 5 --threads 1 --canon nauty"),
    Run("nets 4 5 --threads 1 --canon traces"),
    Run("nets 4 5 --threads 1 --canon pairwise"),
    Run("nets 5 5 --threads 1"),
    Run("nets 5 6 --threads 1"),
    Run("nets 5 6 --threads 1 --list ir0"),
    Run("nets 5 6 --threads 1 --canon nauty", long=True),
    Run("nets 5 6 --threads 1 --profile /dev/null"),
    Run("nets 5 6 --threads 1", copies=2),
    Run("nets 5 6 --threads 2"),
    Run("nets 6 6 --threads 1"),
    Run("search 6 --threads 1"),
    Run("search 7 --threads 1"),
    Run("search 7 --threads 1 --profile /dev/null"),
    Run("search 7 --threads 1", copies=2),
    Run("search 7 --threads 2"),
    Run("search 10 --ko 6 --threads 1"),
    Run("models --max-dim 3 --threads 2", reads="search 4"),
    Run("models --standard-model --threads 2", reads="search 7"),
    Run("search 8 --threads 2", long=True),
    Run("search 12 --ko 6 --threads 2", long=True),
]


def clocks() -> tuple[float, float]:
    """Wall time, and the processor time of the children that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter(), usage.ru_utime + usage.ru_stime


def since(start: tuple[float, float], mebibytes: float) -> Timing:
    wall, processor = clocks()
    return Timing(wall - start[0], processor - start[1], mebibytes, 0)


def median(timings: list[Timing]) -> Timing:
    return Timing(statistics.median(timing.seconds for timing in timings),
                  statistics.median(timing.processor_seconds for timing in timings),
                  max(timing.mebibytes for timing in timings), timings[0].classes)


def time_command(command: list[str], copies: int = 1, discard: bool = False) -> tuple[Timing, str]:
    """The time until all copies have ended, with one copy's peak memory, and its output."""
    # GNU time is small; a child of Python would report Python's own memory as its peak.
    start = clocks()
    processes = [
        subprocess.Popen(["time", "-f", "%M", *command], text=True, stderr=subprocess.PIPE,
                         stdout=subprocess.DEVNULL if discard else subprocess.PIPE)
        for _ in range(copies)
    ]
    outputs = [process.communicate() for process in processes]
    for process, (_, errors) in zip(processes, outputs):
        if process.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{errors}")
    output, errors = outputs[0]
    return since(start, int(errors.split()[-1]) / 1024), output


def time_briefly(command: list[str], mebibytes: float) -> Timing:
    """The median of several starts, without GNU time, whose own start would be a good part."""
    timings = []
    for _ in range(9):
        start = clocks()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        timings.append(since(start, mebibytes))
    return median(timings)


def has_command(build: Path, run: Run) -> bool:
    """An older build may lack it."""
    question = [str(build / "bin/krajewski"), "help", run.words.split()[0]]
    return subprocess.run(question, capture_output=True, check=False).returncode == 0


def time_run(build: Path, run: Run) -> Timing:
    program = str(build / "bin/krajewski")
    command = [program, *run.words.split()]
    if run.reads:
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder, "list.txt"))
            subprocess.run([program, *run.reads.split(), "--quiet", "-o", path], check=True)
            return time_counting([*command, path], run)
    if run.writes_list:
        # The list goes where geng's goes. Its length is taken from a run that only counts.
        timing = time_command([*command, "--quiet"], discard=True)[0]
        return replace(timing, classes=time_run(build, Run(run.words.split(" --list")[0])).classes)
    return time_counting(command, run)


def time_counting(command: list[str], run: Run) -> Timing:
    is_nets = run.words.startswith("nets")
    command += ["--quiet", "--format", "csv"] if is_nets else ["--quiet", "--count"]
    timing, output = time_command(command, run.copies)
    if timing.processor_seconds < BRIEF_SECONDS and run.copies == 1:
        timing = time_briefly(command, timing.mebibytes)
    if not is_nets:
        return replace(timing, classes=int(output))
    rows = csv.DictReader(output.splitlines())
    return replace(timing, classes=sum(int(row["classes"]) for row in rows))


def measure(builds: list[Path], runs: list[Run],
            rounds: int) -> tuple[Geng, list[dict[str, Timing]]]:
    """The medians of geng, and for each build those of each run. Long runs are run once."""
    counting = []
    writing = []
    timings: list[dict[str, list[Timing]]] = [{} for _ in builds]
    for number in range(rounds):
        counting.append(time_command(GENG)[0])
        for run in runs:
            if run.long and number > 0:
                continue
            if run.writes_list:
                writing.append(time_command(WRITING_GENG, discard=True)[0])
            for build, own in zip(builds, timings):
                if not has_command(build, run):
                    continue
                timing = time_run(build, run)
                own.setdefault(run.name, []).append(timing)
                print(f"{build}: {run.name}: {timing.seconds:.3f} s", file=sys.stderr)
    medians = [{name: median(each) for name, each in own.items()} for own in timings]
    return Geng(median(counting), median(writing) if writing else None), medians
