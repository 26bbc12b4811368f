"""A solution, as Python shows it."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import Any

from . import _core
from ._options import Path, named_options


class Plan:
    """Where each part goes, with the instance that it solves."""

    def __init__(self, solution: _core.Solution, notes: Iterable[str] = ()) -> None:
        self._solution = solution
        self.notes = list(notes)  # how the inputs were read

    @staticmethod
    def read(path: Path) -> Plan:
        """The plan in a solution file."""
        return Plan(_core.Solution.read(os.fsencode(path)))

    @staticmethod
    def from_json(text: str) -> Plan:
        return Plan(_core.Solution.from_json(text.encode()))

    @property
    def kind(self) -> str:
        """What `value` measures: length, sheets or cost, where less is better; or value or kits, where more is."""
        return self._solution.kind()

    @property
    def value(self) -> float:
        return _number(self._solution.value())

    @property
    def bound(self) -> float:
        """No plan has a better value."""
        return _number(self._solution.bound())

    @property
    def sheet_count(self) -> int:
        return self._solution.sheet_count()

    @property
    def utilisation(self) -> float:
        """The parts' share of the stock that is used, from 0 to 1."""
        return self._solution.utilisation()

    @property
    def unplaced(self) -> dict[str, int]:
        """How many copies of each part found no room."""
        return self._solution.unplaced()

    @property
    def stopped_by(self) -> str:
        return self._solution.stopped_by()

    def to_json(self) -> str:
        """The text of a solution file, whose numbers are exact."""
        return self._solution.to_json().decode()

    def to_dict(self) -> dict[str, Any]:
        solution: dict[str, Any] = json.loads(self._solution.to_json())
        return solution

    def write(self, path: Path, **options: object) -> None:
        """Writes the format that the name asks for. It takes the options of `hyperpack render`."""
        self._solution.render(os.fsencode(path), named_options(options))

    def _repr_svg_(self) -> str:
        return self._solution.picture()

    def __repr__(self) -> str:
        unplaced = f", {sum(self.unplaced.values())} unplaced" if self.unplaced else ""
        return f"<Plan: {self.kind} {self.value}, bound {self.bound}{unplaced}>"

    def __str__(self) -> str:
        return self._solution.summary(self.notes).rstrip()

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return Plan.from_json, (self.to_json(),)


def _number(digits: str) -> float:
    return float(digits) if "." in digits else int(digits)
