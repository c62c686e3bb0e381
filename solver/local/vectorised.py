"""Weighs all the values of a large domain at once. Imported only when one is met."""

from collections.abc import Collection, Sequence
from math import inf
from typing import Any, Protocol, cast

import numpy as np
from numpy.typing import NDArray

from solver.constraints.base import Constraint
from solver.domains import full
from solver.local.landscape import Landscape
from solver.local.tally import Tally


class Counted(Protocol):
    """An assignment with its conflicts counted, as `State` keeps it."""

    landscape: Landscape
    assignment: list[int]
    tallies: list[Tally]

    def conflicts_of(self, variable: int) -> int: ...
    def checks(self, variable: int) -> Sequence[Constraint]: ...
    def cost_changes(self, variable: int, values: Sequence[int]) -> Sequence[float]: ...


def changes(state: Counted, variable: int) -> NDArray[Any]:
    """`State.changes` as an array."""
    landscape, current = state.landscape, state.assignment[variable]
    found: NDArray[Any] = np.full(landscape.sizes[variable], -state.conflicts_of(variable), np.intc)
    for index in landscape.scales_on[variable]:
        found += np.frombuffer(state.tallies[index].clashes(variable, current), np.intc)
    for constraint in state.checks(variable):
        landscape.monitor.poll()
        landscape.monitor.stats.checks += 1
        found += _breaks(state, constraint, variable)
    if variable in landscape.allowed:
        found = found[landscape.allowed[variable]]
    if landscape.weight != 1:
        found = found * float(landscape.weight)
    if variable in landscape.costs_on:
        found = found + np.array(state.cost_changes(variable, landscape.values(variable)))
    return found


def best_values(
    state: Counted, variable: int, barred: Collection[int]
) -> tuple[float, Sequence[int]]:
    """`State.best_values`. There may be half a million, so they stay in an array."""
    found, allowed = changes(state, variable), state.landscape.allowed.get(variable)
    if barred:
        places = list(barred) if allowed is None else np.isin(allowed, list(barred))
        found = found.astype(float)
        found[places] = inf
    least = found.min().item()
    best = np.flatnonzero(found == least)[: 0 if least == inf else None]
    values = best if allowed is None else np.array(allowed)[best]
    # A memoryview hands out plain ints, where the array would hand out numpy's own.
    return least, cast(Sequence[int], values.data)


def _breaks(state: Counted, constraint: Constraint, variable: int) -> NDArray[np.uint8]:
    """1 for each value that breaks it. With the others fixed, its filter finds exactly those."""
    size = state.landscape.sizes[variable]
    domains = [0] * len(state.assignment)
    for other in constraint.scope:
        domains[other] = full(size) if other == variable else 1 << state.assignment[other]
    left = dict(constraint.filter(domains))
    kept = left.get(variable, full(size)) if all(left.values()) else 0
    packed = np.frombuffer((full(size) ^ kept).to_bytes(size // 8 + 1, "little"), np.uint8)
    return np.unpackbits(packed, count=size, bitorder="little")
