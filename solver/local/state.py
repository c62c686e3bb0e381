"""One assignment, with its conflicts and costs kept up to date as it changes."""

from collections.abc import Collection, Sequence
from copy import copy
from math import inf
from typing import TypeVar

from solver.constraints.base import Constraint
from solver.domains import UNASSIGNED
from solver.local.landscape import Landscape, bounded_cost
from solver.local.tally import Tally
from solver.objective import Cost

WIDE = 128
"""A variable with more values than this has them weighed all at once, with numpy."""

_Term = TypeVar("_Term", Constraint, Cost)


class Conflicted:
    """The variables of the broken constraints, in a list so that one can be drawn at random."""

    def __init__(self) -> None:
        self.variables: list[int] = []
        self._places: dict[int, int] = {}
        self._broken: dict[int, int] = {}

    def copy(self) -> "Conflicted":
        twin = Conflicted()
        twin.variables, twin._places = self.variables[:], self._places.copy()
        twin._broken = self._broken.copy()
        return twin

    def count(self, variable: int, change: int) -> None:
        """One more of a variable's constraints is broken (+1), or one fewer (−1)."""
        before = self._broken.get(variable, 0)
        self._broken[variable] = before + change
        if not before:
            self._places[variable] = len(self.variables)
            self.variables.append(variable)
        elif not before + change:
            del self._broken[variable]
            place, last = self._places.pop(variable), self.variables.pop()
            if last != variable:
                self.variables[place], self._places[last] = last, place


