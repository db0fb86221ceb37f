#!/usr/bin/env python3
"""Times the search of two builds side by side, such as release 1.0 and today's.

Both run at the same time, on one thread each, so that a busy machine slows both alike. The times
are processor times, and the results must agree. Of a large body, only a part of the tasks runs. Its
time, less that of dividing the work, then estimates the whole search.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple


class Work(NamedTuple):
    words: str
    parts: int = 1


WORK = {
    "7": Work("7"),
    "8": Work("8"),
    "9": Work("9", 1009),
    "10": Work("10", 20011),
    "12ko6": Work("12 --ko 6"),
    "14ko6": Work("14 --ko 6"),
}
SAMPLES = 5
MOST_PARTS = 1_000_000


def diagrams_in(file: Path) -> list[str]:
    """Of a list or a part file."""
    lines = file.read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line[:1].isdigit() or line.startswith("diagram ")]


def seconds_of(programs: list[str], words: list[str]) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder) / f"{number}.txt" for number in range(len(programs))]
        options = ["search", *words, "--threads", "1", "--quiet", "-o"]
        runs = [subprocess.Popen([program, *options, str(file)])
                for program, file in zip(programs, files)]
        seconds = []
        for run in runs:
            _, status, usage = os.wait4(run.pid, 0)
            run.returncode = os.waitstatus_to_exitcode(status)
            seconds.append(usage.ru_utime + usage.ru_stime)
        if any(run.returncode != 0 for run in runs):
            sys.exit(f"beside_release: 'search {' '.join(words)}' failed")
        if diagrams_in(files[0]) != diagrams_in(files[1]):
            sys.exit(f"beside_release: the results of 'search {' '.join(words)}' differ")
        return seconds


def measure(programs: list[str], work: Work) -> str:
    words = work.words.split()
    if work.parts == 1:
        old, new = seconds_of(programs, words)
        return f"| `search {work.words}` | {old:.3g} s | {new:.3g} s | {old / new:.1f} |"
    # The smallest part is nearly all planning, which each part repeats.
    plans = seconds_of(programs, [*words, "--part", f"0/{MOST_PARTS}"])
    share = 1 / work.parts - 1 / MOST_PARTS
    samples = [seconds_of(programs, [*words, "--part", f"{part}/{work.parts}"])
               for part in range(SAMPLES)]
    hours = [[(sample[k] - plans[k]) / share / 3600 for sample in samples] for k in (0, 1)]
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
