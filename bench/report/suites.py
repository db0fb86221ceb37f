"""Runs the Google Benchmark suites and reads their results."""

import json
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Result:
    per_second: float
    bytes_per_entry: float | None


# By group, case and contender, as in strategies/nets_5_6/refine.
Results = dict[str, dict[str, dict[str, Result]]]


def measure_once(build: Path, only: str, files: list[str], raw: Path) -> dict[str, Result]:
    """Each benchmark whose name matches. Google Benchmark's JSON stays in `raw`."""
    raw.unlink(missing_ok=True)
    command = [str(build / "bin/krajewski-bench"), f"--benchmark_filter={only}",
               "--benchmark_min_time=0.1", f"--benchmark_out={raw}", *files]
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        raise SystemExit(f"{command[0]} failed")
    text = raw.read_text() if raw.exists() else ""
    return {row["run_name"]: Result(row["items_per_second"], row.get("bytes_per_entry"))
            for row in (json.loads(text)["benchmarks"] if text else [])}


def medians(rounds: list[dict[str, Result]]) -> Results:
    results: Results = {}
    for name, first in rounds[0].items() if rounds else ():
        group, case, contender = name.split("/")[:3]
        rate = statistics.median(each[name].per_second for each in rounds)
        results.setdefault(group, {}).setdefault(case, {})[contender] = Result(
            rate, first.bytes_per_entry)
    return results


def measure(builds: list[Path], only: str, rounds: int, files: list[str],
            folder: Path) -> list[Results]:
    """The builds take turns. One that was made without the suites has no results."""
    measured: list[list[dict[str, Result]]] = [[] for _ in builds]
    for number in range(1, rounds + 1):
        for place, (build, own) in enumerate(zip(builds, measured), 1):
            if (build / "bin/krajewski-bench").exists():
                raw = folder / f"suites-{place}-{number}.json"
                own.append(measure_once(build, only, files, raw))
    return [medians(own) for own in measured]
