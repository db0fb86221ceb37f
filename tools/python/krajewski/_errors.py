"""The library's two exceptions, which the compiled module looks up here."""

from __future__ import annotations


class InputError(ValueError):
    """Bad input, or an impossible request.

    `cause` is the message alone. `filename`, `line` and `column` give its place, or are None. Lines
    and columns count from 1.
    """

    def __init__(self, cause: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.filename: str | None = None
        self.line = line or None
        self.column = column or None

    def __str__(self) -> str:
        if self.filename is None and self.line is None:
            return f"column {self.column}: {self.cause}" if self.column else self.cause
        place = (self.filename or "<input>", self.line, self.column)
        return ":".join(str(part) for part in place if part) + f": {self.cause}"


class RunError(RuntimeError):
    """A valid request that could not be finished: a work limit, a memory cap, a full disk."""
