"""A cryptarithm as its player reasons about it: by columns and carries, in plain words."""

from collections.abc import Sequence
from operator import mul

from msgspec.structs import replace

from puzzles.cryptarithm.encoding import CryptarithmEncoding, Place, carry_name
from puzzles.cryptarithm.puzzle import Cryptarithm
from puzzles.errors import PuzzleError
from puzzles.play.game import Board
from solver import Linear, Monitor, Predicate, Unary
from solver.constraints.base import Change, Constraint
from solver.domains import UNASSIGNED, full


class _ForSearchOnly(Constraint):
    """It speeds up `auto`, and offers nothing to a hint."""

    settles = False

    def __init__(self, inner: Constraint) -> None:
        super().__init__(inner.variables, inner.label)
        self._inner = inner

    def holds(self, assignment: Sequence[int]) -> bool:
        return self._inner.holds(assignment)

    def propagate(self, domains: Sequence[int]) -> list[Change]:
        return self._inner.propagate(domains)

    def filter(self, domains: Sequence[int]) -> list[Change]:
        return []

    def forward(
        self, variable: int, assignment: Sequence[int], domains: Sequence[int]
    ) -> list[Change]:
        return []


class _Column(Predicate):
    """A column as a person reads it, knowing that its letters differ.

    So E + 0 + carry = N shows at a glance that there is a carry.
    """

    def __init__(self, total: Linear, carries: frozenset[int]) -> None:
        places = [place for place, each in enumerate(total.scope) if each not in carries]

        def test(*values: int) -> bool:
            adds_up = sum(map(mul, total.coefficients, values)) == total.constant
            return adds_up and len({values[place] for place in places}) == len(places)

        super().__init__(total.variables, test, total.label)
        self._total, self._letters = total, [total.scope[place] for place in places]

    def propagate(self, domains: Sequence[int]) -> list[Change]:
        return self._total.propagate(domains)

    def filter(self, domains: Sequence[int]) -> list[Change]:
        return super().filter(domains) or self._total.filter(domains)

    def forward(
        self, variable: int, assignment: Sequence[int], domains: Sequence[int]
    ) -> list[Change]:
        """With at most one letter open, what fits no carry plainly clashes."""
        if sum(assignment[each] == UNASSIGNED for each in self._letters) > 1:
            return []
        plain = list(domains)
        for each in self.variables:
            value = assignment[each.index]
            plain[each.index] = full(len(each.values)) if value == UNASSIGNED else 1 << value
        narrowed = [(each, domains[each] & kept) for each, kept in self._total.filter(plain)]
        return self._changes(domains, narrowed)


class _InWords(CryptarithmEncoding):
    carry_words = "carry in", "carry out"
    all_differ = "the rule that letters differ"

    def name_carry(self, place: Place) -> str:
        return carry_name(place, self.formula)

    def label_column(self, place: Place, equation: str) -> str:
        assert place.column is not None
        which = f" of sum {place.relation + 1}" * (len(self.formula.relations) > 1)
        return f"column {place.column + 1}{which} ({equation})"


def board_of(puzzle: Cryptarithm, monitor: Monitor) -> Board:
    encoding = _InWords(replace(puzzle, sums="columns", givens=(), entries=()), monitor)
    model, letters = encoding.model, encoding.letters
    if model.refutation:
        raise PuzzleError(model.refutation)
    stated = len(model.constraints)
    encoding.add_implied_constraints()
    model.constraints[stated:] = map(_ForSearchOnly, model.constraints[stated:])
    implied = [*encoding.endings, *range(stated, len(model.constraints))]
    suspects = [
        index
        for index, each in enumerate(model.constraints)
        if index not in implied and (index in encoding.places or isinstance(each, Unary))
    ]
    givens, entries = (
        {letters[letter].index: digit for letter, digit in pairs if letter in letters}
        for pairs in (puzzle.givens, puzzle.entries)
    )
    unseen = frozenset(each.index for each in encoding.carries.values())
    for index, place in encoding.places.items():
        if place.column is not None and isinstance(total := model.constraints[index], Linear):
            model.constraints[index] = _Column(total, unseen)
    return Board(model, givens, entries, unseen, suspects, implied)
