"""What Auto is told of earlier fills: to stay near one, or to keep away from several.

These are preferences, so they change which fill comes first, and never which there are.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from random import Random

from puzzles.crossword.encoding import CrosswordEncoding
from puzzles.crossword.puzzle import Fill
from puzzles.crossword.word_list import fold
from solver import Unary, Variable
from solver.auto.preferences import PreferenceAdviser
from solver.constraints.base import Constraint
from solver.model import Adviser


def stay_near(encoding: CrosswordEncoding, fill: Fill) -> None:
    """A whole fill is then found again, and one with gaps is mended around them."""
    model = encoding.model
    wanted = {variable.index: value for variable, value in _values(encoding, fill)}
    if wanted and isinstance(model.adviser, PreferenceAdviser):
        ladders = [[Unary(model.variables[index], value)] for index, value in wanted.items()]
        model.adviser = PreferenceAdviser(_among(model.adviser.plain, wanted), ladders)


def keep_away(encoding: CrosswordEncoding, fills: Sequence[Fill]) -> None:
    """Each slot would rather not have a word that it has had."""
    model = encoding.model
    fresh: dict[int, int] = {}
    for fill in fills:
        for variable, value in _values(encoding, fill):
            fresh[variable.index] = fresh.get(variable.index, -1) & ~value
    if isinstance(model.adviser, PreferenceAdviser):
        ladders: list[Sequence[Constraint]] = [*model.adviser.preferences]
        for index, values in fresh.items():
            variable = model.variables[index]
            ladders.append([Unary(variable, values & ((1 << len(variable.values)) - 1))])
        model.adviser = PreferenceAdviser(_among(model.adviser.plain, fresh), ladders)


def _values(encoding: CrosswordEncoding, fill: Fill) -> Iterator[tuple[Variable, int]]:
    """Each variable that a fill gives a value, with that value as a bitset."""
    for variable, cells in zip(encoding.model.variables, encoding.cells_of, strict=True):
        if all(fill[cell] for cell in cells):
            with suppress(ValueError):
                text = fold("".join(fill[cell] for cell in cells))
                yield variable, 1 << variable.values.index(text)


def _among(plain: Adviser, wanted: dict[int, int]) -> Adviser:
    def advise(variable: int, domains: Sequence[int], rng: Random) -> int:
        narrowed = list(domains)
        narrowed[variable] = domains[variable] & wanted.get(variable, 0) or domains[variable]
        return plain(variable, narrowed, rng)

    return advise
