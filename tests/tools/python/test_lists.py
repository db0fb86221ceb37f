"""Packed lists, and reading and writing them."""

import gzip
import io
import pickle
from collections.abc import Iterator
from pathlib import Path

import pandas as pd
import pytest
from samples import DIAGRAM, MODEL, ROOT, program

import krajewski as k


@pytest.mark.parametrize("is_read", [False, True])
def test_a_packed_list_behaves_as_a_list(is_read: bool) -> None:
    found = k.nets(4, 4, list="ir0")
    plain = [k.Diagram(line) for line in program("nets", 4, 4, "--list", "ir0").splitlines()]
    found = k.DiagramList(plain) if is_read else found
    assert len(found) > 4096  # So it takes several batches.
    assert list(found) == plain and found == plain and found != plain[1:]
    assert (found[-1], found[77], next(reversed(found))) == (plain[-1], plain[77], plain[-1])
    for part in (slice(5, None), slice(None, None, -97), slice(9, 3), slice(63, 10**30, 64)):
        assert list(found[part]) == plain[part] and list(found[part][1:3]) == plain[part][1:3]
        for d in (plain[0], plain[63], plain[-1], k.Diagram(DIAGRAM)):
            assert (d in found[part]) == (d in plain[part])
    assert found.index(plain[50]) == 50
    assert pickle.loads(pickle.dumps(found[:99])) == plain[:99]
    with pytest.raises(IndexError):
        found[len(plain)]


def test_a_list_beyond_the_memory_cap_lies_in_a_file(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    whole = k.nets(4, 5, list="ir0")
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    capped = k.nets(4, 5, list="ir0", memory="3M", threads=1)
    open_files = [str(link.resolve()) for link in Path("/proc/self/fd").iterdir()]
    assert any(name.startswith(str(tmp_path)) for name in open_files)
    assert capped[::101] == whole[::101] and capped[-5000:] == whole[-5000:]


@pytest.mark.parametrize("extension", ["txt", "jsonl", "json", "csv"])
def test_files_are_those_of_the_program(tmp_path: Path, extension: str) -> None:
    ours, theirs, source = (tmp_path / f"{name}.{extension}" for name in "abc")
    for n in (1, 3):
        program("search", n, "-o", source)
        k.write(k.search(n), ours)
        assert ours.read_bytes() == source.read_bytes()
        assert k.read(source) == k.search(n)
    program("models", source, "--standard-model", "-o", theirs)
    models = list(k.models(k.read(source), standard_model=True))
    k.write(models, ours)
    assert ours.read_bytes() == theirs.read_bytes()
    assert k.read_models(theirs) == models


def test_open_files(tmp_path: Path) -> None:
    found = k.read(ROOT / "tests/data/irreducible-5.txt")
    with gzip.open(tmp_path / "list.gz", "wb") as packed:
        k.write(found, packed, format="csv")
    with gzip.open(tmp_path / "list.gz", "rt") as unpacked:
        assert k.read(unpacked) == found and len(found) == 1543
    text = io.StringIO()
    k.write(DIAGRAM, text)
    assert text.getvalue() == DIAGRAM + "\n"
    assert k.read(io.BytesIO(DIAGRAM.encode("utf-16"))) == [k.Diagram(DIAGRAM)]
    assert len(k.read(io.StringIO("2: (1,1)→(1,2)\n" * 9000))) == 9000


def test_a_fault_names_its_place(tmp_path: Path) -> None:
    path = tmp_path / "list"
    path.write_text(f"{DIAGRAM}\n3: (1,2)>(1,4)\n")
    with pytest.raises(k.InputError) as caught:
        k.read(path)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.line, error.column) == (2, 10)
    assert str(error) == f"{path}:2:10: cell (1,4) is outside the 3x3 body"
    path.write_text(f"{DIAGRAM}\n# INCOMPLETE: this output was cut short\n")
    with pytest.raises(k.InputError, match="was stopped"):
        k.read(path)
    with pytest.raises(FileNotFoundError):
        k.read(tmp_path / "missing")


def test_a_file_is_replaced_whole_or_not_at_all(tmp_path: Path) -> None:
    def interrupted() -> Iterator[k.Diagram]:
        yield from k.search(3)
        raise KeyboardInterrupt

    path, link = tmp_path / "list.txt", tmp_path / "link.txt"
    path.write_text("old")
    path.chmod(0o640)
    link.symlink_to(path)
    with pytest.raises(KeyboardInterrupt):
        k.write(interrupted(), link)
    with pytest.raises(k.InputError, match="not both"):
        k.write([DIAGRAM, k.Model(MODEL)], link)
    with pytest.raises(k.InputError, match="xlsx"):
        k.write([DIAGRAM], tmp_path / "list.xlsx")
    with pytest.raises(FileNotFoundError, match="missing/list"):
        k.write([DIAGRAM], tmp_path / "missing/list")
    assert path.read_text() == "old" and sorted(tmp_path.iterdir()) == [link, path]
    k.write([DIAGRAM], link)
    assert link.is_symlink() and k.read(path) == [k.Diagram(DIAGRAM)]
    assert path.stat().st_mode & 0o777 == 0o640


def test_records_make_a_frame() -> None:
    frame = pd.DataFrame(k.records(k.search(3)))
    assert frame.groupby("level").size().to_dict() == {2: 8, 3: 19}
    frame = pd.DataFrame(k.records(k.models(frame["diagram"], standard_model=True)))
    assert frame["diagram"].nunique() == 2 and frame["anomaly_free"].all()
