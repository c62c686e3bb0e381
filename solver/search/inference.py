"""What happens when a value is tried: check it, forward check, or maintain arc consistency."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Iterable

from solver.domains import UNASSIGNED
from solver.events import Reject
from solver.search.state import State

Failure = tuple[int, int]
"""The variable at which a try failed, and the levels to blame."""


class Inference(ABC):
    """The interface of the three kinds."""

    def __init__(self, state: State) -> None:
        self.state = state

    def start(self) -> bool:
        """Prepare the root. False if that alone shows that there is no solution."""
        return self.state.apply_unary()

    def candidates(self, variable: int) -> int:
        """The values to try."""
        return self.state.domains[variable]

    @abstractmethod
    def attempt(self, variable: int, value: int) -> Failure | None:
        """Assign the value, or say why not. After a failure the caller undoes the level."""


class CheckOnly(Inference):
    """No inference: a value is checked against the assignments so far.

    With `look_ahead`, the domains are quietly kept to the consistent values, for the ordering
    heuristics to count. The search still tries every value.
    """

    def __init__(self, state: State, look_ahead: bool) -> None:
        super().__init__(state)
        self._look_ahead = look_ahead
        self._root_domains: list[int] = []
        self._culprits: dict[tuple[int, ...], tuple[int, ...]] = {}
        """Events share these few tuples, which spares a watcher's garbage collector millions."""

    def start(self) -> bool:
        consistent = super().start()
        self._root_domains = list(self.state.domains)
        return consistent

    def candidates(self, variable: int) -> int:
        return self._root_domains[variable]

    def attempt(self, variable: int, value: int) -> Failure | None:
        state = self.state
        assignment, constraints = state.assignment, state.constraints
        indices = state.constraints_on[variable]
        state.monitor.stats.checks += len(indices)
        assignment[variable] = value
        # Of all the broken constraints, keep the one whose culprits were assigned earliest.
        earliest: tuple[int, int, tuple[int, ...]] | None = None
        for index in indices:
            culprits = constraints[index].culprits(variable, assignment)
            if culprits is not None:
                levels = state.blame_of(culprits)
                if earliest is None or levels < earliest[0]:
                    earliest = levels, index, culprits
        if earliest is not None:
            levels, index, culprits = earliest
            assignment[variable] = UNASSIGNED
            state.weights[index] += 1
            if state.monitor.listener is not None:
                culprits = self._culprits.setdefault(culprits, culprits)
                state.monitor.listener(
                    Reject(len(state.path) + 1, variable, value, index, culprits)
                )
            return variable, levels
        state.assign(variable, value)
        if self._look_ahead:
            for index in indices:
                state.narrow(constraints[index].forward(variable, assignment, state.domains))
        return None


class ForwardChecking(Inference):
    """After each assignment, remove the values of unassigned variables that conflict with it."""

    def attempt(self, variable: int, value: int) -> Failure | None:
        self.state.assign(variable, value)
        wiped = self._infer(variable)
        return None if wiped is None else (wiped, self.state.blame[wiped])

    def _infer(self, variable: int) -> int | None:
        return self._forward_check(variable, [])

    def _forward_check(self, variable: int, shrunk: list[int]) -> int | None:
        """Returns the first variable wiped out, and adds those that lost values to `shrunk`.

        The pass is finished even after a wipe-out, as in the textbooks' tables.
        """
        state, wipe_out = self.state, None
        for index in state.constraints_on[variable]:
            if not state.unassigned_in[index]:
                continue
            constraint = state.constraints[index]
            pairwise = constraint.pairwise or len(constraint.scope) == 2
            if wipe_out and not pairwise and not all(state.domains[v] for v in constraint.scope):
                continue  # With nothing to go on, it would only empty the other domains too.
            state.monitor.poll()
            state.monitor.stats.checks += 1
            changes = constraint.forward(variable, state.assignment, state.domains)
            if not changes:
                continue
            if pairwise:
                wiped = state.remove(index, changes, state.blame[variable], variable)
            else:
                assigned = [v for v in constraint.scope if state.assignment[v] != UNASSIGNED]
                wiped = state.remove(index, changes, state.blame_of(assigned))
            if wiped is not None and wipe_out is None:
                wipe_out = wiped, index
            shrunk += [other for other, _ in changes]
        return None if wipe_out is None else state.fail(*wipe_out)


class MaintainArcConsistency(ForwardChecking):
    """Make the root arc consistent, and restore that after each assignment."""

    def start(self) -> bool:
        return super().start() and self._propagate(range(len(self.state.domains))) is None

    def _infer(self, variable: int) -> int | None:
        # The arcs into the new assignment go first: they have the simplest causes.
        shrunk = [variable]
        wiped = self._forward_check(variable, shrunk)
        return self._propagate(shrunk) if wiped is None else wiped

    def _propagate(self, shrunk: Iterable[int]) -> int | None:
        """AC-3, revising all the arcs of a constraint together."""
        state = self.state
        queue = deque(dict.fromkeys(c for each in shrunk for c in state.constraints_on[each]))
        queued = set(queue)
        while queue:
            state.monitor.poll()
            state.monitor.stats.checks += 1
            index = queue.popleft()
            scope = state.constraints[index].scope
            if changes := state.constraints[index].filter(state.domains):
                if state.assignment[changes[0][0]] != UNASSIGNED:
                    # Nothing has support. Tell it as the wipe-out of a variable still open.
                    still_open = (each for each in scope if state.assignment[each] == UNASSIGNED)
                    changes = [(next(still_open, changes[0][0]), 0)]
                wiped = state.prune(index, changes, state.blame_of(scope))
                if wiped is not None:
                    return wiped
                for variable, _ in changes:
                    fresh = [c for c in state.constraints_on[variable] if c not in queued]
                    queue += fresh
                    queued.update(fresh)
            queued.remove(index)
        return None


def make_inference(name: str, state: State, look_ahead: bool) -> Inference:
    if name == "none":
        return CheckOnly(state, look_ahead)
    return {"fc": ForwardChecking, "mac": MaintainArcConsistency}[name](state)
