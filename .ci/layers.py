#!/usr/bin/env python3
"""Checks the includes against the map of the source in docs/architecture.md.

A folder may include the public headers, the folders in its row, and whatever those may include. A
row names only rows above it. So every include between two folders leads upwards in the table, and
no chain of them, however long, comes back to where it began.
"""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

MAP = Path("docs/architecture.md")
HEADING = "## Map of the source"
AREAS = ("canon", "engine", "tools")
SOURCE_ENDINGS = (".cpp", ".hpp", ".h", ".def", ".inc", ".hpp.in", ".cpp.in")
INCLUDE = re.compile(r'\s*#\s*include\s*(["<])([^">]+)')


def rows(root: Path) -> Iterator[tuple[int, str, list[str]]]:
    """The line, the folder and the folders named, for each row of the map."""
    inside = False
    for number, line in enumerate((root / MAP).read_text("utf-8").splitlines(), 1):
        if line.startswith("#"):
            inside = line == HEADING
        elif inside and (row := re.match(r"\| *`([^`]+)` *\|([^|]*)\|", line)):
            yield number, row[1], re.findall(r"`([^`]+)`", row[2])


def is_public(path: Path) -> bool:
    return path.parts[0] in AREAS and path.parts[1:2] == ("include",)


def sources(root: Path) -> list[Path]:
    found = (path.relative_to(root) for area in AREAS for path in (root / area).rglob("*"))
    return sorted(path for path in found if path.name.endswith(SOURCE_ENDINGS))


def includes(root: Path, source: Path) -> Iterator[tuple[int, Path]]:
    """The project's files that a source includes, sought as the compiler seeks them."""
    for number, line in enumerate((root / source).read_text("utf-8").splitlines(), 1):
        if not (include := INCLUDE.match(line)):
            continue
        for start in ([source.parent] if include[1] == '"' else []) + [Path()]:
            path = Path(os.path.normpath(start / include[2]))
            if (root / path).is_file():
                yield number, path
                break


def faults(root: Path) -> Iterator[str]:
    files = sources(root)
    folders = {str(path.parent) for path in files if not is_public(path)}

    allowed: dict[str, set[str]] = {}
    for number, folder, named in rows(root):
        if folder in allowed:
            yield f"{MAP}:{number}: {folder} has a second row"
            continue
        if folder not in folders:
            yield f"{MAP}:{number}: there is no folder {folder} with C++ sources"
        reached = {folder}
        for other in named:
            if other not in allowed:
                yield f"{MAP}:{number}: {folder} names {other}, which is not a row above it"
            reached |= allowed.get(other, set())
        allowed[folder] = reached

    for folder in sorted(folders - allowed.keys()):
        yield f"{folder}: this folder is not in the map in {MAP}"

    for source in files:
        folder = str(source.parent)
        for number, path in includes(root, source):
            if is_public(path):
                continue
            if is_public(source):
                yield f"{source}:{number}: a public header may not include {path}"
            elif folder in allowed and str(path.parent) not in allowed[folder]:
                yield f"{source}:{number}: the map does not let {folder} include {path}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(__file__).resolve().parent.parent)) or None)
