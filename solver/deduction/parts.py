"""Solving part of a model, and finding a smallest part that cannot be solved."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from solver.constraints.base import Constraint
from solver.constraints.unary import Unary
from solver.engine import solve
from solver.events import Event
from solver.model import Model
from solver.monitor import Monitor
from solver.objective import Objective
from solver.result import GaveUp, Result, Stats, Status
from solver.settings import Settings

T = TypeVar("T")


def part_of(model: Model, constraints: Iterable[Constraint], fixed: Mapping[int, int]) -> Model:
    """The model's variables with these constraints, some values fixed, and no objective."""
    part = Model()
    part.variables, part.adviser = model.variables, model.adviser
    part.interchangeable = model.interchangeable and not fixed
    part.constraints = [Unary(model.variables[each], 1 << value) for each, value in fixed.items()]
    part.constraints += [each for each in constraints if not isinstance(each, Objective)]
    return part


def _submonitor(monitor: Monitor, nodes: int | None = None) -> Monitor:
    """A monitor with its own clock and counts, whose search also ends when `monitor` is stopped.

    A limit on `nodes`, unlike one on time, gives the same result on every machine.
    """

    def count(event: Event) -> None:
        if nodes is not None and inner.stats.nodes > nodes:
            raise GaveUp(f"over the limit of {nodes:,} nodes")

    def relay(stats: Stats) -> bool:
        monitor.poll()
        return False

    inner = Monitor(None if nodes is None else count, relay)
    return inner


def solve_within(
    model: Model, monitor: Monitor, settings: Settings | None = None, nodes: int | None = None
) -> Result:
    """Solve as part of a larger job. Its own limits give up; a stop of the job raises `GaveUp`."""
    result = solve(model, settings, _submonitor(monitor, nodes))
    if result.reason:
        monitor.poll()
    return result


def minimal_conflict(
    parts: Sequence[T], status_of: Callable[[list[T]], Status]
) -> tuple[list[T], bool]:
    """A subset of `parts` with no solution, given that all of them together have none.

    Halves, then quarters and so on are left out for as long as the rest still fails. Also returns
    whether it is proved that no one more can go, which it is unless a search gave up.
    """
    kept, size, proved = list(parts), len(parts), True
    while kept:
        size, start, proved = max(1, min(size, len(kept)) // 2), 0, True
        while start < len(kept):
            rest = kept[:start] + kept[start + size :]
            status = status_of(rest)
            if status is Status.NO_SOLUTION:
                kept = rest
            else:
                start += size
                proved = proved and status is Status.SOLVED
        if size == 1:
            break
    return kept, proved
