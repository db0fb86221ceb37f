"""Writes the report. With two builds, each figure of the second stands after the first's."""

import os
import platform
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from plots import dot_plot
from ratios import headline
from suites import Result, Results
from whole_runs import Timing

UNITS = {"strategies": "diagrams", "tables": "inserts", "enumerations": "classes"}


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


def ratio_section(geng: float, builds: list[Measured]) -> list[str]:
    ratios = [headline(geng, build.runs, build.suites) for build in builds]
    rows = [[name, side_by_side(own.get(name) for own in ratios)] for name in ratios[0]]
    return ["## Ratios", "", *table(["Measure", "Ratio"], rows)] if rows else []


def run_section(folder: Path, geng: float, builds: list[Measured]) -> list[str]:
    if not builds[0].runs:
        return []
    rows = []
    for name in builds[0].runs:
        timings = [build.runs[name] for build in builds]
        row = [f"`{name}`",
               side_by_side(timing.seconds for timing in timings),
               side_by_side(timing.seconds / geng for timing in timings),
               side_by_side(timing.mebibytes for timing in timings),
               side_by_side(timing.classes for timing in timings),
               side_by_side(1e9 * timing.seconds / timing.classes for timing in timings)]
        rows.append(row + [figure(other.seconds / timings[0].seconds) for other in timings[1:]])
    header = ["Run", "Seconds", "G", "MiB", "Classes", "ns a class"]
    header += ["Speed-up of this build"] * (len(builds) - 1)
    dot_plot(folder / "runs.svg", "wall time in G",
             {name: {build.name: build.runs[name].seconds / geng for build in builds}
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


def write_report(folder: Path, geng: float, rounds: int, builds: list[Measured]) -> Path:
    lines = ["# Benchmarks", "",
             f"{processor()}. G, the wall time of `nauty-geng -u 10`, is {geng:.2f} s. "
             f"Figures are medians of {rounds} rounds, for "
             + " / ".join(build.name for build in builds) + ".", ""]
    for build in builds:
        lines += [f"{build.name.capitalize()}:", ""]
        lines += [f"    {line}" for line in build.version.splitlines()] + [""]
    lines += ratio_section(geng, builds) + run_section(folder, geng, builds)
    for group in builds[0].suites:
        lines += suite_section(folder, group, builds)
    path = folder / "report.md"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path
