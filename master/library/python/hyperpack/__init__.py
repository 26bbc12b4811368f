"""Packs rectangles, figures and true shapes into sheets and strips.

>>> plan = solve({"parts": [{"id": "shelf", "width": 800, "height": 300, "quantity": 20}]}, sheet="2440x1220")
>>> plan.value
2
"""

from __future__ import annotations

import json
import operator
import warnings
from collections.abc import Callable
from typing import Any, Protocol

from . import _core
from ._inputs import Geometry, Input, files_and_text
from ._messages import Diagnostic, InputError, InputWarning, Listener
from ._options import Path, named_options
from ._plan import Plan
from ._ranks import solve_on_ranks

__all__ = ["Diagnostic", "Geometry", "Input", "InputError", "InputWarning", "Plan", "read_instance", "solve"]
__version__ = _core.version


class _Event(Protocol):
    def is_set(self) -> bool:
        ...


def solve(
    *inputs: Input,
    start: Plan | Path | None = None,
    ranks: int = 1,
    callback: Callable[[Plan], object] | None = None,
    cancel: _Event | None = None,
    **options: object,
) -> Plan:
    """Returns a valid plan, as the command `hyperpack solve` does. Bad input raises InputError.

    inputs:   paths of cut lists, instances or drawings; an instance as a dict; geometries, which become parts.
    start:    a plan or a solution file to go on from.
    ranks:    more than one runs the search under mpirun.
    callback: gets each better plan, in the calling thread. If it raises, the search ends, and so does this call.
    cancel:   a threading.Event. Once it is set, the search ends and returns its best plan.
    options:  the command's, such as time_limit=2, sheet="2440x1220", guillotine=True or rotate=[0, 180].
    """
    if operator.index(ranks) < 1:
        raise InputError(f"ranks must be at least 1, not {ranks}")
    files, text = files_and_text(inputs)
    earlier = _solution_of(start)
    named = named_options(options)
    notes: list[str] = []
    listener = Listener(
        on_warning=_warning_at(3 if ranks == 1 else 4),
        on_note=notes.append,
        on_plan=_passing_plans_to(callback) if callback is not None else None,
        is_cancelled=cancel.is_set if cancel is not None else None,
    )

    if ranks == 1:
        return Plan(_core.solve(_core.Inputs(files, text, earlier), named, listener), notes)
    return Plan(solve_on_ranks(ranks, files, text, earlier, named, listener), notes)


def read_instance(*inputs: Input, start: Plan | Path | None = None, **options: object) -> dict[str, Any]:
    """The instance that `solve` would search, after all its checks. You may change it, and pass it to `solve`."""
    given = _core.Inputs(*files_and_text(inputs), _solution_of(start))
    listener = Listener(on_warning=_warning_at(3), on_note=lambda note: None)
    instance: dict[str, Any] = json.loads(_core.read_instance(given, named_options(options), listener))
    return instance


def _solution_of(plan: Plan | Path | None) -> _core.Solution | None:
    if plan is None:
        return None
    return (plan if isinstance(plan, Plan) else Plan.read(plan))._solution


def _passing_plans_to(callback: Callable[[Plan], object]) -> Callable[[_core.Solution], object]:
    return lambda solution: callback(Plan(solution))


def _warning_at(stacklevel: int) -> Callable[[Diagnostic], None]:
    """The level is that of the user's own call."""
    return lambda doubt: warnings.warn(InputWarning(doubt.message, [doubt]), stacklevel=stacklevel)
