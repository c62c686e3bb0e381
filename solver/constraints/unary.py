"""A constraint on one variable."""

from collections.abc import Container, Sequence
from typing import Any

from solver.constraints.base import Change, Constraint
from solver.domains import bitset
from solver.variable import Variable


class Unary(Constraint):
    """The variable takes one of the `allowed` values, given as such or as a ready bitset."""

    def __init__(self, variable: Variable, allowed: Container[Any] | int, label: str = "") -> None:
        super().__init__((variable,), label)
        if not isinstance(allowed, int):
            allowed = bitset(i for i, value in enumerate(variable.values) if value in allowed)
        self.allowed = allowed

    def holds(self, assignment: Sequence[int]) -> bool:
        return bool(self.allowed >> assignment[self.scope[0]] & 1)

    def filter(self, domains: Sequence[int]) -> list[Change]:
        variable = self.scope[0]
        kept = domains[variable] & self.allowed
        return [] if kept == domains[variable] else [(variable, kept)]
