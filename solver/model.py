"""The generic model: variables with finite domains, and constraints on them."""

from collections.abc import Callable, Sequence
from copy import copy
from random import Random
from typing import Any

from solver.constraints.base import Constraint
from solver.domains import full
from solver.objective import Objective
from solver.variable import Variable

Adviser = Callable[[int, Sequence[int], Random], int]
"""Given a variable, all current domains and a random source, the value to try next."""


class Model:
    """A constraint satisfaction problem. Solving never changes it.

    An encoding may say what else it knows. Only `auto` listens to the first two:

    adviser          picks the value to try, in place of the first one left
    interchangeable  all variables share their values, and renaming them keeps every solution
    refutation       why there is plainly no solution; every algorithm then answers at once
    start            for some variables, the value that local search takes as its given start
    """

    def __init__(self) -> None:
        self.variables: list[Variable] = []
        self.constraints: list[Constraint] = []
        self.objective: Objective | None = None
        self.adviser: Adviser | None = None
        self.interchangeable = False
        self.refutation: str | None = None
        self.start: dict[int, int] = {}

    def add_variable(
        self, name: str, values: Sequence[Any], labels: Sequence[str] | None = None
    ) -> Variable:
        """Add a variable over distinct, hashable values. Their order is the static value order.

        Variables that share one `values` object get the fastest filtering.
        """
        variable = Variable(len(self.variables), name, values, labels)
        self.variables.append(variable)
        return variable

    def add(self, constraint: Constraint) -> None:
        """Add a constraint, or the one `Objective`, on variables of this model."""
        known = self.variables
        for variable in constraint.variables:
            if variable.index >= len(known) or known[variable.index] is not variable:
                raise ValueError(f"{variable.name} is not a variable of this model")
        if isinstance(constraint, Objective):
            if self.objective is not None:
                raise ValueError("a model can have only one objective")
            self.objective = constraint
        self.constraints.append(constraint)

    def with_own_objective(self) -> "Model":
        """The same model, with a copy of its objective for one search to tighten."""
        twin = copy(self)
        if self.objective is not None:
            twin.objective = own = self.objective.fresh_copy(self.variables)
            twin.constraints = [
                own if each is self.objective else each for each in self.constraints
            ]
        return twin

    def full_domains(self) -> list[int]:
        """Every variable's domain before any constraint acts."""
        shared = self.variables[0].values if self.variables else ()
        usual = full(len(shared))
        return [usual if v.values is shared else full(len(v.values)) for v in self.variables]

    def constraints_by_variable(self) -> list[list[int]]:
        """For each variable, the indices of the constraints that tie it to other variables.

        The lists are for reading: when every constraint covers every variable, they are one list.
        """
        count = len(self.variables)
        if all(len(each.scope) in (1, count) for each in self.constraints):
            return [[i for i, each in enumerate(self.constraints) if len(each.scope) > 1]] * count
        found: list[list[int]] = [[] for _ in self.variables]
        for index, constraint in enumerate(self.constraints):
            if len(constraint.scope) > 1:
                for variable in constraint.scope:
                    found[variable].append(index)
        return found

    def holds(self, assignment: Sequence[int]) -> bool:
        """Whether a complete assignment is a solution."""
        return all(constraint.holds(assignment) for constraint in self.constraints)

    def values_of(self, assignment: Sequence[int]) -> tuple[Any, ...]:
        """The values that a complete assignment stands for, in the order of the variables."""
        pairs = zip(self.variables, assignment, strict=True)
        return tuple([variable.values[value] for variable, value in pairs])
