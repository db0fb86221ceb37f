"""The examples, the docstrings, the stubs, and the names that are promised."""

import ast
import doctest
import inspect
import json
import pickle
import subprocess
from pathlib import Path
from typing import Any

import pytest
from samples import DIAGRAM, MODEL, ROOT

import krajewski as k
from krajewski import _core


def test_the_examples(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/python.md").read_text("utf-8").replace("```", "\n")
    examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", "python.md", 0)
    for failed, tried in (doctest.DocTestRunner().run(examples), doctest.testmod(k)):
        assert failed == 0 and tried > 0


def test_the_notebook() -> None:
    """Runs its cells as a notebook does, which displays a last expression."""
    notebook = json.loads((ROOT / "docs/standard-model.ipynb").read_text("utf-8"))
    names: dict[str, Any] = {}
    for cell in notebook["cells"]:
        if cell["cell_type"] != "code":
            continue
        code = ast.parse("".join(cell["source"]))
        last = code.body.pop() if isinstance(code.body[-1], ast.Expr) else None
        exec(compile(code, "cell", "exec"), names)
        if isinstance(last, ast.Expr):
            shown = eval(compile(ast.Expression(last.value), "cell", "eval"), names)
            for method in ("__repr__", "_repr_svg_", "_repr_html_"):
                assert not hasattr(shown, method) or getattr(shown, method)()
    assert list(map(str, names["hypercharges"].values())) == ["1/6", "-2/3", "1/3", "-1/2", "1"]


def test_each_public_name_is_documented() -> None:
    page = (ROOT / "docs/python.md").read_text("utf-8")
    for name in k.__all__:
        item = getattr(k, name)
        members = {key: value for key, value in vars(item).items() if not key.startswith("_")}
        for key, value in {name: item, **members}.items():
            assert inspect.getdoc(value), key
            assert f"`{key}" in page, key


def test_the_stub_has_the_functions_of_the_compiled_module() -> None:
    stub = ast.parse(Path(k.__file__).with_name("_core.pyi").read_text("utf-8"))
    stubs = [node for node in stub.body if isinstance(node, ast.FunctionDef)]
    declared = {node.name: len(node.args.posonlyargs) for node in stubs}
    functions = inspect.getmembers(_core, inspect.isbuiltin)
    assert declared == {name: str(function.__doc__).count("arg") for name, function in functions}
    assert Path(k.__file__).with_name("py.typed").exists()


def test_all_versions_agree() -> None:
    assert f'version = "{k.__version__}"' in (ROOT / "pyproject.toml").read_text("utf-8")
    assert k.__version__ in subprocess.check_output(["krajewski", "--version"], text=True)


def test_a_stored_pickle_opens() -> None:
    diagram, model, diagrams = pickle.loads((ROOT / "tests/data/stored/python.pickle").read_bytes())
    assert (diagram, diagrams) == (k.Diagram(DIAGRAM), k.search(3))
    assert (model, model.diagram) == (k.Model(MODEL).normal_form(), diagram)
