"""Models and their reports give what the program gives, and their triples obey the axioms."""

import json
import pickle
import random
from fractions import Fraction
from typing import Any

import numpy as np
import pytest
from samples import CONNES, DIAGRAM, MODEL, program, program_records

import krajewski as k

REAL = "R+M2(H)+M2(R): a+(1,2) b-(1,3)x2 c-(3,2); a--b a--c"
ONE_CELL = "M2(C)+H ko6: a+(1,2) b-(1,2) c+(1,1); a--b c--~c"


def test_the_standard_model() -> None:
    model = k.Model(MODEL)
    assert (model.first_order, model.orientable, model.det) == (True, True, -2)
    assert model.hypercharges == [[[3, 6, -1, -4, 2]]]
    assert model.masses == ["L--e", "Q--u", "Q--d"] and model.diagram is None
    assert round(np.linalg.det(model.matrix)) == -2
    charges = [fermion["hypercharge"] for fermion in model.family or []]
    assert charges == [Fraction(sixths, 6) for sixths in (1, -4, 2, -3, 6)]
    assert model.normal_form() in k.models(DIAGRAM, standard_model=True)


@pytest.mark.parametrize("text", [MODEL, CONNES, REAL, "C+H: L+(1,2) e-(1,1*); L--e"])
def test_each_field_is_that_of_particles(text: str) -> None:
    model = k.Model(text)
    [expected] = program_records("particles", text)
    [record] = k.records(model)
    assert json.loads(json.dumps(record, default=str)) == {"diagram": None, **expected}
    assert record.pop("model") == str(model)
    assert {name: getattr(model, name) for name in record} == record
    assert model.page() == program("particles", text)
    assert model._repr_latex_() == program("particles", text, "--format", "latex", "--fragment")
    assert model._repr_svg_() == program("draw", model, "--format", "svg")
    assert model.draw("tikz", math_names=True) == program(
        "draw", model, "--format", "tikz", "--math-names"
    )
    assert "<table" in model._repr_html_() and "<img" in model._repr_html_()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"algebra": "C+H+M3(C)"}, ["--algebra", "C+H+M3(C)"]),
        ({"max_dim": 2, "anomaly_free": True}, ["--max-dim", 2, "--anomaly-free"]),
        ({"standard_model": True, "threads": 1}, ["--standard-model"]),
    ],
)
def test_models_of_a_list(options: dict[str, Any], words: list[object]) -> None:
    found = k.search(3)
    expected = [(r["diagram"], r["model"]) for r in program_records("models", *found, *words)]
    assert [(str(model.diagram), str(model)) for model in k.models(found, **options)] == expected
    assert k.models(iter(found), count=True, **options) == len(expected) > 0


def test_the_models_before_an_error_arrive() -> None:
    stream = k.models([DIAGRAM, "2: (1,1)>(1,2)"], algebra="R+R+R")
    assert next(stream).diagram == k.Diagram(DIAGRAM)
    with pytest.raises(k.InputError):
        next(stream)


def test_models_are_values() -> None:
    models = list(k.models(DIAGRAM, max_dim=3))
    assert sorted(random.Random(2005).sample(models, len(models))) == models
    assert len({*models, *map(k.Model, map(str, models))}) == len(models) > 1
    copy = pickle.loads(pickle.dumps(models[0]))
    assert (copy, copy.diagram) == (models[0], k.Diagram(DIAGRAM))
    copy.multiplets.clear()
    assert len(copy.multiplets) == 5


def commute(a: Any, b: Any, sign: int = 1) -> bool:
    return bool(np.array_equal(a @ b, sign * b @ a))


@pytest.mark.parametrize("text", [MODEL, CONNES, REAL, ONE_CELL])
def test_the_axioms(text: str) -> None:
    model = k.Model(text)
    triple = model.spectral_triple()
    j, chirality, one = triple.real_structure, triple.chirality, np.eye(triple.dimension)
    generator = np.random.default_rng(2005)

    def any_of(basis: Any) -> Any:
        return np.tensordot(generator.integers(-99, 100, len(basis)), basis, 1)

    def under_j(operator: Any) -> Any:
        return j @ operator.conj() @ j.conj().T

    assert np.array_equal(j @ j.conj(), one) and np.array_equal(j @ j.conj().T, one)
    assert np.array_equal(chirality @ chirality, one)
    assert np.array_equal(under_j(chirality), chirality if model.ko == 0 else -chirality)
    a, b = (sum(map(any_of, triple.algebra)) for _ in range(2))
    dirac = any_of(triple.dirac)
    assert commute(a, chirality) and commute(a, under_j(b))
    assert np.array_equal(dirac, dirac.conj().T) and np.array_equal(dirac, under_j(dirac))
    assert commute(dirac, chirality, -1) and not commute(dirac, a)
    assert commute(dirac @ a - a @ dirac, under_j(b))

    vectors = triple.dirac.reshape(len(triple.dirac), -1).view(float)
    assert np.linalg.matrix_rank(vectors @ vectors.T) == len(triple.dirac)
    assert list(dict.fromkeys(triple.masses)) == model.masses
    for mass, operator in zip(triple.masses, triple.dirac, strict=True):
        ends = {triple.states[row].lstrip("~") for row in operator.nonzero()[0]}
        assert ends == set(mass.replace("~", "").split("--"))


def test_the_representation_is_one_of_the_algebra() -> None:
    generator = np.random.default_rng(2005)

    def element(name: str) -> Any:
        size = int(name[1]) if name[0] == "M" else 1
        a, b = generator.integers(-9, 10, (2, size, size, 2)) @ [1, 1j]
        if "H" not in name:
            return a if "C" in name else a.real
        blocks = np.array([[a, b], [-b.conj(), a.conj()]])
        return blocks.transpose(2, 0, 3, 1).reshape(2 * size, 2 * size)

    for model in map(k.Model, (MODEL, REAL)):
        represent = model.spectral_triple().represent
        x, y = ([element(name) for name in model.algebra.split("+")] for _ in range(2))
        assert np.array_equal(represent(*map(np.matmul, x, y)), represent(*x) @ represent(*y))
        assert np.array_equal(represent(*(m.conj().T for m in x)), represent(*x).conj().T)
        assert np.array_equal(represent(1, 1, 1), np.eye(len(represent(*x))))
        with pytest.raises(k.InputError, match="summand 2"):
            represent(1, 1j, 1)


def test_a_triple_that_is_too_large_is_refused() -> None:
    with pytest.raises(k.InputError, match="limit"):
        k.Model("C+H: a+(1,2)x10000").spectral_triple()
