"""The constraints on one variable, which every search of Auto applies once, before it starts."""

from collections.abc import Iterator, Sequence

from solver.constraints.base import Change
from solver.constraints.unary import Unary
from solver.model import Model
from solver.monitor import Monitor


def unary_changes(
    model: Model, domains: Sequence[int], monitor: Monitor
) -> Iterator[tuple[int, list[Change]]]:
    """Each one's index and what it prunes. The caller updates `domains` as it goes."""
    for index, constraint in enumerate(model.constraints):
        if len(constraint.scope) == 1:
            if not isinstance(constraint, Unary):
                monitor.poll()
            yield index, constraint.filter(domains)
