"""Times whole runs of the program, in turn with geng, so that noise meets all alike."""

import csv
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

GENG = ["nauty-geng", "-u", "10"]
GENG_GRAPHS = 12_005_168  # The graphs on ten vertices.
BRIEF_SECONDS = 0.3


@dataclass(frozen=True)
class Run:
    words: str
    copies: int = 1  # Separate processes, side by side.
    long: bool = False

    @property
    def name(self) -> str:
        return self.words + (f" (x{self.copies})" if self.copies > 1 else "")


@dataclass(frozen=True)
class Timing:
    seconds: float
    mebibytes: float
    classes: int


RUNS = [
    Run("nets 4 5 --threads 1"),
    Run("nets 4 5 --threads 1 --canon nauty"),
    Run("nets 4 5 --threads 1 --canon pairwise"),
    Run("nets 5 5 --threads 1"),
    Run("nets 5 6 --threads 1"),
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
    Run("search 8 --threads 2", long=True),
    Run("search 12 --ko 6 --threads 2", long=True),
]


def time_command(command: list[str], copies: int = 1) -> tuple[float, float, str]:
    """Wall seconds until all copies have ended, and one copy's peak MiB and output."""
    # GNU time is small; a child of Python would report Python's own memory as its peak.
    start = time.perf_counter()
    processes = [
        subprocess.Popen(["time", "-f", "%M", *command], text=True,
                         stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        for _ in range(copies)
    ]
    outputs = [process.communicate() for process in processes]
    seconds = time.perf_counter() - start
    for process, (_, errors) in zip(processes, outputs):
        if process.returncode != 0:
            raise SystemExit(f"{' '.join(command)} failed:\n{errors}")
    output, errors = outputs[0]
    return seconds, int(errors.split()[-1]) / 1024, output


def time_briefly(command: list[str]) -> float:
    """The median of several starts, without GNU time, whose own start would be a good part."""
    seconds = []
    for _ in range(9):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def time_run(build: Path, run: Run) -> Timing:
    is_nets = run.words.startswith("nets")
    command = [str(build / "bin/krajewski"), *run.words.split(), "--quiet"]
    command += ["--format", "csv"] if is_nets else ["--count"]
    seconds, mebibytes, output = time_command(command, run.copies)
    if seconds < BRIEF_SECONDS and run.copies == 1:
        seconds = time_briefly(command)
    if not is_nets:
        return Timing(seconds, mebibytes, int(output))
    rows = csv.DictReader(output.splitlines())
    return Timing(seconds, mebibytes, sum(int(row["classes"]) for row in rows))


def median(timings: list[Timing]) -> Timing:
    return Timing(statistics.median(timing.seconds for timing in timings),
                  max(timing.mebibytes for timing in timings), timings[0].classes)


def measure(builds: list[Path], runs: list[Run],
            rounds: int) -> tuple[float, list[dict[str, Timing]]]:
    """G in seconds, and for each build the median of each run. Long runs are run once."""
    geng = []
    timings: list[dict[str, list[Timing]]] = [{} for _ in builds]
    for number in range(rounds):
        geng.append(time_command(GENG)[0])
        for run in runs:
            if run.long and number > 0:
                continue
            for build, own in zip(builds, timings):
                timing = time_run(build, run)
                own.setdefault(run.name, []).append(timing)
                print(f"{build}: {run.name}: {timing.seconds:.3f} s", file=sys.stderr)
    medians = [{name: median(each) for name, each in own.items()} for own in timings]
    return statistics.median(geng), medians
