"""A model as local search sees it: which moves there are, and what each one touches."""

from collections.abc import Sequence
from itertools import product
from math import prod
from random import Random

from solver.constraints import AllDifferent
from solver.constraints.base import Constraint
from solver.domains import UNASSIGNED, full, members
from solver.local.tally import Scale
from solver.model import Model
from solver.monitor import Monitor
from solver.objective import Cost

_SAMPLES = 500
# An infinite cost would make every later difference undefined.
_DEAREST = 1e12


class Landscape:
    """Computed once, and shared by all the individuals of a search.

    Unary constraints shrink the domains, as in backtracking. One that leaves no value, or that
    the `given` start breaks, counts as a conflict instead.

    h is `weight` × conflicts + soft costs. A `weight` of 0 asks for one that outweighs them all.
    """

    def __init__(
        self, model: Model, monitor: Monitor, weight: float = 0, given: bool = False
    ) -> None:
        self.model = model
        self.monitor = monitor
        self.sizes = [len(variable.values) for variable in model.variables]
        self.scales: list[Scale] = []
        """One for each all-different on three or more variables."""
        self.scales_on: list[tuple[int, ...]] = []
        self.checks_on: dict[int, list[Constraint]] = {}
        """For a variable, its other constraints."""
        self.costs_on: dict[int, list[Cost]] = {}
        self.allowed: dict[int, list[int]] = {}
        """The values of each variable that has lost some to unary constraints."""
        self._sort_constraints(given)
        self.movable: Sequence[int] = range(len(self.sizes))
        self.fixed: list[int] = []
        if self.allowed or min(self.sizes) == 1:
            self.fixed = [each for each in self.movable if len(self.values(each)) == 1]
            self.movable = [each for each in self.movable if len(self.values(each)) > 1]
        self.costs = model.objective.costs if model.objective else ()
        for cost in self.costs:
            for variable in dict.fromkeys(cost.scope):
                self.costs_on.setdefault(variable, []).append(cost)
        self.weight = weight or 1 + sum(map(self._swing, self.costs))

    def values(self, variable: int) -> Sequence[int]:
        return self.allowed.get(variable) or range(self.sizes[variable])

    def _sort_constraints(self, given: bool) -> None:
        scopes, domains = [], self.model.full_domains()
        for constraint in self.model.constraints:
            self.monitor.poll()
            scope = constraint.scope
            if constraint is self.model.objective:
                continue
            if isinstance(constraint, AllDifferent) and len(scope) > 2:
                self.scales.append(Scale(constraint, self.sizes))
                scopes.append(scope)
            elif len(scope) > 1 or not self._shrink(constraint, domains, given):
                for variable in scope:
                    self.checks_on.setdefault(variable, []).append(constraint)
        # A million variables can share the one tuple of the scales that cover them all.
        count = len(self.sizes)
        self.scales_on = [tuple(i for i, each in enumerate(scopes) if len(each) == count)] * count
        for index, scope in enumerate(scopes):
            if len(scope) < count:
                self.monitor.poll()
                for variable in scope:
                    self.scales_on[variable] += (index,)

    def _shrink(self, unary: Constraint, domains: list[int], given: bool) -> bool:
        variable = unary.scope[0]
        kept = dict(unary.filter(domains)).get(variable, domains[variable])
        wanted = self.model.start.get(variable) if given else None
        if not kept or (wanted is not None and not kept >> wanted & 1):
            return False
        domains[variable] = kept
        if kept != full(self.sizes[variable]):
            self.allowed[variable] = list(members(kept))
        return True

    def _swing(self, cost: Cost) -> float:
        """How far apart a cost's values lie: exactly if it has few, or else by a sample."""
        self.monitor.poll()
        choices, rng = [self.values(variable) for variable in cost.scope], Random(0)
        if prod(map(len, choices)) <= _SAMPLES:
            rows = list(product(*choices))
        else:
            rows = [tuple(each[end] for each in choices) for end in (0, -1)]
            rows += [tuple(map(rng.choice, choices)) for _ in range(_SAMPLES)]
        trial, seen = [UNASSIGNED] * len(self.sizes), []
        for row in rows:
            for variable, value in zip(cost.scope, row, strict=True):
                trial[variable] = value
            seen.append(bounded_cost(cost, trial))
        return max(seen) - min(seen)


def bounded_cost(cost: Cost, assignment: Sequence[int]) -> float:
    return max(-_DEAREST, min(cost.value(assignment), _DEAREST))
