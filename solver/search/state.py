"""What backtracking knows at one node, and how to take it back.

Sets of levels are bitsets too: bit d - 1 stands for the assignment made at depth d. So the
latest level in a set is its `bit_length`, whatever order the variables were taken in.
"""

from collections.abc import Iterable, Sequence

from solver.constraints.base import Change
from solver.domains import UNASSIGNED
from solver.events import Prune, WipeOut
from solver.model import Model
from solver.monitor import Monitor


class State:
    """The assignment and the domains, with a trail of old domains for undoing."""

    def __init__(self, model: Model, monitor: Monitor) -> None:
        self.constraints = model.constraints
        self.constraints_on = model.constraints_by_variable()
        self.monitor = monitor
        self.domains = model.full_domains()
        self.assignment = [UNASSIGNED] * len(self.domains)
        self.variables: Sequence[int] = range(len(self.domains))
        """Those to assign: all of them, or one component."""
        self.path: list[int] = []
        """The assigned variables, earliest first."""
        self.blame = [0] * len(self.domains)
        """The levels that made each domain what it is. For an assigned variable, its own."""
        self.weights = [1] * len(self.constraints)
        """One more than the number of times each constraint has failed."""
        self.unassigned_in = [len(constraint.scope) for constraint in self.constraints]
        self._trail: list[tuple[int, int, int]] = []
        self._marks: list[int] = []

    def unassigned(self) -> list[int]:
        assignment = self.assignment
        return [variable for variable in self.variables if assignment[variable] == UNASSIGNED]

    def assign(self, variable: int, value: int) -> None:
        """Open a new level."""
        self._marks.append(len(self._trail))
        self._trail.append((variable, self.domains[variable], self.blame[variable]))
        self.assignment[variable] = value
        self.domains[variable] = 1 << value
        self.blame[variable] = 1 << len(self.path)
        self.path.append(variable)
        for constraint in self.constraints_on[variable]:
            self.unassigned_in[constraint] -= 1

    def undo_to(self, depth: int) -> None:
        """Take back every level deeper than `depth`."""
        trail, domains, blame = self._trail, self.domains, self.blame
        while len(self.path) > depth:
            variable = self.path.pop()
            self.assignment[variable] = UNASSIGNED
            for constraint in self.constraints_on[variable]:
                self.unassigned_in[constraint] += 1
            for _ in range(len(trail) - self._marks.pop()):
                changed, domain, levels = trail.pop()
                domains[changed] = domain
                blame[changed] = levels

    def blame_of(self, variables: Iterable[int]) -> int:
        levels = 0
        for variable in variables:
            levels |= self.blame[variable]
        return levels

    def narrow(self, changes: list[Change], levels: int = 0) -> None:
        """Shrink domains without a word, blaming these levels."""
        domains, blame = self.domains, self.blame
        for variable, kept in changes:
            self._trail.append((variable, domains[variable], blame[variable]))
            domains[variable] = kept
            blame[variable] |= levels

    def prune(
        self,
        constraint: int | None,
        changes: list[Change],
        levels: int = 0,
        source: int | None = None,
    ) -> int | None:
        """`remove`, and then `fail` if that leaves a domain empty."""
        wiped = self.remove(constraint, changes, levels, source)
        return None if wiped is None else self.fail(wiped, constraint)

    def remove(
        self, constraint: int | None, changes: list[Change], levels: int, source: int | None = None
    ) -> int | None:
        """Shrink domains and report it. Returns the first variable left empty, if there is one."""
        domains, listener = self.domains, self.monitor.listener
        removed = [(variable, domains[variable] ^ kept) for variable, kept in changes]
        self.monitor.stats.prunings += sum([lost.bit_count() for _, lost in removed])
        self.narrow(changes, levels)
        if listener is not None:
            listener(Prune(len(self.path), constraint, tuple(removed), source))
        for variable, kept in changes:
            if not kept:
                return variable
        return None

    def fail(self, wiped: int, constraint: int | None) -> int:
        """Report a wipe-out, and count it against its constraint. Returns the variable."""
        if constraint is not None:
            self.weights[constraint] += 1
        if self.monitor.listener is not None:
            self.monitor.listener(WipeOut(len(self.path), wiped, constraint))
        return wiped

    def apply_unary(self) -> bool:
        """Let the unary constraints shrink the domains. False if one is wiped out."""
        for index, constraint in enumerate(self.constraints):
            if len(constraint.scope) == 1:
                self.monitor.poll()
                self.monitor.stats.checks += 1
                changes = constraint.filter(self.domains)
                if changes and self.prune(index, changes) is not None:
                    return False
        return True
