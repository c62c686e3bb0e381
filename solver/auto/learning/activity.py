"""Which literal to try next: one of a variable that has had a part in recent failures."""

from collections.abc import Iterable, Sequence
from random import Random

from solver.auto.learning.layout import Layout
from solver.auto.learning.trail import RULED_OUT, Step

_DECAY = 0.995
_RESCALE_AT = 1e100
_MOST_COMPARED = 100


class Activity:
    """Like dom/wdeg, but old failures fade. A variable goes back to the value that it last had.

    `weights` rank the variables until there have been failures.
    """

    def __init__(self, layout: Layout, weights: Sequence[float], rng: Random) -> None:
        self._layout, self._rng = layout, rng
        self._held = {variable: layout.held[field] for variable, field in layout.field_of.items()}
        most = max(weights)
        self._scores = [weight / most / 100 for weight in weights]
        self._order = list(layout.field_of)
        self._sort()
        self._bump = 1.0
        self._wanted = [0] * len(weights)

    def select(self, alive: int) -> int:
        """A literal of the variable with the best score for its size. One must have a choice."""
        scores, held, best, choices, variable = self._scores, self._held, -1.0, 0, 0
        compared = 0
        for each in self._order:
            # No domain with a choice is smaller than two, so no later variable can do better.
            if (score := scores[each]) <= best * 2:
                break
            left = alive & held[each]
            if (size := left.bit_count()) > 1:
                if score > best * size:
                    best, choices, variable = score / size, left, each
                if (compared := compared + 1) == _MOST_COMPARED:
                    break
        wanted = choices & self._layout.bit[self._wanted[variable]]
        return (wanted or choices & -choices).bit_length()

    def blame(self, literals: Iterable[int]) -> None:
        """Count a failure against the variables of these literals."""
        scores, variable_of, bump = self._scores, self._layout.variable_of, self._bump
        for literal in literals:
            scores[variable_of[literal]] += bump
        self._bump /= _DECAY
        if self._bump > _RESCALE_AT:
            self._scores = [score / self._bump for score in scores]
            self._bump = 1.0
        self._sort()

    def shake(self) -> None:
        """Change the scores a little, so that the seed has a say in what comes next."""
        self._scores = [score * self._rng.uniform(0.9, 1.1) for score in self._scores]
        self._sort()

    def keep(self, steps: Iterable[Step]) -> None:
        """Note the values in steps that are about to be taken back."""
        wanted, variable_of = self._wanted, self._layout.variable_of
        for _, literal, origin, _ in steps:
            if origin != RULED_OUT:
                wanted[variable_of[literal]] = literal

    def _sort(self) -> None:
        self._order.sort(key=self._scores.__getitem__, reverse=True)
