"""Constraints that an encoding would like a solution to meet, though it need not."""

from collections.abc import Sequence
from random import Random

from solver.constraints.base import Constraint
from solver.model import Adviser

# After a failed attempt, this share of the wishes is eased: those that failed most.
_EASED = 0.06


class WishfulAdviser:
    """An adviser with `wishes`: each a ladder of constraints on one scope, strictest first.

    `auto` makes a few short attempts with the wishes added, and then tries the values that it
    found first. That changes the order of the solutions, and never which there are.
    """

    def __init__(self, plain: Adviser, wishes: Sequence[Sequence[Constraint]]) -> None:
        self.plain = plain
        self.wishes = wishes

    def __call__(self, variable: int, domains: Sequence[int], rng: Random) -> int:
        return self.plain(variable, domains, rng)


def eased(
    wishes: Sequence[Sequence[Constraint]], weights: Sequence[float]
) -> list[Sequence[Constraint]]:
    """One step down the ladders on the variables that had the most failures."""

    def trouble(index: int) -> float:
        scope = wishes[index][0].scope
        return sum(weights[variable] for variable in scope) / len(scope)

    worst = sorted(range(len(wishes)), key=trouble, reverse=True)[: int(len(wishes) * _EASED) + 1]
    chosen = {index for index in worst if trouble(index) > 1} or set(range(len(wishes)))
    ladders = [ladder[1:] if index in chosen else ladder for index, ladder in enumerate(wishes)]
    return [ladder for ladder in ladders if ladder]
