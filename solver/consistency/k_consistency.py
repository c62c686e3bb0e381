"""k-consistency: consistent values for any k − 1 variables can be extended to any other.

Values are consistent if they satisfy every constraint that lies wholly among their variables,
an all-different counting as a ≠ for each pair. Strong k-consistency is that for 1 to k.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from solver.consistency.store import Store
from solver.constraints.base import Constraint
from solver.domains import UNASSIGNED, bitset, full, members
from solver.events import Consistent, Forbid, Impasse
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp
from solver.settings import Settings
from solver.structure.orders import hard_constraints, primal_graph

MAX_COMBINATIONS = 1_000_000
"""How many combinations of values it may keep notes on."""

Partial = tuple[tuple[int, int], ...]
"""Variables in rising order, each with a value."""


class Counterexample(NamedTuple):
    """Consistent values that no value of `variable` goes with."""

    partial: Partial
    variable: int


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    k, strong = int(settings.option("k")), settings.option("strength") == "strong"
    network = Network(model, monitor)
    if network.apply_unary() and network.enforce(k, strong):
        if monitor.listener is not None:
            monitor.listener(Consistent(0, k))
        yield from network.conclude(f"the model is now {'strongly ' * strong}{k}-consistent")


def counterexample(model: Model, k: int, strong: bool, monitor: Monitor) -> Counterexample | None:
    """None if the model is k-consistent."""
    network = Network(model, monitor)
    for constraint in hard_constraints(model).values():
        if len(constraint.scope) == 1 and network.domains[constraint.scope[0]]:
            for variable, kept in constraint.filter(network.domains):
                network.narrow(variable, kept)
    return next(network.counterexamples(k, strong), None)


class Network(Store):
    """The model, and the combinations that enforcing has ruled out besides."""

    def __init__(self, model: Model, monitor: Monitor) -> None:
        super().__init__(model, monitor)
        hard = hard_constraints(model).values()
        self._neighbours = primal_graph(len(self.domains), (each.scope for each in hard), monitor)
        self._constraints_on = [set(indices) for indices in model.constraints_by_variable()]
        self._allowed: dict[tuple[int, Partial], int] = {}
        self._assignment = [UNASSIGNED] * len(self.domains)

    def enforce(self, k: int, strong: bool) -> bool:
        """Rule out counterexamples until there is none. False if that leaves no solution."""
        changed = True
        while changed:
            changed = False
            for partial, variable in self.counterexamples(k, strong):
                changed = True
                if not self._forbid(partial, variable):
                    return False
        return True

    def counterexamples(self, k: int, strong: bool) -> Iterator[Counterexample]:
        everyone = range(len(self.domains))
        for size in range(k) if strong else [k - 1]:
            for variable in everyone:
                near = self._neighbours[variable]
                # With the lower levels in hand, a variable that is no neighbour adds nothing.
                pool = sorted(near) if strong else [each for each in everyone if each != variable]
                for scope in combinations(pool, size):
                    self.monitor.poll()
                    if scope and self.domains[variable] and near.isdisjoint(scope):
                        continue
                    for partial in self._consistent(scope):
                        if not self._fitting(variable, partial):
                            yield Counterexample(partial, variable)

    def _consistent(self, scope: Sequence[int]) -> Iterator[Partial]:
        if not scope:
            yield ()
            return
        for partial in self._consistent(scope[:-1]):
            for value in members(self._fitting(scope[-1], partial)):
                yield (*partial, (scope[-1], value))

    def _fitting(self, variable: int, partial: Partial) -> int:
        """The variable's values that are consistent with these."""
        self.monitor.poll()
        values = self.domains[variable]
        for size in range(1, len(partial) + 1):
            for some in combinations(partial, size):
                values &= self._allowed_with(variable, some)
        return values

    def _allowed_with(self, variable: int, partial: Partial) -> int:
        """What the constraints on exactly these variables allow."""
        if (known := self._allowed.get((variable, partial))) is not None:
            return known
        if not (constraints := self._constraints_among([variable, *dict(partial)])):
            return full(len(self.model.variables[variable].values))
        assignment, kept = self._assignment, []
        for other, value in partial:
            assignment[other] = value
        for value in members(self.domains[variable]):
            self.monitor.poll()
            self.monitor.stats.checks += len(constraints)
            assignment[variable] = value
            if all(each.culprits(variable, assignment) is None for each in constraints):
                kept.append(value)
        for other in (variable, *dict(partial)):
            assignment[other] = UNASSIGNED
        return self._note(variable, partial, bitset(kept))

    def _constraints_among(self, scope: list[int]) -> list[Constraint]:
        shared = set.intersection(*[self._constraints_on[variable] for variable in scope])
        return [
            each
            for each in map(self.model.constraints.__getitem__, sorted(shared))
            if (2 if each.pairwise else len(each.scope)) == len(scope)
            and each is not self.model.objective
        ]

    def _note(self, variable: int, partial: Partial, allowed: int) -> int:
        if len(self._allowed) >= MAX_COMBINATIONS:
            raise GaveUp(f"it needs more than {MAX_COMBINATIONS:,} combinations of values")
        self._allowed[variable, partial] = allowed
        return allowed

    def _forbid(self, partial: Partial, because: int) -> bool:
        """False if the variables are left with no consistent values at all."""
        scope, values = zip(*partial, strict=True)
        if len(partial) == 1:
            self.prune(scope[0], self.domains[scope[0]] & ~(1 << values[0]), None, because)
            return bool(self.domains[scope[0]])
        for variable, value in partial:
            rest = tuple([each for each in partial if each[0] != variable])
            self._note(variable, rest, self._allowed_with(variable, rest) & ~(1 << value))
            self._neighbours[variable].update(dict(rest))
        possible = next(self._consistent(scope), None) is not None
        if self.monitor.listener is not None:
            self.monitor.listener(Forbid(0, because, scope, values))
            if not possible:
                self.monitor.listener(Impasse(0, scope))
        return possible
