"""The learning search, going on with the tricks of `auto/differences.py` for networks of ≠."""

from collections.abc import Sequence

from solver.auto.learning.search import LearningSearch, Opening
from solver.auto.partial_colouring import PartialColouring
from solver.domains import members
from solver.monitor import Monitor

# A failure costs more here than in the two-way search, so this gives tabu search the same share.
_MOVES_PER_FAILURE = 10


class NetworkLearning(LearningSearch):
    """Every constraint on two or more variables must be one that `only_differs`.

    Some variables go `first` and some `last`, and `colouring` searches all but the last locally.
    """

    cutoff_growth = 2.0

    def __init__(
        self,
        opening: Opening,
        monitor: Monitor,
        first: Sequence[int],
        last: Sequence[int],
        colouring: PartialColouring,
    ) -> None:
        super().__init__(opening, monitor)
        self._last, self._colouring = last, colouring
        self._in_turn = [variable for variable in first if variable in self.layout.field_of]
        self._alike = -1
        """The values that no constraint tells apart."""
        for variable in self.layout.field_of:
            self._alike &= opening.domains[variable]

    def _select(self) -> int:
        layout, alive, colouring = self.layout, self.trail.literals, self._colouring
        if not self.solved and len(self.trail.levels) < len(self._in_turn):
            for variable in self._in_turn:
                left = alive & layout.of_variable(variable)
                if left & (left - 1):
                    known = (
                        0
                        if colouring.waiting
                        else layout.literal(variable, colouring.values[variable])
                    )
                    return (left & layout.bit[known] or left & -left).bit_length()
        return super()._select()

    def _rule_out(self, literal: int, cause: int) -> None:
        """If the choices so far rule out a value that none of them uses, so they do the others."""
        super()._rule_out(literal, cause)
        layout, trail, unused, chosen = self.layout, self.trail, self._alike, []
        failed = 1 << layout.value_of[literal]
        if self.solved or not unused & failed:
            return
        for level in range(len(trail.levels)):
            chosen.append(trail.chosen(level + 1))
            unused &= ~(1 << layout.value_of[chosen[-1]])
            if not unused & failed:
                return
        choices = sum(map(layout.siblings, chosen))
        for value in members(unused):
            twin = layout.literal(layout.variable_of[literal], value)
            if trail.alive & layout.bit[twin]:
                trail.rule_out(twin, choices)

    def _restart(self, failures: int) -> None:
        super()._restart(failures)
        if self._colouring.waiting and not self.solved:
            self._colouring.improve(failures * _MOVES_PER_FAILURE)
            if not self._colouring.waiting:
                place = {variable: place for place, variable in enumerate(self._last)}
                self._in_turn = sorted(self.layout.field_of, key=lambda each: place.get(each, -1))
