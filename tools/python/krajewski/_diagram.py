"""One diagram. It holds its notation, and asks the library for all else."""

from __future__ import annotations

import json
from collections.abc import Iterable
from functools import total_ordering
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._options import draw, flag, integer, integer_array, text

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class Component(NamedTuple):
    """A star of arrows. They leave the centre if the chirality is 1, and enter it if it is -1.

    A cell is (row, column), both counted from 1.
    """

    centre: tuple[int, int]
    chirality: int
    far_ends: tuple[tuple[int, int], ...]


class Move(NamedTuple):
    """`move` is "erase", "clip", or "forgotten_clip" for a clip that is no reduction."""

    move: str
    result: Diagram


@total_ordering
class Diagram:
    """A Krajewski diagram, such as Diagram("3: (1,2)>(1,1) (3,2)>(3,1)(3,1)").

    It cannot be changed, and str() gives its notation. `==` and hash() go by the writing; to
    compare classes use equivalent() or normal_form(). Normal forms sort as the lists do.
    """

    __slots__ = ("_label", "_text")
    _text: str
    _label: str  # Empty until it is known.

    def __init__(self, notation: str | Diagram) -> None:
        self._text = notation_of(notation)
        self._label = ""

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Diagram({self._text!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Diagram):
            return NotImplemented
        return self._text == other._text

    def __lt__(self, other: Diagram) -> bool:
        if not isinstance(other, Diagram):
            return NotImplemented
        return _core.compare_diagrams(self._text, other._text) < 0

    def __hash__(self) -> int:
        return hash(self._text)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._text,)

    @property
    def n(self) -> int:
        """The size of the body."""
        return _core.diagram_facts(self._text)[0]

    @property
    def ko(self) -> int:
        """The KO-dimension, 0 or 6."""
        return _core.diagram_facts(self._text)[1]

    @property
    def level(self) -> int:
        """The number of arrows."""
        return _core.diagram_facts(self._text)[2]

    @property
    def label(self) -> str:
        """It is "i" if irreducible, "r" if reducible, and "0" if singular with all reductions."""
        self._label = self._label or _core.label(self._text)
        return self._label

    @property
    def det(self) -> int:
        """The exact determinant of the matrix."""
        return _core.diagram_facts(self._text)[3]

    @property
    def matrix(self) -> NDArray[np.int64]:
        """The multiplicity matrix."""
        return integer_array(_core.diagram_matrix(self._text))

    @property
    def connected(self) -> bool:
        """Whether the components link all indices."""
        return _core.diagram_facts(self._text)[4]

    @property
    def orientable(self) -> bool:
        """Whether no cell holds both chiralities, the transposed half included."""
        return _core.diagram_facts(self._text)[5]

    @property
    def components(self) -> list[Component]:
        """The stars of arrows, as they are written."""
        return [Component(*fields) for fields in _core.components(self._text)]

    @property
    def class_size(self) -> int:
        """How many different diagrams are equivalent to this one, itself included."""
        return _core.class_size(self._text)

    @property
    def reason(self) -> dict[str, Any]:
        """The evidence for the label: "reductions" for i, a "chain" for r, a "kernel" for 0."""
        reason: dict[str, Any] = self.check()["reason"]
        return reason

    def check(self, *, grow_corners: bool = False) -> dict[str, Any]:
        """The record of `krajewski check`: that of records(), with class_size and reason."""
        grow = flag("grow_corners", grow_corners)
        record: dict[str, Any] = json.loads(_core.check(self._text, grow))
        return record

    def moves(self, *, grow_corners: bool = False) -> list[Move]:
        """Each different diagram that one erasure or one clip makes."""
        moves = _core.moves(self._text, flag("grow_corners", grow_corners))
        return [Move(name, listed(result)) for name, result in moves]

    def normal_form(self) -> Diagram:
        """The one diagram of this class that all lists hold."""
        return listed(_core.normal_diagram(self._text), self._label)

    def equivalent(self, other: Diagram | str) -> bool:
        """Whether a relabelling, perhaps with all arrows reversed, turns one into the other."""
        return self.normal_form() == Diagram(other).normal_form()

    def relabelled(self, image: Iterable[int], reverse: bool = False) -> Diagram:
        """Index k becomes image[k - 1], in rows and columns. Indices count from 1."""
        indices = [integer("an index", index) for index in image]
        return listed(_core.relabelled(self._text, indices, flag("reverse", reverse)))

    def equivalence_to_normal_form(self) -> tuple[list[int], bool]:
        """Arguments with which relabelled() gives the normal form."""
        return _core.equivalence_to_normal_form(self._text)

    def draw(
        self, format: str = "svg", *, with_matrix: bool = False, transposed: bool = False,
        names: Iterable[str] | str | None = None, title: str = "", no_captions: bool = False,
        fragment: bool = False,
    ) -> str:
        """The text of a picture, as "svg" or "tikz". The options are those of `krajewski draw`."""
        return draw(self._text, False, format, names, title, with_matrix=with_matrix,
                    transposed=transposed, no_captions=no_captions, fragment=fragment,
                    math_names=False)

    def _repr_svg_(self) -> str:
        return self.draw()


def notation_of(diagram: Diagram | str) -> str:
    if isinstance(diagram, Diagram):
        return diagram._text
    return _core.diagram(text("a diagram's notation", diagram))


def listed(notation: str, label: str = "") -> Diagram:
    """For a notation that the library wrote, and that needs no second look."""
    diagram = Diagram.__new__(Diagram)
    diagram._text = notation
    diagram._label = label
    return diagram
