"""Dot plots on a logarithmic scale."""

from itertools import cycle
from pathlib import Path

from matplotlib.figure import Figure


def dot_plot(path: Path, quantity: str, cases: dict[str, dict[str, float]]) -> None:
    """One row for each case, with one marker for each contender."""
    figure = Figure(figsize=(9, 1.2 + 0.32 * len(cases)), layout="constrained")
    axes = figure.subplots()
    contenders = dict.fromkeys(name for values in cases.values() for name in values)
    for contender, marker in zip(contenders, cycle("os^Dvx+*")):
        points = [(values[contender], row) for row, values in enumerate(cases.values())
                  if contender in values]
        axes.plot(*zip(*points), marker, label=contender, fillstyle="none")
    axes.set_yticks(range(len(cases)), list(cases))
    axes.set_ylim(len(cases) - 0.5, -0.5)
    axes.set_xscale("log")
    axes.set_xlabel(quantity)
    axes.grid(color="#dddddd")
    axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)
    figure.savefig(path)
