"""The enumerations: the search, the nets and the models."""

from __future__ import annotations

import builtins
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from itertools import islice
from typing import Any, Literal, overload

from . import _core
from ._diagram import Diagram, listed, notation_of
from ._errors import InputError
from ._lists import BATCH, DiagramList, packed, several
from ._model import Model, listed_model
from ._options import (
    OnProgress,
    Path,
    Progress,
    close_line,
    flag,
    integer,
    listener,
    run_options,
    running,
    text,
)

LEVEL_FIELDS = ("level", "main_net", "classes", "i", "r", "zero")
FORECAST_FIELDS = ("level", "main_net", "estimated_classes", "estimated_seconds", "estimated_bytes")


def search(
    n: int, *, ko: int = 0, max_level: int | None = None, connected: bool = False,
    orientable: bool = False, grow_corners: bool = False, threads: int | None = None,
    canon: str = "refine", memory: int | str | None = None, checkpoint: Path | None = None,
    checkpoint_interval: float = 60, no_lock: bool = False, progress: OnProgress = False,
) -> DiagramList:
    """The irreducible diagrams of an n×n body: one normal form for each class, in order.

    ko                     The KO-dimension, 0 or 6.
    max_level              Stop after the diagrams with so many arrows.
    connected, orientable  Keep only such diagrams.
    grow_corners           Let a clip onto an existing corner count as a reduction.
    threads                Never more than so many; by default the cores that the process may use.
    canon                  The strategy that tells classes apart.
    memory                 A cap, in bytes or such as "512M". A long list goes to a temporary file.
    checkpoint             A folder in which to save progress. The same call goes on from there.
    checkpoint_interval    How many seconds of work a crash may cost.
    no_lock                For a checkpoint on a file system without locks.
    progress               True shows it on standard error. A function is called with a Progress.

    Other threads run meanwhile, and Ctrl-C stops it.
    """
    options = {
        "n": integer("n", n),
        "ko": integer("ko", ko),
        "max_level": None if max_level is None else integer("max_level", max_level),
        "connected": flag("connected", connected),
        "orientable": flag("orientable", orientable),
        "grow_corners": flag("grow_corners", grow_corners),
    }
    with running(progress, threads, canon, memory, checkpoint, checkpoint_interval, no_lock) as run:
        return packed(_core.search(options, run), True)


@overload
def nets(
    n: int, max_level: int, *, ko: int = ..., list: None = ..., threads: int | None = ...,
    canon: str = ..., memory: int | str | None = ..., checkpoint: Path | None = ...,
    checkpoint_interval: float = ..., no_lock: bool = ..., progress: OnProgress = ...,
) -> builtins.list[dict[str, int]]: ...


@overload
def nets(
    n: int, max_level: int, *, ko: int = ..., list: str, threads: int | None = ...,
    canon: str = ..., memory: int | str | None = ..., checkpoint: Path | None = ...,
    checkpoint_interval: float = ..., no_lock: bool = ..., progress: OnProgress = ...,
) -> DiagramList: ...


def nets(
    n: int, max_level: int, *, ko: int = 0, list: str | None = None, threads: int | None = None,
    canon: str = "refine", memory: int | str | None = None, checkpoint: Path | None = None,
    checkpoint_interval: float = 60, no_lock: bool = False, progress: OnProgress = False,
) -> builtins.list[dict[str, int]] | DiagramList:
    """Builds and labels every class of an n×n body, up to max_level arrows.

    Returns a record for each level, with "level", "main_net", "classes", "i", "r" and "zero". With
    `list`, such as "i" or "ir0", it returns the classes with these labels instead. search()
    explains the other options.
    """
    body = integer("n", n), integer("max_level", max_level), integer("ko", ko)
    with running(progress, threads, canon, memory, checkpoint, checkpoint_interval, no_lock) as run:
        if list is not None:
            if not text("list", list):
                raise InputError('list needs at least one label, as in "i" or "ir0"')
            return packed(_core.list_nets(*body, text("list", list), run), True)
        return [dict(zip(LEVEL_FIELDS, row, strict=True)) for row in _core.count_nets(*body, run)]


