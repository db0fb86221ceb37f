"""Any argument gives an answer or an ordinary exception. A crash would end pytest itself."""

import inspect
import io
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from samples import DIAGRAM, MODEL

import krajewski as k

D, M = k.Diagram(DIAGRAM), k.Model(MODEL)
MATRIX = [[2, -1], [-1, 0]]
LARGE = 2**63 - 1
ODD_VALUES: list[Any] = [
    *(None, True, object(), ..., D, M, 1j, 0.5, float("nan"), float("inf"), np.zeros((2, 2, 2))),
    *(0, -1, 262, 5000, 2**31 - 1, -(2**31) + 1, 2**31, LARGE, -(2**63), 10**5000),
    *("", "x", "\0", "\ud800", "é" * 5000, "C+", "3:", b"\xff", "99999999999999999999G"),
    *([], [[]], [None], [0, 0, 0], [1, 2, 2**31 - 1], ["\0", "\ud800", ""], [[1, 2], [3]], {}),
    *([[0]], [[0, 1], [2, 0]], [[-LARGE, LARGE], [LARGE, 0]], [[0, LARGE], [-LARGE, 0]]),
    *([[2**32, -(2**31)], [-(2**31), 0]], np.ones((17, 17)), 2 - 3 * np.eye(40, k=1)),
]
CALLS: list[tuple[Callable[..., Any], dict[str, Any]]] = [
    (k.Diagram, {"notation": DIAGRAM}),
    (k.Model, {"notation": MODEL}),
    (k.DiagramList, {}),
    (k.search, {"n": 2}),
    (k.nets, {"n": 2, "max_level": 1}),
    (k.forecast, {"n": 2, "max_level": 1}),
    (k.matrices, {"n": 2}),
    (k.models, {"diagrams": D, "standard_model": True}),
    (k.models, {"diagrams": D, "algebra": "R+R+R"}),
    (k.read, {"file": None}),
    (k.read_models, {"file": None}),
    (k.write, {"items": D, "file": io.BytesIO()}),
    (k.records, {"items": D}),
    *((f, {"matrix": MATRIX}) for f in (k.is_admissible, k.is_minimal, k.canonical_matrix)),
    (k.diagrams_of, {"matrix": MATRIX}),
    (D.relabelled, {"image": [1, 2, 3]}),
    (D.equivalent, {"other": D}),
    (D.check, {}), (D.moves, {}), (D.draw, {}), (M.draw, {}), (M.page, {}),
    (k.search(2).__getitem__, {"index": 0}),
]


@pytest.mark.parametrize(("call", "valid"), CALLS, ids=[call.__qualname__ for call, _ in CALLS])
def test_odd_values(
    call: Callable[..., Any], valid: dict[str, Any], tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    for name in inspect.signature(call).parameters:
        for value in ODD_VALUES:
            if name == "threads" and isinstance(value, int) and value == 262:
                continue  # It is valid, and slow.
            try:
                result = call(**{**valid, name: value})
                if isinstance(result, Iterator):
                    list(result)
            except (TypeError, ValueError, IndexError, OverflowError, OSError, k.RunError) as error:
                assert "incompatible function arguments" not in str(error)


def test_objects_that_were_never_initialised() -> None:
    for kind in (k.Diagram, k.Model, k.DiagramList, k.SpectralTriple):
        with pytest.raises(AttributeError):
            repr(object.__new__(kind))


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: k.Diagram("3: (1,2)>(1,4)"), k.InputError, r"^column 10: cell \(1,4\) is outside"),
        (lambda: k.search(17), k.InputError, "16"),
        (lambda: k.search(4, ko=262), k.InputError, "0 or 6"),
        (lambda: k.search(2**32 + 3), k.InputError, "n is far out of range"),
        (lambda: k.search(4, canon="nauti"), k.InputError, "nauty"),
        (lambda: k.search(4, memory=0), k.InputError, "0"),
        (lambda: k.search(3, connected="no"), TypeError, "connected"),  # type: ignore[arg-type]
        (lambda: k.nets(5, 6, memory="1K"), k.RunError, "memory"),
        (lambda: k.nets(2, 2, list=""), k.InputError, "at least one label"),
        (lambda: k.models(D), k.InputError, "algebra"),
        (lambda: k.is_minimal([[0.5]]), TypeError, "integer"),
    ],
)
def test_messages(call: Callable[[], object], kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        call()
