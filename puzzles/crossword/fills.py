"""A fill as part of its puzzle: its letters are in `cells`, and `filled` says which they are."""

from collections import Counter
from collections.abc import Callable, Container, Iterable
from typing import NamedTuple

from puzzles.crossword.layout import Place, Slot
from puzzles.crossword.puzzle import BLOCK, Crossword, Fill
from puzzles.crossword.word_list import fold


class Quality(NamedTuple):
    """The lowest and the mean score of some entries, of which the `unlisted` count as 0."""

    worst: int
    mean: float
    unlisted: int = 0

    def __str__(self) -> str:
        unlisted = f" ({self.unlisted} in no list, counted as 0)" if self.unlisted else ""
        return f"worst score {self.worst}, mean {self.mean:.1f}{unlisted}"


def entries(puzzle: Crossword) -> dict[Slot, str]:
    """Those that are complete, spelt as a word list would."""
    texts = [fold(text) or text for text in puzzle.cells]
    return {
        slot: "".join([texts[cell] for cell in slot.cells])
        for slot in puzzle.layout.slots
        if all(texts[cell] for cell in slot.cells)
    }


def quality(puzzle: Crossword, score_of: Callable[[str], int | None]) -> Quality | None:
    """Of the entries that the solver had a hand in, if there are any."""
    found = [
        score_of(entry)
        for slot, entry in entries(puzzle).items()
        if not puzzle.filled.isdisjoint(slot.cells)
    ]
    scores = [score or 0 for score in found]
    return Quality(min(scores), sum(scores) / len(scores), found.count(None)) if found else None


def lettered(puzzle: Crossword) -> frozenset[int]:
    return frozenset(cell for cell, text in enumerate(puzzle.cells) if text not in ("", BLOCK))


def clued(puzzle: Crossword) -> set[Place]:
    """Where the entries start that have a clue, or that a linked clue goes on to."""
    written = (clue for clue in puzzle.clues if clue.text.strip())
    return {place for clue in written for place in (clue.place, *clue.continued)}


def replaceable(puzzle: Crossword) -> frozenset[int]:
    """The fill's cells that a new fill may change. An entry stays if its clue is for it."""
    if not puzzle.filled:
        return frozenset()
    places = clued(puzzle.replace(clues=tuple(c for c in puzzle.clues if not c.written_for)))
    kept = (slot.cells for slot in entries(puzzle) if (slot.cells[0], slot.direction) in places)
    return (puzzle.filled & lettered(puzzle)).difference(puzzle.locked, *kept)


def fixed_kinds(puzzle: Crossword) -> list[str]:
    """Which of clued, typed and locked letters a fill has to keep."""
    kept = lettered(puzzle) - replaceable(puzzle) - puzzle.locked
    kinds = {"clued": kept & puzzle.filled, "typed": kept - puzzle.filled, "locked": puzzle.locked}
    return [kind for kind, cells in kinds.items() if cells]


def within(puzzle: Crossword, cells: frozenset[int], selection: frozenset[int]) -> frozenset[int]:
    """Those of the cells that filling a selection may change: all of them, if there is none.

    A word that runs out of the selection may change there too, unless that breaks another.
    """
    if not selection:
        return cells
    touched = {slot for slot in puzzle.layout.slots if not selection.isdisjoint(slot.cells)}
    others = (slot.cells for slot in entries(puzzle) if slot not in touched)
    reach = selection.union(*(slot.cells for slot in touched)).difference(*others)
    return cells & (selection | (reach & replaceable(puzzle)))


def without(puzzle: Crossword, cells: Iterable[int]) -> Crossword:
    return puzzle.with_cells(dict.fromkeys(cells, ""))


def reopened(puzzle: Crossword) -> Crossword:
    """The grid that a new fill starts from. What stays of the old one counts as typed."""
    if not puzzle.filled:
        return puzzle
    return accepted(without(puzzle, within(puzzle, replaceable(puzzle), puzzle.selection)))


def with_fill(puzzle: Crossword, fill: Fill, opened: Iterable[int] = ()) -> Crossword:
    """With the solver's letters. Any that it found for `opened` cells are no longer typed."""
    new = {cell: text for cell, text in enumerate(fill) if text and text != puzzle.cells[cell]}
    filled = puzzle.filled.union(new, (cell for cell in opened if fill[cell]))
    return puzzle.with_cells(new).replace(filled=filled)


def accepted(puzzle: Crossword, cells: frozenset[int] = frozenset()) -> Crossword:
    """With the fill in these cells, or else all of it, as if it had been typed."""
    return puzzle.replace(filled=puzzle.filled - cells if cells else frozenset())


def still_possible(puzzle: Crossword, earlier: Iterable[Crossword]) -> list[Crossword]:
    """The earlier fills that no block, typed letter, lock or ban has since ruled out."""
    kept, banned = lettered(puzzle) - replaceable(puzzle), set(map(fold, puzzle.banned))

    def is_banned(old: Crossword) -> bool:
        found = entries(old).items() if banned and old.banned != puzzle.banned else ()
        return any(entry in banned and not kept.issuperset(slot.cells) for slot, entry in found)

    return [
        old
        for old in earlier
        if same_grid(puzzle, old)
        and all(puzzle.cells[cell] == old.cells[cell] for cell in kept)
        and not is_banned(old)
    ]


def same_grid(one: Crossword, other: Crossword) -> bool:
    """Whether they have the same size, blocks and bars."""

    def shape(puzzle: Crossword) -> object:
        blocks = [text == BLOCK for text in puzzle.cells]
        return puzzle.width, blocks, puzzle.bars_right, puzzle.bars_below

    return shape(one) == shape(other)


def contradicted(before: Crossword, after: Crossword, words: Container[str]) -> list[Slot]:
    """The fill's entries that an edit has made into no word, or has banned or used again.

    An edit that brings a fill of its own contradicts none.
    """
    same_size = (before.width, len(before.cells)) == (after.width, len(after.cells))
    if not after.filled or (
        same_size and any(before.cells[c] != after.cells[c] for c in after.filled)
    ):
        return []
    now = entries(after)
    had, has = Counter(entries(before).values()), Counter(now.values())
    banned = set(map(fold, after.banned))
    just_banned = banned.difference(map(fold, before.banned))

    def is_broken(entry: str) -> bool:
        if has[entry] <= had[entry]:
            return entry in just_banned
        if has[entry] > 1 and not after.allow_repeats:
            return True
        return entry in banned or entry not in words

    return [
        slot for slot, e in now.items() if not after.filled.isdisjoint(slot.cells) and is_broken(e)
    ]
