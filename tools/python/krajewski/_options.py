"""Turns what users pass into the plain values of the compiled module, and shows progress."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Progress(NamedTuple):
    """How far a run is. `share_done` is from 0 to 1; `seconds_left` is a rough guess, or None."""

    share_done: float
    seconds_spent: float
    seconds_left: float | None


OnProgress = bool | Callable[[Progress], object] | None
Path = str | os.PathLike[str]


def integer(name: str, value: Any, bits: int = 32) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if number.bit_length() >= bits:
        raise InputError(f"{name} is far out of range")
    return number


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    return value.encode(errors="replace").decode()  # C++ cannot take a lone surrogate.


def flag(name: str, value: Any) -> bool:
    """So that "no" does not count as true."""
    if value not in (False, True):
        raise TypeError(f"{name} must be True or False")
    return bool(value)


def one_of(name: str, value: Any, choices: tuple[str, ...]) -> str:
    if text(name, value) not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return str(value)


def integer_array(rows: list[list[int]]) -> NDArray[np.int64]:
    import numpy  # It takes longer to load than most searches run.

    return numpy.array(rows, dtype=numpy.int64)


def draw(
    notation: str, is_model: bool, format: str, names: Iterable[str] | str | None, title: str,
    **flags: bool,
) -> str:
    if isinstance(names, str):
        names = [name.strip() for name in names.split(",")]
    options: dict[str, object] = {
        "names": [text("a name", name) for name in (() if names is None else names)],
        "title": text("title", title),
    }
    options.update((name, flag(name, value)) for name, value in flags.items())
    is_tikz = one_of("format", format, ("svg", "tikz")) == "tikz"
    return _core.draw(notation, is_model, is_tikz, options)


def _duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class ProgressLine:
    """One line of standard error, written over and over. Terminals and notebooks both show it."""

    def __init__(self) -> None:
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        line = f"{int(100 * progress.share_done):3}% done in {_duration(progress.seconds_spent)}"
        if progress.seconds_left is not None and progress.share_done < 1:
            line += f", about {_duration(progress.seconds_left)} left"
        self._width = max(self._width, len(line))
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._width:
            print(file=sys.stderr)


def listener(progress: OnProgress) -> Callable[[Progress], object] | None:
    if progress is None or callable(progress):
        return progress
    if progress not in (False, True):
        raise TypeError("progress must be True, False or a function")
    return ProgressLine() if progress else None


def close_line(listen: object) -> None:
    if isinstance(listen, ProgressLine):
        listen.close()


def _memory(value: int | str | None) -> int:
    if value is None:
        return 0
    size = text("memory", value) if isinstance(value, str) else str(integer("memory", value, 64))
    return _core.parse_size(size)


def _folder(path: Path | None) -> bytes:
    if path is None:
        return b""
    name = os.fsencode(path)
    if not name or b"\0" in name:
        raise InputError(f"{os.fspath(path)!r} cannot be the name of a checkpoint")
    return name


def run_options(
    threads: int | None = None, canon: str = "refine", memory: int | str | None = None,
    checkpoint: Path | None = None, checkpoint_interval: float = 60, no_lock: bool = False,
) -> dict[str, Any]:
    return {
        "threads": 0 if threads is None else integer("threads", threads),
        "canon": text("canon", canon),
        "memory": _memory(memory),
        "checkpoint": _folder(checkpoint),
        "checkpoint_interval": float(checkpoint_interval),
        "no_lock": flag("no_lock", no_lock),
    }


@contextmanager
def running(progress: OnProgress, *options: Any, **named: Any) -> Iterator[dict[str, Any]]:
    """The options of run_options(), for one call that reports its progress."""
    listen = listener(progress)
    report = None if listen is None else lambda *fields: listen(Progress(*fields))
    try:
        yield {**run_options(*options, **named), "progress": report}
    finally:
        close_line(listen)
