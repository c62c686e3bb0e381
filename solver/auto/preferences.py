"""Constraints that an encoding would like a solution to meet, though it need not."""

from collections.abc import Sequence
from random import Random

from solver.constraints.base import Constraint
from solver.model import Adviser

# After a failed attempt, this share of the preferences is eased: those that failed most.
_EASED = 0.06


class PreferenceAdviser:
    """An adviser with `preferences`: each a ladder of constraints on one scope, strictest first.

    `auto` makes a few short attempts with the preferences added, and then tries the values that it
    found first. That changes the order of the solutions, and never which there are.
    """

    def __init__(self, plain: Adviser, preferences: Sequence[Sequence[Constraint]]) -> None:
        self.plain = plain
        self.preferences = preferences

    def __call__(self, variable: int, domains: Sequence[int], rng: Random) -> int:
        return self.plain(variable, domains, rng)


def eased(
    preferences: Sequence[Sequence[Constraint]], weights: Sequence[float]
) -> list[Sequence[Constraint]]:
    """One step down the ladders on the variables that had the most failures."""

    def trouble(index: int) -> float:
        scope = preferences[index][0].scope
        return sum(weights[variable] for variable in scope) / len(scope)

    worst = sorted(range(len(preferences)), key=trouble, reverse=True)[
        : int(len(preferences) * _EASED) + 1
    ]
    chosen = {index for index in worst if trouble(index) > 1} or set(range(len(preferences)))
    ladders = [
        ladder[1:] if index in chosen else ladder for index, ladder in enumerate(preferences)
    ]
    return [ladder for ladder in ladders if ladder]
