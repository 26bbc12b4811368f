"""What a search tells its caller."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from . import _core


class Diagnostic(NamedTuple):
    """A fault in an input, or a doubt about it."""

    message: str
    file: str | None
    place: str | None
    cause: str


class Listener(NamedTuple):
    """The callbacks of the C++ library."""

    on_warning: Callable[[Diagnostic], object]
    on_note: Callable[[str], object]
    on_plan: Callable[[_core.Solution], object] | None = None
    is_cancelled: Callable[[], bool] | None = None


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
