#!/usr/bin/env python3
"""Computes the tables of docs/results.md again.

Only the rows of the given bodies are replaced, so a large body can be added on its own.
"""

import argparse
import csv
import hashlib
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

TOOLS = Path(__file__).resolve().parent
PAGE = TOOLS.parent / "docs" / "results.md"


class Body(NamedTuple):
    ko: int
    size: int

    def __str__(self) -> str:
        return f"{self.size} ko6" if self.ko else str(self.size)

    def words(self) -> list[str]:
        return [str(self.size), "--ko", "6"] if self.ko else [str(self.size)]


def body(text: str) -> Body:
    match = re.fullmatch(r"(\d+) ?(ko6)?", text)
    if not match:
        raise ValueError(text)
    return Body(6 if match[2] else 0, int(match[1]))


def output_of(*command: str) -> Iterator[str]:
    """Line by line, as a list may be larger than the memory."""
    with subprocess.Popen([*command, "--quiet"], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        yield from process.stdout
    if process.returncode != 0:
        sys.exit(f"results: '{' '.join(command)}' failed")


def stopping_rule_held(levels: list[int]) -> bool:
    """The paper stops at two empty levels in a row, after the first irreducible diagram."""
    return all(above - below <= 2 for below, above in zip(levels, levels[1:]))


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |\n"


def compute(program: str, which: Body) -> dict[str, list[str]]:
    """The body's rows of each table. One search serves both formats, through a part file."""
    digest = hashlib.sha256()
    counts: list[Counter[int]] = [Counter(), Counter(), Counter()]
    with tempfile.TemporaryDirectory() as folder:
        part = f"{folder}/part.txt"
        list(output_of(program, "search", *which.words(), "--part", "0/1", "-o", part))
        for line in output_of(program, "merge", part):
            digest.update(line.encode())
        for record in csv.DictReader(output_of(program, "merge", part, "--format", "csv")):
            for count, holds in zip(counts, ("true", record["connected"], record["orientable"])):
                count[int(record["level"])] += holds == "true"
    matrices = int("".join(output_of(program, "matrices", *which.words(), "--count")))
    levels = sorted(counts[0])
    verdict = "held" if stopping_rule_held(levels) else "failed"
    totals = [sum(count.values()) for count in counts]
    command = " ".join(["krajewski search", *which.words()])
    return {
        "totals": [row(which, *totals, matrices, verdict if levels else "does not apply")],
        "levels": [row(which, level, *(count[level] for count in counts)) for level in levels],
        "checksums": [row(which, f"`{command}`", f"`{digest.hexdigest()}`")],
    }


def rows_of(page: str, table: str) -> re.Match[str]:
    match = re.search(rf"<!-- {table} -->\n\|.*\n\|.*\n((?:\|.*\n)*)", page)
    if not match:
        sys.exit(f"results: {PAGE} has no table marked '{table}'")
    return match


def body_of(line: str) -> Body:
    return body(line.split("|")[1].strip())


def with_rows(page: str, table: str, which: Body, rows: list[str]) -> str:
    old = rows_of(page, table)
    kept = [line for line in old[1].splitlines(keepends=True) if body_of(line) != which]
    return page[: old.start(1)] + "".join(sorted(kept + rows, key=body_of)) + page[old.end(1):]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bodies", metavar="BODY", nargs="*", type=body,
                        help="such as 7 or 10ko6; default: all that the page has")
    parser.add_argument("--check", action="store_true", help="change nothing; fail if a row would")
    parser.add_argument("--program", default=str(TOOLS / "run"), help="default: tools/run")
    arguments = parser.parse_args()

    listed = rows_of(PAGE.read_text(encoding="utf-8"), "totals")[1].splitlines()
    for which in arguments.bodies or map(body_of, listed):
        tables = compute(arguments.program, which)
        before = page = PAGE.read_text(encoding="utf-8")
        for table, rows in tables.items():
            page = with_rows(page, table, which, rows)
        if page != before and arguments.check:
            found = "".join(line for rows in tables.values() for line in rows)
            sys.exit(f"results: the page differs for {which}; the program gives\n{found}")
        if page != before:
            PAGE.write_text(page, encoding="utf-8")
        print(f"{which}: {'unchanged' if page == before else 'written'}", flush=True)


if __name__ == "__main__":
    main()
