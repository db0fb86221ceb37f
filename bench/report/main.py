"""Runs the benchmarks beside geng and writes a report with tables and plots."""

import argparse
import re
import subprocess
from pathlib import Path

import suites
import whole_runs
from page import Measured, write_report


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE",
                        help="diagrams of your own, as one more sample for the strategies")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--compare", type=Path, metavar="BUILD",
                        help="another build folder, measured in turn with this one")
    parser.add_argument("--only", default=".", metavar="REGEX",
                        help="only the runs and benchmarks whose names match")
    parser.add_argument("--rounds", type=int, default=3, help="how often to measure; default 3")
    parser.add_argument("--long", action="store_true", help="also the longest searches, once")
    parser.add_argument("-o", dest="folder", type=Path, metavar="FOLDER",
                        help="where the report goes; default: report/ in the build folder")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    try:
        re.compile(options.only)
    except re.error as error:
        parser.error(f"--only is no regular expression: {error}")
    for program in ("krajewski", "krajewski-bench") if options.compare else ():
        if not (options.compare / "bin" / program).exists():
            parser.error(f"{options.compare} has no bin/{program}; "
                         "build it with -DKRAJEWSKI_BENCHMARKS=ON")
    return options


def main() -> None:
    options = parse_options()
    builds = [options.build] + ([options.compare] if options.compare else [])
    folder = options.folder or options.build / "report"
    folder.mkdir(parents=True, exist_ok=True)

    results = [suites.measure(build, options.only, options.rounds, options.files,
                              folder / f"suites-{number}.json")
               for number, build in enumerate(builds, 1)]
    runs = [run for run in whole_runs.RUNS
            if re.search(options.only, run.name) and (options.long or not run.long)]
    geng, timings = whole_runs.measure(builds, runs, options.rounds)

    measured = [
        Measured(name, subprocess.check_output([build / "bin/krajewski", "--version"], text=True),
                 own_timings, own_results)
        for name, build, own_timings, own_results
        in zip(("this build", "the other build"), builds, timings, results)
    ]
    print(write_report(folder, geng, options.rounds, measured))


if __name__ == "__main__":
    main()
