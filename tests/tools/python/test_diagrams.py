"""Diagrams, matrices and enumerations give what the program gives."""

import pickle
import random
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pytest
from samples import DIAGRAM, program, program_records

import krajewski as k


def test_the_standard_model() -> None:
    d = k.Diagram("3:(1,2)→(1,1) (3,2)>(3,1)(3,1)  # a comment")
    assert (str(d), d.n, d.ko, d.level, d.label, d.det) == (DIAGRAM, 3, 0, 3, "i", -2)
    assert d.matrix.dtype == np.int64
    assert round(np.linalg.det(d.matrix)) == -2
    assert d.components[1] == k.Component((3, 2), 1, ((3, 1), (3, 1)))
    assert eval(repr(d), vars(k)) == d


@pytest.mark.parametrize("grow", [False, True])
def test_each_field_is_that_of_check(grow: bool) -> None:
    diagrams = list(k.nets(3, 3, list="ir0")[::40])
    diagrams.append(k.Diagram("4 ko6:" + " (1,2)>(1,3) (4,1)<(4,2)" * 5))
    expected = program_records("check", *diagrams, *["--grow-corners"] * grow)
    assert {record["label"] for record in expected} == {"i", "r", "0"}
    assert [d.check(grow_corners=grow) for d in diagrams] == expected
    for d, record in zip(diagrams, [] if grow else expected, strict=False):
        assert (str(d), d.matrix.tolist()) == (record.pop("diagram"), record.pop("matrix"))
        assert {name: getattr(d, name) for name in record} == record


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, []),
        ({"ko": 6, "threads": 1}, ["--ko", 6]),
        ({"max_level": 2, "canon": "nauty"}, ["--max-level", 2]),
        ({"connected": True, "memory": "64M"}, ["--connected"]),
        ({"orientable": True, "memory": 2**26}, ["--orientable"]),
        ({"grow_corners": True}, ["--grow-corners"]),
    ],
)
def test_search(options: dict[str, Any], words: list[object]) -> None:
    assert list(k.records(k.search(4, **options))) == program_records("search", 4, *words)


def test_nets_and_their_forecast() -> None:
    assert k.nets(3, 3) == program_records("nets", 3, 3)
    listed = k.nets(4, 2, ko=6, list="i0")
    assert list(k.records(listed)) == program_records("nets", 4, 2, "--ko", 6, "--list", "i0")
    expected = program_records("nets", 3, 3, "--forecast")
    for ours, theirs in zip(k.forecast(3, 3), expected, strict=True):
        assert list(ours) == list(theirs)
        assert ours["main_net"] == theirs["main_net"]
        assert ours["estimated_classes"] == pytest.approx(theirs["estimated_classes"], rel=0.1)


def test_matrices() -> None:
    found = k.matrices(4)
    assert [m.tolist() for m in found] == [r["matrix"] for r in program_records("matrices", 4)]
    for matrix in found:
        assert k.is_minimal(matrix) and k.is_admissible(2 * matrix) and not k.is_minimal(2 * matrix)
        assert (k.canonical_matrix(-matrix[::-1, ::-1]) == matrix).all()
    d = k.Diagram(DIAGRAM)
    having_it = k.diagrams_of(d.matrix.astype(float))
    assert all((each.matrix == d.matrix).all() for each in having_it)
    assert sum(each.equivalent(d) for each in having_it) == 1


def test_normal_forms_and_moves() -> None:
    d = k.Diagram(DIAGRAM)
    other = d.relabelled([2, 3, 1], reverse=True)
    assert other != d and other.equivalent(DIAGRAM) and not d.equivalent("3: (1,2)>(1,1)")
    assert f"{other.normal_form()}\n" == program("canon", d)
    assert other.relabelled(*other.equivalence_to_normal_form()) == d.normal_form()
    reductions = [(m.move, str(m.result)) for m in d.moves() if m.move != "forgotten_clip"]
    assert reductions == [(m["move"], m["result"]) for m in d.reason["reductions"]]
    assert "forgotten_clip" in dict(k.Diagram("3: (1,2)>(1,1) (1,2)>(3,2)").moves())


def test_diagrams_are_values() -> None:
    found = list(k.nets(3, 3, list="ir0"))
    assert sorted(random.Random(2005).sample(found, len(found))) == found
    assert found[0] <= found[0] < found[1] and found[0] != str(found[0])
    assert len({*found, *map(k.Diagram, map(str, found))}) == len(found)
    assert pickle.loads(pickle.dumps(found)) == found
    with pytest.raises(AttributeError):
        found[0].label = "r"  # type: ignore[misc]


def test_pictures() -> None:
    d = k.Diagram(DIAGRAM)
    assert d._repr_svg_() == program("draw", d, "--format", "svg")
    assert d.draw("tikz", fragment=True, transposed=True) == program(
        "draw", d, "--format", "tikz", "--fragment", "--transposed"
    )
    picture = d.draw(with_matrix=True, names=["a", "<b>", "c"], title="T&", no_captions=True)
    assert picture == program("draw", d, "--format", "svg", "--with-matrix", "--names", "a,<b>,c",
                              "--title", "T&", "--no-captions")
    assert "<b>" in "".join(ElementTree.fromstring(picture).itertext())
