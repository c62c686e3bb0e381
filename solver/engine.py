"""Runs any algorithm of the table, and turns what it yields into a result."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from importlib import import_module
from typing import Any

from solver.algorithms import ALGORITHMS
from solver.events import Solution
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp, Result, Status
from solver.settings import Settings

Search = Callable[[Model, Settings, Monitor], Iterator[Sequence[int]]]


def solve(
    model: Model,
    settings: Settings | None = None,
    monitor: Monitor | None = None,
    *,
    on_solution: Callable[[tuple[Any, ...]], object] | None = None,
) -> Result:
    """Look for solutions, by default for one, with `auto`.

    `on_solution` is given each solution's values before any listener hears of it.
    """
    settings = settings or Settings()
    monitor = monitor or Monitor()
    monitor.limit_time(settings.timeout)
    solutions: list[tuple[Any, ...]] = []
    count, complete, reason = 0, True, model.refutation or ""
    try:
        for assignment in _search(model, settings, monitor):
            values = model.values_of(assignment)
            if on_solution is not None:
                on_solution(values)
            count += 1
            if monitor.keep is None or count <= monitor.keep:
                solutions.append(values)
            if monitor.listener is not None:
                monitor.listener(Solution(monitor.depth, tuple(assignment), count))
            if count == settings.limit:
                complete = False
                break
    except GaveUp as gave_up:
        complete, reason = False, str(gave_up)
    monitor.stats.seconds = monitor.elapsed()
    return Result(
        status=Status.SOLVED if count else Status.NO_SOLUTION if complete else Status.GAVE_UP,
        solutions=tuple(solutions),
        count=count,
        complete=complete,
        stats=copy(monitor.stats),
        reason=reason,
    )


def _search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    """The chosen algorithm's solutions. No algorithm is troubled with a model that needs none."""
    monitor.depth = 0
    if model.refutation is not None or not all(variable.values for variable in model.variables):
        return iter(())
    if not model.variables:
        return iter([()])
    module, function = ALGORITHMS[settings.algorithm].entry.split(":")
    search: Search = getattr(import_module(module), function)
    return search(model, settings, monitor)
