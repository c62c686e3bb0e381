"""The words that could take the place of a full entry."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from puzzles.crossword.layout import Slot
from puzzles.crossword.lexicon import HOLE
from puzzles.crossword.near_repeats import are_near_repeats
from puzzles.crossword.open_slots import OpenSlot, OpenSlots
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_list import fold
from solver.domains import members


class Replacements(NamedTuple):
    """Those that break fewest crossings come first, and among those the best.

    breaks  for each word, how many crossings it would leave with no word
    holes   for each cell that may change, its place in a word
    """

    words: list[str]
    breaks: list[int]
    holes: dict[int, int]


def replacements(puzzle: Crossword, slot: Slot, poll: Callable[[], object]) -> Replacements:
    """Locked letters and rebuses stay. A crossing may change into another word of the list."""
    loose = [c for c in slot.cells if c not in puzzle.locked and len(fold(puzzle.cells[c])) < 2]
    if not loose:
        return Replacements([], [], {})
    erased = puzzle.with_cells(dict.fromkeys(loose, "")).replace(selection=frozenset(loose))
    open_slots = OpenSlots(erased, poll)
    codes, texts = open_slots.lexicon.codes, [fold(text) for text in puzzle.cells]
    own = next(each for each in open_slots.all if each.slot == slot)
    crossings = {c: o for o in open_slots.all if o is not own for c in o.holes if c in own.holes}
    table = own.word_table
    full = [slot, *(each.slot for each in crossings.values() if len(each.holes) == 1)]
    entries = ["".join(texts[cell] or "_" for cell in each.cells) for each in full]
    used = set(entries[:1] if puzzle.allow_repeats else entries)
    taken = sum(table.matching(each) for each in used if len(each) == len(own.pattern))
    breaking = [own.words & ~taken]
    """For each number of crossings, the words that break so many."""
    for cell, crossing in crossings.items():
        column = crossing.word_table.columns[crossing.holes[cell]]
        letters = column.values(crossing.words, column.every_value)
        if len(crossing.holes) == 1 and texts[cell] in codes:
            letters |= 1 << codes[texts[cell]]  # A full entry stands, even if it is in no list.
        suiting = table.columns[own.holes[cell]].rows(letters)
        pairs = zip([*breaking, 0], [0, *breaking], strict=True)
        breaking = [same & suiting | fewer & ~suiting for same, fewer in pairs]
    words, breaks = list[str](), list[int]()
    for count, rows in enumerate(breaking):
        poll()
        found = [table.words[row] for row in members(rows)]
        if count == 0:
            found = [word for word in found if not _repeats(puzzle, word, own, crossings)]
        words += found
        breaks += [count] * len(found)
    return Replacements(words, breaks, own.holes)


def _repeats(puzzle: Crossword, word: str, own: OpenSlot, crossings: dict[int, OpenSlot]) -> bool:
    """Whether the word and the full crossings that it changes would repeat one another."""
    entries = [(word, True)]
    for cell, crossing in crossings.items():
        if len(crossing.holes) == 1:
            letter = word[own.holes[cell]]
            entries.append((crossing.pattern.replace(HOLE, letter), letter != puzzle.cells[cell]))
    return not puzzle.allow_repeats and any(
        one == other or (puzzle.avoids_near_repeats and are_near_repeats(one, other))
        for (one, is_new), (other, other_is_new) in combinations(entries, 2)
        if is_new or other_is_new
    )
