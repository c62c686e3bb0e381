"""Domains that shrink, for the algorithms that reason about them without assigning variables."""

from collections.abc import Iterator, Sequence

from solver.domains import is_single, lowest
from solver.events import Prune, WipeOut
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp
from solver.search.generate_and_test import passes


class Store:
    def __init__(self, model: Model, monitor: Monitor) -> None:
        self.model = model
        self.monitor = monitor
        self.domains = model.full_domains()
        self.depth = 0
        self.trail: list[tuple[int, int]] = []
        """Each variable that has shrunk, with the domain that it had before."""

    def narrow(self, variable: int, kept: int) -> None:
        self.trail.append((variable, self.domains[variable]))
        self.domains[variable] = kept

    def undo_to(self, length: int) -> None:
        while len(self.trail) > length:
            variable, domain = self.trail.pop()
            self.domains[variable] = domain

    def prune(
        self, variable: int, kept: int, constraint: int | None, source: int | None = None
    ) -> None:
        """Narrow a domain, and report it."""
        lost, listener = self.domains[variable] ^ kept, self.monitor.listener
        self.narrow(variable, kept)
        self.monitor.stats.prunings += lost.bit_count()
        if listener is not None:
            listener(Prune(self.depth, constraint, ((variable, lost),), source))
            if not kept:
                listener(WipeOut(self.depth, variable, constraint))

    def apply_unary(self) -> bool:
        """Let the unary constraints shrink the domains. False if one is wiped out."""
        for index, constraint in enumerate(self.model.constraints):
            if len(constraint.scope) == 1:
                self.monitor.poll()
                self.monitor.stats.checks += 1
                for variable, kept in constraint.filter(self.domains):
                    self.prune(variable, kept, index)
                    if not kept:
                        return False
        return True

    def undecided(self) -> list[int]:
        return [variable for variable, domain in enumerate(self.domains) if not is_single(domain)]

    def solution(self) -> Iterator[Sequence[int]]:
        """The one assignment left, if it is a solution: not every filter is exact."""
        assignment = list(map(lowest, self.domains))
        self.monitor.depth = self.depth
        if passes(self.model, assignment, self.monitor):
            yield assignment

    def conclude(self, achieved: str) -> Iterator[Sequence[int]]:
        """End an algorithm that does no search."""
        if count := len(self.undecided()):
            left = f"{count:,} variables still have" if count > 1 else "1 variable still has"
            raise GaveUp(f"{achieved}, but {left} several values, and that needs search")
        return self.solution()
