#!/usr/bin/env python3
"""Compares k.search(n) with the program: the least of several whole processes each, run in turn.

Run it with a Python that finds the package, and with the program of the same build on the PATH.
The program only counts, so it has no more to do than the call. It needs GNU time.
"""

import argparse
import subprocess
import sys


def cost(command: list[str]) -> tuple[str, list[float]]:
    """What it printed; and its wall seconds, processor seconds and peak MiB."""
    timed = ["time", "--format", "%e %U %S %M", *command]
    done = subprocess.run(timed, check=True, capture_output=True, text=True)
    wall, user, system, kibibytes = map(float, done.stderr.split()[-4:])
    return done.stdout, [wall, user + system, kibibytes / 1024]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", type=int, nargs="?", default=8)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    n = arguments.n
    python = [sys.executable, "-c", f"import krajewski as k; print(len(k.search({n})))"]
    program = ["krajewski", "search", str(n), "--count", "--quiet"]

    runs = [(cost(python), cost(program)) for _ in range(arguments.rounds)]
    if len({printed for pair in runs for printed, _ in pair}) != 1:
        sys.exit("The counts differ.")
    print(f"{'':18}{'Python':>9}{'program':>9}{'ratio':>7}")
    for index, name in enumerate(("wall seconds", "processor seconds", "peak MiB")):
        ours, theirs = (min(pair[side][1][index] for pair in runs) for side in (0, 1))
        print(f"{name:18}{ours:9.2f}{theirs:9.2f}{ours / max(theirs, 0.01):7.2f}")


if __name__ == "__main__":
    main()
