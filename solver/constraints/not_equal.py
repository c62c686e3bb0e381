"""Two variables take different values."""

from collections.abc import Sequence

from solver.constraints.all_different import AllDifferent
from solver.constraints.base import Change
from solver.domains import is_single, lowest
from solver.variable import Variable


class NotEqual(AllDifferent):
    """`first ≠ second`."""

    settles = True

    def __init__(self, first: Variable, second: Variable, label: str = "") -> None:
        super().__init__((first, second), label)

    def _describe(self) -> str:
        return " ≠ ".join(variable.name for variable in self.variables)

    def holds(self, assignment: Sequence[int]) -> bool:
        if self.only_differs:
            return assignment[self.scope[0]] != assignment[self.scope[1]]
        return super().holds(assignment)

    def filter(self, domains: Sequence[int]) -> list[Change]:
        # A variable with two values left supports everything, so only a fixed one can prune.
        for variable in self.scope:
            if is_single(domains[variable]):
                for other, same in self.same_as(variable, lowest(domains[variable])):
                    if domains[other] >> same & 1:
                        return [(other, domains[other] ^ 1 << same)]
        return []

    propagate = filter
