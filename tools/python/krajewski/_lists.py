"""Packed lists, and the ways of a list to and from files and frames."""

from __future__ import annotations

import io
import json
import os
import stat
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import IO, Any, TypeVar, overload

from . import _core
from ._diagram import Diagram, listed, notation_of
from ._errors import InputError
from ._model import Model, listed_model
from ._options import Path, one_of

BATCH = 4096
FORMATS = {".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "json", ".csv": "csv"}
TEXT_EXTENSIONS = ("", ".txt")

File = Path | IO[Any] | io.IOBase
Result = TypeVar("Result")


def _reader(pieces: Iterator[bytes | str]) -> Callable[[int], bytes]:
    """A read() that gives at most the bytes that were asked for."""
    rest = io.BytesIO()

    def read_some(most: int) -> bytes:
        nonlocal rest
        if some := rest.read(most):
            return some
        piece = next(pieces, b"")
        rest = io.BytesIO(piece.encode(errors="replace") if isinstance(piece, str) else piece)
        return rest.read(most)

    return read_some


class DiagramList(Sequence[Diagram]):
    """A sequence of diagrams that stays packed, and cannot be changed.

    search(), nets() and read() give one, and DiagramList(diagrams) packs any others. A long one
    lies in a temporary file. Slices share the diagrams. As for a list, `in` goes by the writing:
    ask whether `diagram.normal_form() in found`.
    """

    __slots__ = ("_is_sorted", "_packed", "_positions")

    def __init__(self, diagrams: Iterable[Diagram | str] = ()) -> None:
        lines = map(notation_of, several(diagrams))
        pieces = iter(lambda: "".join(line + "\n" for line in islice(lines, BATCH)), "")
        self._packed = _core.read_diagrams(_reader(pieces))
        self._positions = range(_core.list_size(self._packed))
        self._is_sorted = False

    def __len__(self) -> int:
        return len(self._positions)

    @overload
    def __getitem__(self, index: int) -> Diagram: ...

    @overload
    def __getitem__(self, index: slice) -> DiagramList: ...

    def __getitem__(self, index: int | slice) -> Diagram | DiagramList:
        try:
            chosen = self._positions[index]
        except IndexError:
            raise IndexError(f"the list has {len(self)} diagrams, and none at {index}") from None
        if isinstance(chosen, int):
            return listed(*_core.list_slice(self._packed, chosen, 1)[0])
        part = packed(self._packed, self._is_sorted and chosen.step > 0)
        part._positions = chosen
        return part

    def __iter__(self) -> Iterator[Diagram]:
        if self._positions.step != 1:
            yield from map(self.__getitem__, range(len(self)))
            return
        for first in self._positions[::BATCH]:
            count = min(BATCH, self._positions.stop - first)
            for notation, label in _core.list_slice(self._packed, first, count):
                yield listed(notation, label)

    def __contains__(self, diagram: object) -> bool:
        if not isinstance(diagram, Diagram):
            return False
        if not self._is_sorted:
            return any(diagram == each for each in self)
        place = bisect_left(self, diagram)
        return place < len(self) and self[place] == diagram

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, DiagramList | list | tuple):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), ([str(diagram) for diagram in self],)

    def __repr__(self) -> str:
        shown = [f"\n  {diagram}" for diagram in self[:5]] + ["\n  ..."] * (len(self) > 5)
        return f"<DiagramList of {len(self)}{''.join(shown)}>"


def packed(capsule: object, is_sorted: bool) -> DiagramList:
    diagrams = DiagramList.__new__(DiagramList)
    diagrams._packed = capsule
    diagrams._positions = range(_core.list_size(capsule))
    diagrams._is_sorted = is_sorted
    return diagrams


def several(items: Any) -> Any:
    """One item counts as a list of one, and a string is never taken for its characters."""
    return [items] if isinstance(items, str | Diagram | Model) else items


def _read(file: Any, parse: Callable[[Callable[[int], bytes]], Result]) -> Result:
    if not hasattr(file, "read"):
        with open(os.fspath(file), "rb") as opened:
            return _read(opened, parse)
    try:
        return parse(_reader(iter(lambda: file.read(1 << 16) or b"", b"")))
    except InputError as error:
        error.filename = str(getattr(file, "name", "<input>"))
        raise


def read(file: File) -> DiagramList:
    """The diagrams in a path or an open file, as they are written there.

    The content decides between text, JSON Lines, JSON and CSV. The first fault raises InputError
    with its line and column, as does a list that is marked as cut short.
    """
    return packed(_read(file, _core.read_diagrams), False)


def read_models(file: File) -> list[Model]:
    """The models in a path or an open file. See read()."""
    return [listed_model(notation) for notation in _read(file, _core.read_models)]


@contextmanager
def _whole_or_not_at_all(path: str) -> Iterator[IO[bytes]]:
    old = os.stat(path) if os.path.exists(path) else None
    if old and not (stat.S_ISREG(old.st_mode) and os.access(path, os.W_OK)):
        with open(path, "wb") as stream:  # A pipe or a device; anything else is refused here.
            yield stream
        return
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".krajewski-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if old:
                os.fchmod(file.fileno(), stat.S_IMODE(old.st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        if error.filename == temporary:
            error.filename = path
        raise
    finally:
        with suppress(OSError):
            os.remove(temporary)


def _entry(item: Diagram | Model | str) -> Diagram | Model:
    return item if isinstance(item, Diagram | Model) else Diagram(item)


def _pieces(items: object, format: str) -> Iterator[bytes]:
    writer = _core.writer(format)
    for item in map(_entry, several(items)):
        if isinstance(item, Model):
            yield _core.write_model(writer, str(item), str(item.diagram or ""))
        else:
            yield _core.write_diagram(writer, str(item), "" if format == "text" else item.label)
    yield _core.finish(writer)


def write(
    items: Iterable[Diagram | Model | str] | Diagram | Model, file: File, *,
    format: str | None = None,
) -> None:
    """Writes diagrams as `krajewski search` does, or models as `krajewski models` does.

    `format` is "text", "jsonl", "json" or "csv". Without it the extension of a path decides, and an
    open file gets text. A path is replaced whole or not at all.
    """
    target: Any = file
    path = None if hasattr(target, "write") else os.fsdecode(target)
    if format is None:
        extension = os.path.splitext(path or "")[1].lower()
        if extension not in FORMATS and extension not in TEXT_EXTENSIONS:
            raise InputError(f"cannot tell the format of a {extension} file; let the name end in "
                             ".txt, .jsonl, .json or .csv, or give format=")
        format = FORMATS.get(extension, "text")
    pieces = _pieces(items, one_of("format", format, ("text", "jsonl", "json", "csv")))
    if path is not None:
        with _whole_or_not_at_all(path) as opened:
            opened.writelines(pieces)
    else:
        takes_text = hasattr(target, "encoding")
        for piece in pieces:
            target.write(piece.decode() if takes_text else piece)


def records(items: Iterable[Diagram | Model | str] | Diagram | Model) -> Iterator[dict[str, Any]]:
    """A dict for each diagram or model, so that pandas.DataFrame(records(found)) is their table.

    A diagram has the fields of `krajewski search`. A model has "diagram" and those of `krajewski
    particles`.
    """
    for item in map(_entry, several(items)):
        if isinstance(item, Model):
            yield {"diagram": item.diagram and str(item.diagram), **item._record()}
        else:
            yield json.loads(_core.diagram_record(str(item), item.label))
