"""Solve each connected component apart, and a tree without backtracking.

Any other component is searched with forward checking, MRV and conflict-directed backjumping.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, product

from solver.domains import UNASSIGNED, members
from solver.events import Component, ComponentSolved
from solver.model import Model
from solver.monitor import Monitor
from solver.search.backtracking import Backtracker
from solver.settings import Settings
from solver.structure.components import Part, components
from solver.structure.extension import extensions
from solver.structure.join import Row, supported

_SEARCH = Settings(
    "backtracking", {"variable-order": "mrv", "inference": "fc", "backjump": "conflict"}
)


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    return Decomposer(model, monitor).solutions(settings.limit)


class Decomposer:
    def __init__(self, model: Model, monitor: Monitor) -> None:
        self.model, self.monitor = model, monitor
        self.backtracker = Backtracker(model, _SEARCH, monitor)
        self.state = self.backtracker.state
        # The last is the one whose solutions are not stored, and the only one that has a bound.
        bounded = None if model.objective is None else model.objective.scope[0]
        self.parts = sorted(
            components(model, monitor),
            key=lambda part: (bounded in part.variables, len(part.variables)),
        )

    def solutions(self, limit: int | None) -> Iterator[Sequence[int]]:
        if not self.state.apply_unary():
            return
        first: list[Row] = []
        if len(self.parts) > 1:
            # One solution of each comes first, so that a component with none is found out early.
            for number in range(len(self.parts)):
                first += self._set_aside(number, 1)
                if len(first) <= number:
                    return
            self.monitor.depth = 0
            yield self._combined(first)
        stored = [self._set_aside(number, limit) for number in range(len(self.parts) - 1)]
        objective = self.model.objective
        for last in self._solve(len(self.parts) - 1):
            for others in product(*stored):
                self.monitor.poll()
                assignment = self._combined(rows := [*others, last])
                if objective is not None and not objective.holds(assignment):
                    break
                if rows != first:
                    yield assignment

    def _combined(self, rows: list[Row]) -> list[int]:
        assignment = [UNASSIGNED] * len(self.model.variables)
        for part, row in zip(self.parts, rows, strict=True):
            for variable, value in zip(part.variables, row, strict=True):
                assignment[variable] = value
        return assignment

    def _set_aside(self, number: int, limit: int | None) -> list[Row]:
        rows = list(islice(self._solve(number), limit))
        if rows and self.monitor.listener is not None:
            variables = tuple(self.parts[number].variables)
            self.monitor.listener(ComponentSolved(0, variables, rows[0], len(rows)))
        return rows

    def _solve(self, number: int) -> Iterator[Row]:
        part, listener = self.parts[number], self.monitor.listener
        if listener is not None:
            listener(Component(0, number + 1, len(self.parts), tuple(part.variables), part.tree))
        self.state.undo_to(0)
        self.state.variables = sorted(part.variables)
        for assignment in self._solve_tree(part) if part.tree else self.backtracker.backtrack():
            yield tuple([assignment[variable] for variable in part.variables])

    def _solve_tree(self, part: Part) -> Iterator[Sequence[int]]:
        """Make each parent consistent with its children, leaves first; then assign root first."""
        domains, constraints = self.state.domains, self.model.constraints
        for parent, _, indices in reversed(part.branches):
            together = [constraints[index] for index in indices]
            kept = supported(parent, together, domains, self.monitor)
            if kept != domains[parent] and not self._prune(parent, kept, indices):
                return
        branch_to = {child: branch for branch in part.branches for child in branch.children}
        assignment = [UNASSIGNED] * (max(part.variables) + 1)

        def fitting(variable: int) -> list[int]:
            if variable not in branch_to:
                return list(members(domains[variable]))
            parent, children, indices = branch_to[variable]
            before = {v: domains[v] for v in (parent, *children[: children.index(variable)])}
            for each in before:
                domains[each] = 1 << assignment[each]
            values = supported(variable, [constraints[i] for i in indices], domains, self.monitor)
            for each, domain in before.items():
                domains[each] = domain
            return list(members(values))

        yield from extensions(part.variables, fitting, assignment, self.monitor)

    def _prune(self, parent: int, kept: int, indices: list[int]) -> bool:
        """False at a wipe-out. Where several constraints act together, no one of them is named."""
        scope = self.model.constraints[indices[0]].scope
        child = next(variable for variable in scope if variable != parent)
        constraint, source = (indices[0], None) if len(indices) == 1 else (None, child)
        return self.state.prune(constraint, [(parent, kept)], source=source) is None
