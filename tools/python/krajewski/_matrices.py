"""Multiplicity matrices: the minimal ones, and the way from one back to its diagrams."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _core
from ._diagram import Diagram, listed
from ._errors import InputError
from ._options import OnProgress, Path, flag, integer, integer_array, running

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def _whole(entry: Any) -> int:
    if isinstance(entry, float) and entry.is_integer():
        entry = int(entry)
    return integer("an entry of a matrix", entry, 64)


def _rows(matrix: ArrayLike) -> list[list[int]]:
    import numpy

    entries = numpy.asarray(matrix, dtype=object)
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1] or entries.size == 0:
        raise InputError("a matrix must be square, and not empty")
    return [[_whole(entry) for entry in row] for row in entries.tolist()]


def matrices(
    n: int, *, ko: int = 0, threads: int | None = None, memory: int | str | None = None,
    checkpoint: Path | None = None, checkpoint_interval: float = 60, no_lock: bool = False,
    progress: OnProgress = False,
) -> list[NDArray[np.int64]]:
    """The minimal multiplicity matrices of an n×n body. search() explains the options."""
    with running(progress, threads, memory=memory, checkpoint=checkpoint,
                 checkpoint_interval=checkpoint_interval, no_lock=no_lock) as run:
        found = _core.matrices(integer("n", n), integer("ko", ko), run)
    return [integer_array(rows) for rows in found]


def is_admissible(matrix: ArrayLike) -> bool:
    """Whether it is non-singular, is symmetric with an even diagonal or antisymmetric, and has for
    each non-zero entry one of the opposite sign in its row or column."""
    return _core.is_admissible(_rows(matrix))


def is_minimal(matrix: ArrayLike) -> bool:
    """Whether it is admissible, and no other such matrix has each entry between 0 and its own."""
    return _core.is_minimal(_rows(matrix))


def canonical_matrix(matrix: ArrayLike) -> NDArray[np.int64]:
    """The one that matrices() would list, among its relabellings and their negatives."""
    return integer_array(_core.canonical_matrix(_rows(matrix)))


def diagrams_of(
    matrix: ArrayLike, *, grow_corners: bool = False, threads: int | None = None,
    progress: OnProgress = False,
) -> list[Diagram]:
    """One diagram with exactly this matrix, from each irreducible class that has one.

    Raises RunError if that needs a search beyond 7×7, or beyond 10×10 in KO-dimension 6.
    """
    with running(progress, threads) as run:
        found = _core.diagrams_of(_rows(matrix), flag("grow_corners", grow_corners), run)
    return [listed(notation) for notation in found]