def forecast(n: int, max_level: int, *, ko: int = 0) -> list[dict[str, Any]]:
    """What nets() would find and cost, as a record for each level, without enumerating.

    "main_net" is exact. "estimated_classes" is of the level; "estimated_seconds" and
    "estimated_bytes" are of one thread, up to the level.
    """
    rows = _core.forecast(integer("n", n), integer("max_level", max_level), integer("ko", ko))
    return [dict(zip(FORECAST_FIELDS, row, strict=True)) for row in rows]


class _ModelRun:
    """Feeds the library's stream a batch of diagrams at a time."""

    def __init__(self, stream: object, diagrams: Iterable[Any], progress: OnProgress) -> None:
        self.stream = stream
        self.total = len(diagrams) if isinstance(diagrams, Sized) else 0
        self.waiting = map(notation_of, diagrams)
        self.listen = listener(progress)

    def batches(self) -> Iterator[Callable[..., None]]:
        """Adds each batch, and yields what turns its progress into that of the whole list."""
        start = time.monotonic()
        added = 0

        def report(share_of_added: float, *_: object) -> None:
            share = share_of_added * added / max(self.total, added)
            spent = time.monotonic() - start
            left = spent * (1 - share) / share if self.total and share > 0 else None
            if self.listen is not None:
                self.listen(Progress(share, spent, left))

        while batch := list(islice(self.waiting, BATCH)):
            _core.add_to_stream(self.stream, batch)
            added += len(batch)
            yield report

    def each_model(self) -> Iterator[Model]:
        try:
            for report in self.batches():
                while taken := _core.take_models(self.stream, BATCH, report):
                    for model, diagram in taken:
                        yield listed_model(model, listed(diagram))
        finally:
            close_line(self.listen)

    def count(self) -> int:
        try:
            return sum(_core.count_models(self.stream, report) for report in self.batches())
        finally:
            close_line(self.listen)


@overload
def models(
    diagrams: Iterable[Diagram | str] | Diagram, *, algebra: str | None = ...,
    max_dim: int | None = ..., standard_model: bool = ..., anomaly_free: bool = ...,
    count: Literal[False] = ..., threads: int | None = ..., progress: OnProgress = ...,
) -> Iterator[Model]: ...


@overload
def models(
    diagrams: Iterable[Diagram | str] | Diagram, *, algebra: str | None = ...,
    max_dim: int | None = ..., standard_model: bool = ..., anomaly_free: bool = ...,
    count: Literal[True], threads: int | None = ..., progress: OnProgress = ...,
) -> int: ...


def models(
    diagrams: Iterable[Diagram | str] | Diagram, *, algebra: str | None = None,
    max_dim: int | None = None, standard_model: bool = False, anomaly_free: bool = False,
    count: bool = False, threads: int | None = None, progress: OnProgress = False,
) -> Iterator[Model] | int:
    """An iterator over the models of one diagram or of many, each class once, in bounded memory.

    Exactly one of the first three options chooses the algebras.

    algebra         Such as "C+H+M3(C)", for the indices of each diagram as it is written.
    max_dim         Every summand up to this dimension, on every index.
    standard_model  The models that extend the Standard Model.
    anomaly_free    Keep only those without a non-abelian anomaly.
    count           Return only their number, which is much faster.

    search() explains the other options.
    """
    options = {
        "algebra": None if algebra is None else text("algebra", algebra),
        "max_dim": 0 if max_dim is None else integer("max_dim", max_dim),
        "standard_model": flag("standard_model", standard_model),
        "anomaly_free": flag("anomaly_free", anomaly_free),
    }
    run = _ModelRun(_core.model_stream(options, run_options(threads)), several(diagrams), progress)
    return run.count() if flag("count", count) else run.each_model()
