"""A constraint given as a function."""

from collections.abc import Callable, Iterable, Sequence

from solver.constraints.base import Constraint
from solver.variable import Variable


class Predicate(Constraint):
    """`test`, called with the variables' values in order, returns true."""

    def __init__(
        self, variables: Iterable[Variable], test: Callable[..., object], label: str = ""
    ) -> None:
        super().__init__(variables, label)
        self._test = test

    def holds(self, assignment: Sequence[int]) -> bool:
        return bool(self._test(*[each.values[assignment[each.index]] for each in self.variables]))
