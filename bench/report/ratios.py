"""The headline ratios, each of two figures that were measured side by side."""

from collections.abc import Callable

from suites import Results
from whole_runs import GENG_GRAPHS, Timing


def headline(geng: float, runs: dict[str, Timing], suites: Results) -> dict[str, float]:
    """Leaves out each ratio whose parts were not measured."""

    def time_over(slow: str, fast: str) -> float:
        return runs[slow].seconds / runs[fast].seconds

    def efficiency(words: str) -> float:
        return time_over(f"{words} --threads 1 (x2)", f"{words} --threads 2") / 2

    def profiling(words: str) -> float:
        return time_over(f"{words} --threads 1 --profile /dev/null", f"{words} --threads 1")

    def over_geng() -> float:
        nets = runs["nets 5 6 --threads 1"]
        return nets.classes / nets.seconds / (GENG_GRAPHS / geng)

    def over_nauty(case: str) -> float:
        results = suites["strategies"][case]
        return results["refine"].per_second / results["nauty"].per_second

    def over_onetbb(contender: str) -> float:
        results = suites["tables"]["threads_1"]
        containers = ("concurrent_hash_map", "concurrent_unordered_set")
        return results[contender].per_second / max(results[c].per_second for c in containers)

    measures: dict[str, Callable[[], float]] = {
        "nets 5 6: classes a second over geng's graphs a second": over_geng,
        "nets 5 6: two threads over two separate runs": lambda: efficiency("nets 5 6"),
        "search 7: two threads over two separate runs": lambda: efficiency("search 7"),
        "nets 5 6: time with --profile over time without": lambda: profiling("nets 5 6"),
        "search 7: time with --profile over time without": lambda: profiling("search 7"),
        "nets 4 5: time with pairwise over time with refine":
            lambda: time_over("nets 4 5 --threads 1 --canon pairwise", "nets 4 5 --threads 1"),
        "refine over nauty, on all that nets 5 6 meets": lambda: over_nauty("nets_5_6"),
        "refine over nauty, on its main-net alone": lambda: over_nauty("main_net_5_6"),
        "table over the better oneTBB container": lambda: over_onetbb("lock_free"),
        "the same with batched inserts": lambda: over_onetbb("lock_free_batched"),
    }
    ratios = {}
    for name, measure in measures.items():
        try:
            ratios[name] = measure()
        except KeyError:
            continue
    return ratios