class State:
    """A conflict is a broken constraint, or one clashing pair of an all-different.

    While the start is being built, a constraint or a cost counts once its variables have values.
    """

    def __init__(self, landscape: Landscape) -> None:
        self.landscape = landscape
        self.assignment = [UNASSIGNED] * len(landscape.sizes)
        self.complete = False
        self.conflicts = 0
        self.cost: float = 0
        self.conflicted = Conflicted()
        self.tallies = [Tally(scale) for scale in landscape.scales]
        self.paid: dict[Cost, float] = {}
        self.changed: set[int] = set()
        """The variables that have moved since someone last emptied this set."""
        self._broken: set[Constraint] = set()

    @property
    def h(self) -> float:
        return self.landscape.weight * self.conflicts + self.cost

    def copy(self) -> "State":
        twin = copy(self)
        twin.assignment, twin.conflicted = self.assignment[:], self.conflicted.copy()
        twin.tallies = [tally.copy() for tally in self.tallies]
        twin.paid, twin._broken, twin.changed = self.paid.copy(), self._broken.copy(), set()
        return twin

    def assign(self, variable: int, value: int) -> None:
        """Only the constraints on this variable are looked at."""
        landscape, assignment = self.landscape, self.assignment
        old, assignment[variable] = assignment[variable], value
        for index in landscape.scales_on[variable]:
            if old != UNASSIGNED:
                self._count_pairs(variable, *self.tallies[index].leave(variable, old), -1)
            self._count_pairs(variable, *self.tallies[index].enter(variable, value), 1)
        for constraint in self._ready(landscape.checks_on, variable):
            if constraint.holds(assignment) == (constraint in self._broken):
                change = -1 if constraint in self._broken else 1
                self._broken ^= {constraint}
                self.conflicts += change
                for each in constraint.scope:
                    self.conflicted.count(each, change)
        for cost in self._ready(landscape.costs_on, variable):
            now = bounded_cost(cost, assignment)
            self.cost += now - self.paid.get(cost, 0)
            self.paid[cost] = now
        if old != UNASSIGNED:
            self.changed.add(variable)

    def _count_pairs(self, variable: int, others: int, holder: int, change: int) -> None:
        if others:
            self.conflicts += change * others
            self.conflicted.count(variable, change)
            if others == 1:
                self.conflicted.count(holder, change)

    def _ready(self, terms_on: dict[int, list[_Term]], variable: int) -> Sequence[_Term]:
        """A variable's constraints or costs whose other variables all have values."""
        terms, assignment = terms_on.get(variable, ()), self.assignment
        if self.complete or not terms:
            return terms
        return [
            term
            for term in terms
            if all(each == variable or assignment[each] != UNASSIGNED for each in term.scope)
        ]

    def conflicts_of(self, variable: int) -> int:
        """How many conflicts a variable is in."""
        landscape, value = self.landscape, self.assignment[variable]
        if value == UNASSIGNED:
            return 0
        total = len(self._broken.intersection(landscape.checks_on.get(variable, ())))
        for index in landscape.scales_on[variable]:
            total += self.tallies[index].at(variable, value) - 1
        return total

    def change(self, variable: int, value: int) -> float:
        """What h would gain by one move."""
        landscape, current = self.landscape, self.assignment[variable]
        if value == current:
            return 0
        clashes = sum(self.tallies[i].at(variable, value) for i in landscape.scales_on[variable])
        for constraint in landscape.checks_on.get(variable, ()):
            clashes += self._breaks(constraint, variable, (value,))[0]
        soft = self.cost_changes(variable, (value,))[0]
        return landscape.weight * (clashes - self.conflicts_of(variable)) + soft

    def changes(self, variable: int) -> list[float]:
        """What h would gain by each of `landscape.values(variable)`."""
        landscape = self.landscape
        values, current = landscape.values(variable), self.assignment[variable]
        if len(values) > WIDE:
            from solver.local import vectorised

            listed: list[float] = vectorised.changes(self, variable).tolist()
            return listed
        clashes = [-self.conflicts_of(variable)] * len(values)
        for index in landscape.scales_on[variable]:
            row = self.tallies[index].clashes(variable, current)
            clashes = [so_far + row[value] for so_far, value in zip(clashes, values, strict=True)]
        taken: dict[int, int] = {}
        for constraint in self.checks(variable):
            if constraint.only_differs and len(constraint.scope) == 2:
                theirs = self.assignment[sum(constraint.scope) - variable]
                taken[theirs] = taken.get(theirs, 0) + 1
            else:
                breaks = self._breaks(constraint, variable, values)
                clashes = [so_far + more for so_far, more in zip(clashes, breaks, strict=True)]
        soft, weight = self.cost_changes(variable, values), landscape.weight
        return [
            weight * (so_far + taken.get(value, 0)) + cost
            for so_far, value, cost in zip(clashes, values, soft, strict=True)
        ]

    def best_values(
        self, variable: int, barred: Collection[int] = ()
    ) -> tuple[float, Sequence[int]]:
        """The least change to h by a value that is not `barred`, and the values that make it."""
        values = self.landscape.values(variable)
        if len(values) > WIDE:
            from solver.local import vectorised

            return vectorised.best_values(self, variable, barred)
        least = inf
        best: list[int] = []
        for value, change in zip(values, self.changes(variable), strict=True):
            if change <= least and value not in barred:
                if change < least:
                    least, best = change, []
                best.append(value)
        return least, best

    def checks(self, variable: int) -> Sequence[Constraint]:
        """The constraints that a move must check, beside those that are tallied."""
        return self._ready(self.landscape.checks_on, variable)

    def cost_changes(self, variable: int, values: Sequence[int]) -> list[float]:
        costs, assignment = self._ready(self.landscape.costs_on, variable), self.assignment
        if not costs:
            return [0] * len(values)
        current, changes = assignment[variable], []
        for value in values:
            self.landscape.monitor.poll()
            assignment[variable] = value
            changes.append(sum(bounded_cost(c, assignment) - self.paid.get(c, 0) for c in costs))
            assignment[variable] = current
        return changes

    def _breaks(self, constraint: Constraint, variable: int, values: Sequence[int]) -> list[bool]:
        assignment, holds = self.assignment, constraint.holds
        current, breaks = assignment[variable], []
        for value in values:
            assignment[variable] = value
            breaks.append(not holds(assignment))
        assignment[variable] = current
        self.landscape.monitor.stats.checks += len(values)
        return breaks
