#!/usr/bin/env python3
"""Computes the tables of docs/results.md again.

Only the rows of the given bodies are replaced, so a large body can be added on its own.
"""

import argparse
import csv
import hashlib
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from operator import itemgetter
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


def search_of(program: str, which: Body, checkpoints: Path) -> list[str]:
    """One search serves all tables, through its checkpoint."""
    folder = checkpoints / str(which).replace(" ", "")
    return [program, "search", *which.words(), "--checkpoint", str(folder)]


def checks(program: str, which: Body, checkpoints: Path) -> dict[str, list[str]]:
    """What --verify reports: the nets' highest level, direct sums, trials and classes reached."""
    search = search_of(program, which, checkpoints)
    run = subprocess.run([*search, "--verify", "--count"], capture_output=True, text=True)
    report = re.search(r"; the nets (?:give .*? to (\d+)|finished no).*? the (\d+) that are not "
                       r"connected.*? (\d+) random moves.*? reached (\d+)", run.stderr)
    if run.returncode != 0 or not report:
        sys.exit(f"results: '{' '.join(search)} --verify' failed\n{run.stderr}")
    return {"checks": [row(which, *report.groups("0"))]}


def compute(program: str, which: Body, checkpoints: Path) -> dict[str, list[str]]:
    """The body's rows of the tables of diagrams."""
    search = search_of(program, which, checkpoints)
    digest = hashlib.sha256()
    for line in output_of(*search):
        digest.update(line.encode())
    records = csv.reader(output_of(*search, "--format", "csv"))
    columns = itemgetter(*map(next(records).index, ("level", "connected", "orientable")))
    counts: list[Counter[int]] = [Counter(), Counter(), Counter()]
    for (level, *kinds), number in Counter(map(columns, records)).items():
        for count, holds in zip(counts, ("true", *kinds)):
            count[int(level)] += number if holds == "true" else 0
    matrices = int("".join(output_of(program, "matrices", *which.words(), "--count",
                                     "--checkpoint", f"{search[-1]}-matrices")))
    levels = sorted(counts[0])
    verdict = "held" if stopping_rule_held(levels) else "failed"
    totals = [sum(count.values()) for count in counts]
    command = " ".join(["krajewski search", *which.words()])
    return {
        "totals": [row(which, *totals, matrices, verdict if levels else "does not apply")],
        "levels": [row(which, level, *(count[level] for count in counts)) for level in levels],
        "checksums": [row(which, f"`{command}`", f"`{digest.hexdigest()}`")],
    }


def further_fermions(program: str, models: Path) -> str:
    """The representations that occur, each up to conjugation, with their hypercharges."""
    charges: dict[tuple[str, str], set[Fraction]] = {}
    for line in output_of(program, "particles", str(models), "--format", "jsonl"):
        for fermion in json.loads(line)["further_fermions"]:
            colour, charge = fermion["colour"], Fraction(fermion["hypercharge"])
            if colour in ("3bar", "6bar+3") or (colour == "1" and charge < 0):
                colour, charge = {"3bar": "3", "6bar+3": "6+3bar"}.get(colour, colour), -charge
            charges.setdefault((colour, fermion["weak"]), set()).add(charge)
    return "; ".join(f"({colour}, {weak}): {', '.join(map(str, sorted(found)))}"
                     for (colour, weak), found in sorted(charges.items())) or "none"


def catalogue(program: str, which: Body, checkpoints: Path) -> dict[str, list[str]]:
    """The body's rows of the tables of models. Long lists are only hashed, as they pass by."""
    search = [*search_of(program, which, checkpoints), "--quiet"]
    is_small = which.size <= (8 if which.ko else 6)
    digest = hashlib.sha256()
    with (subprocess.Popen(search, stdout=subprocess.PIPE) as diagrams,
          subprocess.Popen([program, "models", "--standard-model"], stdin=diagrams.stdout,
                           stdout=subprocess.PIPE, stderr=subprocess.PIPE) as models,
          tempfile.NamedTemporaryFile() as copy):
        assert models.stdout and models.stderr
        while block := models.stdout.read(1 << 20):
            digest.update(block)
            copy.write(block if is_small else b"")
        copy.flush()
        summary = models.stderr.read().decode()
        counts = re.search(r"(\d+) diagrams? read; (\d+) models?, from (\d+) diagram", summary)
        if models.wait() != 0 or diagrams.wait() != 0 or not counts:
            sys.exit(f"results: the models of {which} failed\n{summary}")
        tables = {"models": [row(which, *counts.group(1, 3, 2), f"`{digest.hexdigest()}`")]}
        if is_small and counts[2] != "0":
            tables["further"] = [row(which, further_fermions(program, Path(copy.name)))]
    return tables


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
    other = parser.add_mutually_exclusive_group()
    other.add_argument("--verify", action="store_true",
                       help="compute the table of checks, in place of those of diagrams")
    other.add_argument("--catalogue", action="store_true",
                       help="compute the tables of models, in place of those of diagrams")
    parser.add_argument("--checkpoints", metavar="DIR", type=Path,
                        help="keep the runs there, as DIR/9 and DIR/9-matrices, and resume them")
    arguments = parser.parse_args()
    if arguments.check and arguments.verify:
        parser.error("--check cannot compare the checks, as the nets' reach depends on the clock")

    make_tables = catalogue if arguments.catalogue else checks if arguments.verify else compute
    first_table = "models" if arguments.catalogue else "totals"
    listed = rows_of(PAGE.read_text(encoding="utf-8"), first_table)[1].splitlines()
    for which in arguments.bodies or map(body_of, listed):
        with tempfile.TemporaryDirectory() as scratch:
            checkpoints = arguments.checkpoints or Path(scratch)
            checkpoints.mkdir(parents=True, exist_ok=True)
            tables = make_tables(arguments.program, which, checkpoints)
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
