"""One particle model. It holds its notation, and the program's report once that was asked for."""

from __future__ import annotations

import json
from collections.abc import Iterable
from fractions import Fraction
from functools import total_ordering
from typing import TYPE_CHECKING, Any, cast

from . import _core
from ._diagram import Diagram
from ._options import draw, integer_array, one_of, text
from ._triple import SpectralTriple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@total_ordering
class Model:
    """A particle model, such as Model("C+H: L+(1,2) e-(1,1*); L--e"). It may break the axioms.

    It cannot be changed, and str() gives its notation. `==` and hash() go by the writing, names
    included. The models of one diagram sort as models() lists them. The properties are the fields
    of `krajewski particles`, which docs/models.md defines.
    """

    __slots__ = ("_diagram", "_report", "_text")
    _text: str
    _diagram: Diagram | None
    _report: str  # As JSON, so that callers cannot change it. Empty until it is known.

    def __init__(self, notation: str | Model) -> None:
        if isinstance(notation, Model):
            self._text, self._diagram = notation._text, notation._diagram
        else:
            self._text, self._diagram = _core.model(text("a model's notation", notation)), None
        self._report = ""

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Model({self._text!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        return self._text == other._text

    def __lt__(self, other: Model) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        return _core.compare_models(self._text, other._text) < 0

    def __hash__(self) -> int:
        return hash(self._text)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._text,), {"diagram": self._diagram}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._diagram = state["diagram"]

    def _record(self) -> dict[str, Any]:
        self._report = self._report or _core.report(self._text)
        record: dict[str, Any] = json.loads(self._report)
        for fermion in (record["family"] or []) + (record["further_fermions"] or []):
            fermion["hypercharge"] = Fraction(fermion["hypercharge"])
        return record

    @property
    def diagram(self) -> Diagram | None:
        """The diagram for which models() listed it; None for any other model."""
        return self._diagram

    @property
    def algebra(self) -> str:
        """Such as "C+H+M3(C)"."""
        return _core.model_facts(self._text)[0]

    @property
    def ko(self) -> int:
        """The KO-dimension, 0 or 6."""
        return _core.model_facts(self._text)[1]

    @property
    def masses(self) -> list[str]:
        """Those that the model has, such as "L--e"."""
        return _core.model_facts(self._text)[2]

    @property
    def matrix(self) -> NDArray[np.int64]:
        """The multiplicity matrix. It counts copies, and ignores the stars."""
        return integer_array(_core.model_matrix(self._text))

    @property
    def gauge_algebra(self) -> str:
        """Such as "u(1) + su(2)"."""
        return str(self._record()["gauge_algebra"])

    @property
    def multiplets(self) -> list[dict[str, Any]]:
        """The "name", "chirality", "cell" and "copies" of each. Charges are in this order."""
        return list(self._record()["multiplets"])

    @property
    def first_order(self) -> bool:
        """Whether each mass joins two cells of one row or one column."""
        return bool(self._record()["first_order"])

    @property
    def orientable(self) -> bool:
        """Whether no cell holds both chiralities, among multiplets and antiparticles."""
        return bool(self._record()["orientable"])

    @property
    def det(self) -> int:
        """The exact determinant of the matrix. Poincaré duality holds unless it is 0."""
        return int(self._record()["det"])

    @property
    def allowed_masses(self) -> list[str]:
        """Every mass that the chiralities and the first-order condition would allow."""
        return list(self._record()["allowed_masses"])

    @property
    def scalars(self) -> list[dict[str, Any]]:
        """The Higgs fields: the "cell" of each one's representation, and its "masses"."""
        return list(self._record()["scalars"])

    @property
    def anomaly_free(self) -> bool:
        """Whether all non-abelian anomalies vanish: the cubic ones of su(k), and Witten's."""
        return bool(self._record()["anomaly_free"])

    @property
    def charge_space(self) -> list[list[int]]:
        """A basis of the charges with no mixed or gravitational anomaly, one for each multiplet."""
        return list(self._record()["charge_space"])

    @property
    def hypercharges(self) -> list[list[list[int]]] | None:
        """The subspaces of charge_space with no cubic anomaly; None if the cubic was not solved."""
        return cast("list[list[list[int]]] | None", self._record()["hypercharges"])

    @property
    def cubic(self) -> str:
        """The anomaly u(1)^3, as a polynomial in the coefficients t1, t2, … of charge_space."""
        return str(self._record()["cubic"])

    @property
    def standard_model(self) -> bool:
        """Whether its fermions extend those of the Standard Model."""
        return bool(self._record()["standard_model"])

    @property
    def family(self) -> list[dict[str, Any]] | None:
        """The multiplets that are Q, u, d, L and e, in this order; None unless standard_model.

        Each is written as left-handed, with "name", "colour", "weak" and a Fraction "hypercharge".
        """
        return cast("list[dict[str, Any]] | None", self._record()["family"])

    @property
    def further_fermions(self) -> list[dict[str, Any]] | None:
        """The multiplets beyond the family, with the same fields."""
        return cast("list[dict[str, Any]] | None", self._record()["further_fermions"])

    def normal_form(self) -> Model:
        """The one model of its class that models() lists. It must be the model of a diagram."""
        return Model(_core.normal_model(self._text))

    def page(self, format: str = "text") -> str:
        """The whole report as "text", or the table of multiplets as "html" or "latex"."""
        return _core.page(self._text, one_of("format", format, ("text", "html", "latex")))

    def spectral_triple(self) -> SpectralTriple:
        """The algebra's representation, real structure, chirality and Dirac operators."""
        return SpectralTriple(self)

    def draw(
        self, format: str = "svg", *, with_matrix: bool = False, transposed: bool = False,
        names: Iterable[str] | str | None = None, title: str = "", no_captions: bool = False,
        fragment: bool = False, math_names: bool = False,
    ) -> str:
        """The text of a picture, as "svg" or "tikz". The options are those of `krajewski draw`."""
        return draw(self._text, True, format, names, title, with_matrix=with_matrix,
                    transposed=transposed, no_captions=no_captions, fragment=fragment,
                    math_names=math_names)

    def _repr_svg_(self) -> str:
        return self.draw()

    def _repr_html_(self) -> str:
        # A notebook that is offered HTML shows nothing else, so the picture is part of it.
        from base64 import b64encode
        from html import escape

        picture = b64encode(self.draw().encode()).decode()
        image = f'<img alt="{escape(self._text)}" src="data:image/svg+xml;base64,{picture}">'
        return f"{image}\n{self.page('html')}"

    def _repr_latex_(self) -> str:
        return self.page("latex")


def listed_model(notation: str, diagram: Diagram | None = None) -> Model:
    """For a notation that the library wrote, and that needs no second look."""
    model = Model.__new__(Model)
    model._text, model._diagram, model._report = notation, diagram, ""
    return model
