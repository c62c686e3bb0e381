"""Backtrack-free search: reading off solutions when every value that fits leads to one."""

from collections.abc import Callable, Iterator, Sequence

from solver.domains import UNASSIGNED
from solver.events import Extend
from solver.monitor import Monitor


def extensions(
    order: Sequence[int],
    fitting: Callable[[int], Sequence[int]],
    assignment: list[int],
    monitor: Monitor,
) -> Iterator[Sequence[int]]:
    """Fill in `assignment` every way. `fitting` gives a variable's values, given those before."""
    stack = [(values := fitting(order[0]), iter(values))]
    while stack:
        monitor.poll()
        depth, variable = len(stack), order[len(stack) - 1]
        values, untried = stack[-1]
        value = assignment[variable] = next(untried, UNASSIGNED)
        if value == UNASSIGNED:
            stack.pop()
            continue
        monitor.stats.nodes += 1
        if monitor.listener is not None:
            monitor.listener(Extend(depth, variable, value, monitor.stats.nodes, len(values)))
        if depth < len(order):
            stack.append((values := fitting(order[depth]), iter(values)))
        else:
            monitor.depth = depth
            yield assignment
