"""Generate and test: build every complete assignment, and only then look at the constraints."""

from collections.abc import Iterator, Sequence

from solver.domains import UNASSIGNED
from solver.events import Backtrack, Try, Violation
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    monitor.depth = len(model.variables)
    for assignment in generate(model, monitor):
        if passes(model, assignment, monitor):
            yield assignment


def generate(model: Model, monitor: Monitor) -> Iterator[list[int]]:
    """Count through the assignments as an odometer does, the last variable turning fastest."""
    assignment, variable, stats = [UNASSIGNED] * len(model.variables), 0, monitor.stats
    while variable >= 0:
        monitor.poll()
        assignment[variable] += 1
        if assignment[variable] == len(model.variables[variable].values):
            assignment[variable] = UNASSIGNED
            stats.backtracks += 1
            if monitor.listener is not None:
                target = variable - 1 if variable else None
                monitor.listener(Backtrack(variable, variable, target, variable))
            variable -= 1
            continue
        stats.nodes += 1
        if monitor.listener is not None:
            monitor.listener(Try(variable + 1, variable, assignment[variable], stats.nodes))
        if variable + 1 < len(assignment):
            variable += 1
        else:
            yield assignment


def passes(model: Model, assignment: Sequence[int], monitor: Monitor) -> bool:
    """Test a complete assignment, at `monitor.depth`, and report the first constraint broken."""
    for index, constraint in enumerate(model.constraints):
        monitor.stats.checks += 1
        if not constraint.holds(assignment):
            if monitor.listener is not None:
                monitor.listener(Violation(monitor.depth, index))
            return False
    return True
