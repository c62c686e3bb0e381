"""What steps of the trail prune, constraint by constraint. The search itself never asks."""

from collections.abc import Sequence

from solver.auto.learning.layout import Layout
from solver.auto.learning.trail import RULED_OUT
from solver.constraints.all_different import AllDifferent
from solver.events import Prune
from solver.model import Model


class Prunings:
    """It holds nothing of a search's state, so any thread may ask, at any later time."""

    def __init__(self, model: Model, layout: Layout) -> None:
        self._layout, self._constraints = layout, model.constraints
        self._constraints_on = model.constraints_by_variable()
        self._rivals: dict[int, list[tuple[int, int]]] = {}

    def of_steps(
        self, depth: int, alive: int, literals: Sequence[int], origins: Sequence[int]
    ) -> list[Prune]:
        """`alive` are the literals before the first step."""
        layout, prunings = self._layout, []
        for literal, origin in zip(literals, origins, strict=True):
            if origin == RULED_OUT:
                alive ^= layout.bit[literal]
                prunings.append(Prune(depth, None, self.listed(layout.bit[literal])))
                continue
            if others := alive & layout.siblings(literal):
                alive ^= others
                if origin in layout.constraint_of:
                    prunings.append(Prune(depth, layout.constraint_of[origin], self.listed(others)))
            for constraint, rivals in self._rivals.get(literal) or self._find_rivals(literal):
                if killed := alive & rivals:
                    alive ^= killed
                    prunings.append(
                        Prune(depth, constraint, self.listed(killed), layout.variable_of[literal])
                    )
        return prunings

    def listed(self, literals: int) -> tuple[tuple[int, int], ...]:
        """As in `Prune.removed`."""
        layout, lost = self._layout, dict[int, int]()
        while literals:
            literal = literals.bit_length()
            literals ^= layout.bit[literal]
            variable = layout.variable_of[literal]
            lost[variable] = lost.get(variable, 0) | 1 << layout.value_of[literal]
        return tuple(reversed(lost.items()))

    def _find_rivals(self, literal: int) -> list[tuple[int, int]]:
        """Each constraint on a literal, with the literals that it then rules out."""
        layout, found = self._layout, []
        variable, value = layout.variable_of[literal], layout.value_of[literal]
        for index in self._constraints_on[variable]:
            constraint = self._constraints[index]
            assert isinstance(constraint, AllDifferent)
            clashing = constraint.same_as(variable, value)
            found.append((index, sum(layout.bit[layout.literal(*pair)] for pair in clashing)))
        return self._rivals.setdefault(literal, found)
