#!/usr/bin/env python3
"""Times the search of two builds side by side, such as release 1.0 and today's.

Both run at the same time, on one thread each, so that a busy machine slows both alike. The times
are processor times, and the results must agree. Of a large body, only a part of the tasks runs. Its
time, from the end of the planning on, then estimates the whole search.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple


class Work(NamedTuple):
    words: str
    parts: int = 1


WORK = {
    "7": Work("7"),
    "8": Work("8"),
    "9": Work("9", 1009),
    "10": Work("10", 10007),
    "12ko6": Work("12 --ko 6"),
    "14ko6": Work("14 --ko 6"),
}
SAMPLES = 5
MOST_PARTS = 1_000_000


def diagrams_in(file: Path) -> list[str]:
    """Of a list or a part file."""
    lines = file.read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line[:1].isdigit() or line.startswith("diagram ")]


def seconds_so_far(pid: int) -> float:
    """The user and system time of a running process, by proc(5)."""
    fields = Path(f"/proc/{pid}/stat").read_text(encoding="utf-8").rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def seconds_of_run(program: str, words: list[str], file: Path) -> float:
    """For a part, without the planning, which can vary by more than all the part's tasks take.

    The planning has ended when the first checkpoint appears.
    """
    is_part = "--part" in words
    checkpoint = file.with_suffix("")
    options = ["--checkpoint", str(checkpoint)] if is_part else []
    run = subprocess.Popen([program, "search", *words, *options, "--threads", "1", "--quiet",
                            "-o", str(file)])
    planning = 0.0
    while is_part and not (checkpoint / "krajewski.state").exists():
        if os.waitid(os.P_PID, run.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
            break
        time.sleep(0.005)
        planning = seconds_so_far(run.pid)
    _, status, usage = os.wait4(run.pid, 0)
    run.returncode = os.waitstatus_to_exitcode(status)
    if run.returncode != 0:
        sys.exit(f"beside_release: 'search {' '.join(words)}' failed")
    return float(usage.ru_utime + usage.ru_stime) - planning


def seconds_of(programs: list[str], words: list[str]) -> list[float]:
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(len(programs)) as pool:
        files = [Path(folder) / f"{number}.txt" for number in range(len(programs))]
        seconds = list(pool.map(seconds_of_run, programs, [words] * len(programs), files))
        if diagrams_in(files[0]) != diagrams_in(files[1]):
            sys.exit(f"beside_release: the results of 'search {' '.join(words)}' differ")
        return seconds


def measure(programs: list[str], work: Work) -> str:
    words = work.words.split()
    if work.parts == 1:
        old, new = seconds_of(programs, words)
        return f"| `search {work.words}` | {old:.3g} s | {new:.3g} s | {old / new:.1f} |"
    # The smallest part shows what any part costs besides its tasks, such as freeing the plan.
    ends = seconds_of(programs, [*words, "--part", f"0/{MOST_PARTS}"])
    share = 1 / work.parts - 1 / MOST_PARTS
    samples = [seconds_of(programs, [*words, "--part", f"{part}/{work.parts}"])
               for part in range(SAMPLES)]
    hours = [[(sample[k] - ends[k]) / share / 3600 for sample in samples] for k in (0, 1)]
    cells = [f"{statistics.mean(own):.3g} ± {statistics.stdev(own) / SAMPLES ** 0.5:.2g} h"
             for own in hours]
    return (f"| `search {work.words}`, estimated from {SAMPLES} parts of {work.parts:,} | "
            f"{cells[0]} | {cells[1]} | {sum(hours[0]) / sum(hours[1]):.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", help="the program of the earlier release")
    parser.add_argument("new", help="the program to compare with it")
    parser.add_argument("bodies", metavar="BODY", nargs="*", help=f"default: {' '.join(WORK)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.bodies) - set(WORK):
        parser.error(f"no such body: {min(unknown)}; choose from {' '.join(WORK)}")
    print("| Run | Old | New | Ratio |\n|---|---:|---:|---:|")
    for body in arguments.bodies or WORK:
        print(measure([arguments.old, arguments.new], WORK[body]), flush=True)


if __name__ == "__main__":
    main()
