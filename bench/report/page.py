"""Writes the report. With two builds, each figure of the second stands after the first's."""

import os
import platform
import statistics
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from plots import dot_plot
from ratios import headline
from suites import Result, Results
from whole_runs import Geng, Timing

UNITS = {"strategies": "diagrams", "forms": "diagrams", "tables": "inserts",
         "enumerations": "classes"}
NOISE = 1.1  # Two measurements of one build can differ by this factor.


@dataclass(frozen=True)
class Measured:
    name: str
    version: str
    runs: dict[str, Timing]
    suites: Results


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def side_by_side(values: Iterable[float | None]) -> str:
    return " / ".join("-" if value is None else figure(value) for value in values)


def table(header: list[str], rows: Iterable[list[str]]) -> list[str]:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return ["| " + " | ".join(line) + " |" for line in lines] + [""]


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores"


def ratio_section(geng: Geng, builds: list[Measured]) -> list[str]:
    ratios = [headline(geng, build.runs, build.suites) for build in builds]
    rows = [[name, side_by_side(own.get(name) for own in ratios)] for name in ratios[0]]
    return ["## Ratios", "", *table(["Measure", "Ratio"], rows)] if rows else []


def speed_ups(own: Measured, other: Measured) -> dict[str, float]:
    """For each run and benchmark that both builds have."""
    ratios = {name: other.runs[name].processor_seconds / timing.processor_seconds
              for name, timing in own.runs.items() if name in other.runs}
    for group, cases in own.suites.items():
        for case, results in cases.items():
            for name, theirs in other.suites.get(group, {}).get(case, {}).items():
                if name in results:
                    ratios[f"{group}/{case}/{name}"] = results[name].per_second / theirs.per_second
    return ratios


def comparison_section(builds: list[Measured]) -> list[str]:
    ratios = speed_ups(*builds) if len(builds) == 2 else {}
    if not ratios:
        return []
    slower = [[f"`{name}`", figure(ratio)] for name, ratio in ratios.items() if ratio < 1 / NOISE]
    lines = ["## Beside the other build", "",
             f"Of {len(ratios)} measurements, {len(slower)} take over {NOISE} times as long with "
             f"this build. Speed-ups range from {figure(min(ratios.values()))} to "
             f"{figure(max(ratios.values()))}, with a median of "
             f"{figure(statistics.median(ratios.values()))}.", ""]
    if not builds[1].suites:
        lines += ["The other build has no results of the suites.", ""]
    return lines + (table(["Slower", "Speed-up"], slower) if slower else [])


def run_section(folder: Path, geng: float, builds: list[Measured]) -> list[str]:
    if not builds[0].runs:
        return []
    rows = []
    for name in builds[0].runs:
        timings = [build.runs[name] for build in builds if name in build.runs]
        row = [f"`{name}`",
               side_by_side(timing.seconds for timing in timings),
               side_by_side(timing.processor_seconds for timing in timings),
               side_by_side(timing.seconds / geng for timing in timings),
               side_by_side(timing.mebibytes for timing in timings),
               side_by_side(timing.classes for timing in timings),
               side_by_side(1e9 * each.processor_seconds / each.classes for each in timings)]
        rows.append(row + [side_by_side([speed_ups(builds[0], other).get(name)])
                           for other in builds[1:]])
    header = ["Run", "Seconds", "Processor seconds", "G", "MiB", "Classes", "ns a class"]
    header += ["Speed-up of this build"] * (len(builds) - 1)
    dot_plot(folder / "runs.svg", "wall time in G",
             {name: {build.name: build.runs[name].seconds / geng
                     for build in builds if name in build.runs}
              for name in builds[0].runs})
    return ["## Whole runs", "", *table(header, rows), "![Whole runs](runs.svg)", ""]


def suite_section(folder: Path, group: str, builds: list[Measured]) -> list[str]:
    cases = builds[0].suites[group]
    contenders = list(dict.fromkeys(name for results in cases.values() for name in results))

    def results(case: str, contender: str) -> list[Result | None]:
        return [build.suites.get(group, {}).get(case, {}).get(contender) for build in builds]

    def cell(case: str, contender: str) -> str:
        own = results(case, contender)
        text = side_by_side(1e9 / each.per_second if each else None for each in own)
        sizes = [each.bytes_per_entry for each in own if each and each.bytes_per_entry]
        return text + (f" ({side_by_side(sizes)} bytes an entry)" if sizes else "")

    dot_plot(folder / f"{group}.svg", f"{UNITS[group]} a second",
             {case: {name: each.per_second for name, each in own.items()}
              for case, own in cases.items()})
    rows = ([f"`{case}`", *(cell(case, name) for name in contenders)] for case in cases)
    return [f"## {group.capitalize()}", "", f"Nanoseconds for each of the {UNITS[group]}.", "",
            *table(["Case", *contenders], rows), f"![{group}]({group}.svg)", ""]


def write_report(folder: Path, geng: Geng, rounds: int, builds: list[Measured]) -> Path:
    writing = ""
    if geng.writing:
        writing = f", and {geng.writing.processor_seconds:.2f} s if it writes its graphs"
    lines = ["# Benchmarks", "",
             f"{processor()}. G, the wall time of `nauty-geng -u 10`, is "
             f"{geng.counting.seconds:.2f} s; its processor time is "
             f"{geng.counting.processor_seconds:.2f} s{writing}. "
             f"Figures are medians of {rounds} rounds, for "
             + " / ".join(build.name for build in builds) + ".", ""]
    for build in builds:
        lines += [f"{build.name.capitalize()}:", ""]
        lines += [f"    {line}" for line in build.version.splitlines()] + [""]
    lines += ratio_section(geng, builds) + comparison_section(builds)
    lines += run_section(folder, geng.counting.seconds, builds)
    for group in builds[0].suites:
        lines += suite_section(folder, group, builds)
    path = folder / "report.md"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path
