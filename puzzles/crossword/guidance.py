"""What Auto is told of earlier fills: to stay near one, or to keep away from several.

These are preferences, so they change which fill comes first, and never which there are.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import copy
from functools import cache
from random import Random

from puzzles.crossword.budget import Budget
from puzzles.crossword.encoding import CrosswordEncoding
from puzzles.crossword.puzzle import Fill
from puzzles.crossword.word_list import fold
from solver import Monitor, Settings, Unary, Variable, solve
from solver.auto.preferences import PreferenceAdviser
from solver.constraints.base import Constraint
from solver.model import Adviser

_DEAD_ENDS = 100


def stay_near(encoding: CrosswordEncoding, fill: Fill, monitor: Monitor) -> None:
    """A whole fill is then found again, and one with gaps is mended around them."""
    model, usual = encoding.model, encoding.model.adviser
    wanted = {variable.index: value for variable, value in _values(encoding, fill)}
    for each in model.constraints:
        if isinstance(each, Unary) and not each.allowed & wanted.get(each.scope[0], 0):
            wanted.pop(each.scope[0], None)
    if not wanted or not isinstance(usual, PreferenceAdviser):
        return
    # Only Auto asks for advice, so the textbook's algorithms never wait for this.
    near = _among(_alike(encoding, usual.plain, fill), wanted)
    guide = cache(lambda: _among(near, _mended(encoding, usual, near, wanted, monitor)))
    model.adviser = lambda variable, domains, rng: guide()(variable, domains, rng)


def _mended(
    encoding: CrosswordEncoding,
    usual: PreferenceAdviser,
    near: Adviser,
    wanted: dict[int, int],
    monitor: Monitor,
) -> dict[int, int]:
    """A solution that keeps the wanted values outside ever wider rings around the gaps."""
    at, everything = encoding.puzzle.layout.slot_at, set(range(len(encoding.cells_of)))
    free = everything - wanted.keys()
    for_gaps = _about(usual, free)
    while True:
        model = copy(encoding.model)
        kept = [Unary(model.variables[index], wanted[index]) for index in sorted(everything - free)]
        model.constraints = [*model.constraints, *kept]
        # Where the old words lead nowhere, the ring is filled afresh before it grows.
        afresh = PreferenceAdviser(usual.plain, _about(usual, free))
        for adviser in (PreferenceAdviser(near, for_gaps), afresh):
            model.adviser = adviser
            result = solve(model, Settings(), Budget(monitor, _DEAD_ENDS, counted=False))
            monitor.poll()
            if result.solutions:
                found = zip(model.variables, result.solutions[0], strict=True)
                return {each.index: 1 << each.values.index(value) for each, value in found}
        if not kept:
            return wanted
        cells = {cell for index in free for cell in encoding.cells_of[index]}
        if encoding.puzzle.encoding == "dual":
            cells = {c for (cell, _), slot in at.items() if cell in cells for c in slot.cells}
        ring = {index for index in everything if not cells.isdisjoint(encoding.cells_of[index])}
        free = everything if ring == free else ring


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


def _about(adviser: PreferenceAdviser, variables: set[int]) -> list[Sequence[Constraint]]:
    return [each for each in adviser.preferences if each and variables.issuperset(each[0].scope)]


def _alike(encoding: CrosswordEncoding, plain: Adviser, fill: Fill) -> Adviser:
    """A word that must change keeps what letters it can, so that the change does not spread."""
    codes = encoding.open_slots.lexicon.codes

    def advise(variable: int, domains: Sequence[int], rng: Random) -> int:
        open_slot, narrowed = encoding.open_slots.all[variable], list(domains)
        for cell, place in open_slot.holes.items():
            if fill[cell] in codes:
                same = open_slot.word_table.columns[place].rows_with[codes[fill[cell]]]
                narrowed[variable] = narrowed[variable] & same or narrowed[variable]
        return plain(variable, narrowed, rng)

    return advise if encoding.puzzle.encoding == "primal" else plain


def _among(plain: Adviser, wanted: dict[int, int]) -> Adviser:
    def advise(variable: int, domains: Sequence[int], rng: Random) -> int:
        narrowed = list(domains)
        narrowed[variable] = domains[variable] & wanted.get(variable, 0) or domains[variable]
        return plain(variable, narrowed, rng)

    return advise
