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


def measure(build: Path, only: str, rounds: int, files: list[str], raw: Path) -> Results:
    """The median of each benchmark whose name matches. Google Benchmark's JSON stays in `raw`."""
    raw.unlink(missing_ok=True)
    command = [
        str(build / "bin/krajewski-bench"), f"--benchmark_filter={only}",
        f"--benchmark_repetitions={rounds}", "--benchmark_enable_random_interleaving=true",
        "--benchmark_min_time=0.15", "--benchmark_display_aggregates_only=true",
        f"--benchmark_out={raw}", *files,
    ]
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        raise SystemExit(f"{command[0]} failed")

    rates: dict[str, list[float]] = {}
    sizes: dict[str, float | None] = {}
    text = raw.read_text() if raw.exists() else ""
    rows = json.loads(text)["benchmarks"] if text else []
    for row in sorted(rows, key=lambda row: int(row["family_index"])):
        if row["run_type"] == "iteration":
            rates.setdefault(row["run_name"], []).append(row["items_per_second"])
            sizes[row["run_name"]] = row.get("bytes_per_entry")

    results: Results = {}
    for name, each in rates.items():
        group, case, contender = name.split("/")[:3]
        result = Result(statistics.median(each), sizes[name])
        results.setdefault(group, {}).setdefault(case, {})[contender] = result
    return results
