"""Errors and warnings about an input."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Optional


class Diagnostic(NamedTuple):
    """A fault in an input, or a doubt about it."""

    message: str
    file: Optional[str]
    place: Optional[str]
    cause: str


class _AboutInput(Exception):
    def __init__(self, message: str, faults: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.faults = list(faults) or [Diagnostic(message, None, None, message)]
        self.file = self.faults[0].file
        self.place = self.faults[0].place
        self.cause = self.faults[0].cause


class InputError(_AboutInput, ValueError):
    """Bad input or a bad option. `file`, `place` and `cause` are those of the first of its `faults`."""


class InputWarning(_AboutInput, UserWarning):
    """An input may not have been read as it was meant. It has the fields of an InputError."""
