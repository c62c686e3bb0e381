"""The first complete assignment: random, greedy, or given."""

from collections.abc import Callable
from random import Random

from solver.domains import UNASSIGNED
from solver.local.events import Building, BuildingBegins
from solver.local.landscape import Landscape
from solver.local.state import WIDE, State

# A start of more variables than this is reported as it grows, in `_PARTS` parts.
_LARGE = 5000
_PARTS = 50
_DRAWS = 200


def build_start(landscape: Landscape, how: str, rng: Random, report: bool = True) -> State:
    """Give every variable a value, in order, after those that have no choice."""
    state, monitor, count = State(landscape), landscape.monitor, len(landscape.sizes)
    assignment, place = state.assignment, _placer(state, how, rng)
    listener = monitor.listener if report and count > _LARGE else None
    if listener is not None:
        listener(BuildingBegins(1, 0, (), monitor.stats.nodes))
    for variable in landscape.fixed:
        monitor.poll()
        state.assign(variable, landscape.values(variable)[0])
    part = max(-(-count // _PARTS), _LARGE // _PARTS)
    for first in range(0, count, part):
        end = min(first + part, count)
        for variable in range(first, end):
            monitor.poll()
            if assignment[variable] == UNASSIGNED:
                place(variable)
        if listener is not None and end < count:
            listener(Building(1, end, tuple(assignment[first:end]), monitor.stats.nodes))
    state.complete = True
    return state


def _placer(state: State, how: str, rng: Random) -> Callable[[int], None]:
    if how == "greedy":
        return _Greedy(state, rng).place
    values, given = state.landscape.values, state.landscape.model.start
    if how == "given":
        return lambda variable: state.assign(variable, given.get(variable, values(variable)[0]))
    return lambda variable: state.assign(variable, rng.choice(values(variable)))


class _Greedy:
    """Each variable takes a value with the fewest conflicts so far, at random among equals.

    Weighing every value of every variable takes quadratic time. But a value with no conflict is
    among the best, and its key is free in every all-different. So where those are the only
    constraints, free keys of the tightest one are drawn until one is free in the others too.
    That is the same choice with the same odds, and only if it fails are all the values weighed.
    """

    def __init__(self, state: State, rng: Random) -> None:
        self._state, self._rng = state, rng
        landscape = state.landscape
        self._others = {*landscape.checks_on, *landscape.costs_on, *landscape.allowed}
        self._free: dict[int, list[int]] = {}
        self._drawers: dict[tuple[int, ...], Callable[[int], bool]] = {}

    def place(self, variable: int) -> None:
        state, landscape = self._state, self._state.landscape
        landscape.monitor.stats.nodes += 1
        if landscape.sizes[variable] > WIDE and variable not in self._others:
            scales = landscape.scales_on[variable]
            if scales not in self._drawers:
                self._drawers[scales] = self._drawer(scales)
            if self._drawers[scales](variable):
                return
        state.assign(variable, self._rng.choice(state.best_values(variable)[1]))

    def _drawer(self, scales: tuple[int, ...]) -> Callable[[int], bool]:
        """A function that places a variable of these scales with no conflict, if it finds how."""
        state, random = self._state, self._rng.random
        scales = tuple(sorted(scales, key=lambda index: state.landscape.scales[index].size))
        tallies = [state.tallies[index] for index in scales]
        rows = [(t.counts, t.holders, t.scale.shifts) for t in tallies if t.scale.shifts]
        if not rows or len(rows) < len(tallies):
            return lambda variable: False
        if scales[0] not in self._free:
            self._free[scales[0]] = list(range(tallies[0].scale.size))
        free, sizes, assignment = self._free[scales[0]], state.landscape.sizes, state.assignment
        (taken, _, own_shifts), *rest = rows

        def draw(variable: int) -> bool:
            own_shift, size = own_shifts[variable], sizes[variable]
            for _ in range(_DRAWS):
                if not free:
                    break
                place = int(random() * len(free))
                key = free[place]
                value = key - own_shift
                if not 0 <= value < size:
                    continue
                for counts, _holders, shifts in rest:
                    if counts[value + shifts[variable]]:
                        break
                else:
                    free[place] = free[-1]
                    free.pop()
                    if taken[key]:
                        continue
                    assignment[variable] = value
                    for counts, holders, shifts in rows:
                        key = value + shifts[variable]
                        counts[key], holders[key] = 1, variable
                    return True
            return False

        return draw
