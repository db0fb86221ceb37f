"""Runs the benchmarks beside geng and writes a report with tables and plots."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

import suites
import whole_runs
from page import Measured, write_report


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("files", nargs="*", metavar="FILE",
                        help="diagrams of your own, as one more sample for the strategies")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    other = parser.add_mutually_exclusive_group()
    other.add_argument("--compare", type=Path, metavar="BUILD",
                       help="another build folder, measured in turn with this one")
    other.add_argument("--against", metavar="COMMIT",
                       help="builds this commit of the repository, and compares with it")
    parser.add_argument("--only", default=".", metavar="REGEX",
                        help="only the runs and benchmarks whose names match")
    parser.add_argument("--rounds", type=int, default=3, help="how often to measure; default 3")
    parser.add_argument("--long", action="store_true", help="also the longest runs, once")
    parser.add_argument("-o", dest="folder", type=Path, metavar="FOLDER",
                        help="where the report goes; default: report/ in the build folder")
    options = parser.parse_args()
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    try:
        re.compile(options.only)
    except re.error as error:
        parser.error(f"--only is no regular expression: {error}")
    if options.compare and not (options.compare / "bin/krajewski").exists():
        parser.error(f"{options.compare} has no bin/krajewski")
    return options


def build_commit(name: str, build: Path) -> Path:
    """Builds it inside the build folder, where it stays for the next time."""
    git = ["git", "-C", str(Path(__file__).resolve().parents[2])]
    found = subprocess.run([*git, "rev-parse", "--verify", "--quiet", f"{name}^{{commit}}"],
                           stdout=subprocess.PIPE, text=True, check=False)
    if found.returncode != 0:
        raise SystemExit(f"bench/run: the repository has no commit {name}")
    commit = found.stdout.strip()
    source = build / f"against-{commit[:12]}"
    source.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x", "-C", source], check=True,
                   input=subprocess.check_output([*git, "archive", commit]))
    subprocess.run(["cmake", "-S", source, "-B", source / "build", "-G", "Ninja",
                    "-DBUILD_TESTING=OFF", "-DKRAJEWSKI_BENCHMARKS=ON"],
                   stdout=sys.stderr, check=True)
    subprocess.run(["cmake", "--build", source / "build",
                    "--target", "krajewski_program", "krajewski_bench"],
                   stdout=sys.stderr, check=True)
    return source / "build"


def main() -> None:
    options = parse_options()
    if options.against:
        options.compare = build_commit(options.against, options.build)
    builds = [options.build] + ([options.compare] if options.compare else [])
    folder = options.folder or options.build / "report"
    folder.mkdir(parents=True, exist_ok=True)

    results = suites.measure(builds, options.only, options.rounds, options.files, folder)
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
