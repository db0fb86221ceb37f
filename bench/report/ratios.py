"""The headline ratios, each of two figures that were measured side by side."""

from collections.abc import Callable

from suites import Results
from whole_runs import GENG_GRAPHS, Geng, Timing


def headline(geng: Geng, runs: dict[str, Timing], suites: Results) -> dict[str, float]:
    """By processor time, but for two threads. Leaves out what was not measured."""

    def time_over(slow: str, fast: str) -> float:
        return runs[slow].processor_seconds / runs[fast].processor_seconds

    def efficiency(words: str) -> float:
        return runs[f"{words} --threads 1 (x2)"].seconds / runs[f"{words} --threads 2"].seconds / 2

    def profiling(words: str) -> float:
        return time_over(f"{words} --threads 1 --profile /dev/null", f"{words} --threads 1")

    def over_geng(words: str, other: Timing | None) -> float:
        nets = runs[words]
        assert other is not None
        return nets.classes / nets.processor_seconds / (GENG_GRAPHS / other.processor_seconds)

    def with_strategy(words: str, strategy: str) -> float:
        return time_over(f"{words} --threads 1 --canon {strategy}", f"{words} --threads 1")

    def over_nauty(case: str) -> float:
        results = suites["forms"][case]
        return results["refine"].per_second / results["nauty"].per_second

    def over_onetbb(contender: str) -> float:
        results = suites["tables"]["threads_1"]
        containers = ("concurrent_hash_map", "concurrent_unordered_set")
        return results[contender].per_second / max(results[c].per_second for c in containers)

    measures: dict[str, Callable[[], float]] = {
        "nets 5 6: classes written a second, over the graphs that geng writes":
            lambda: over_geng("nets 5 6 --threads 1 --list ir0", geng.writing),
        "nets 5 6: classes counted a second, most never built, over the graphs that geng builds":
            lambda: over_geng("nets 5 6 --threads 1", geng.counting),
        "nets 5 6: two threads over two separate runs": lambda: efficiency("nets 5 6"),
        "search 7: two threads over two separate runs": lambda: efficiency("search 7"),
        "nets 5 6: time with --profile over time without": lambda: profiling("nets 5 6"),
        "search 7: time with --profile over time without": lambda: profiling("search 7"),
        "nets 4 5: time with pairwise over time with refine":
            lambda: with_strategy("nets 4 5", "pairwise"),
        "nets 5 6: time with nauty over time with refine":
            lambda: with_strategy("nets 5 6", "nauty"),
        "one canonical form: nauty's time over refine's, on all that nets 5 6 meets":
            lambda: over_nauty("nets_5_6"),
        "the same on its main-net alone": lambda: over_nauty("main_net_5_6"),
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
