"""The slots that are still to be filled, and the words that fit their typed letters."""

from collections.abc import Callable
from typing import NamedTuple

from puzzles.crossword.layout import Slot
from puzzles.crossword.lexicon import HOLE, WordTable, lexicon_for
from puzzles.crossword.near_repeats import are_near_repeats
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_list import fold
from solver.domains import members


class OpenSlot(NamedTuple):
    """A slot with an empty cell.

    pattern  its letters, with a dot for each empty cell; a rebus makes it longer than the slot
    holes    for each empty cell, its place in the pattern
    words    the set of the table's words that fit, less those banned, typed elsewhere or too alike
    """

    slot: Slot
    pattern: str
    holes: dict[int, int]
    word_table: WordTable
    words: int

    def shortlists(self) -> list[int]:
        """Ever larger sets of the best-scored of those words."""
        tiers = dict.fromkeys(self.words & tier for tier in self.word_table.tiers)
        return [tier for tier in tiers if tier not in (0, self.words)]


class OpenSlots:
    """`faults` says, for each slot that rules out any fill, why it does.

    With `reopen`, the typed letters of unfinished slots are holes too, so that each can be doubted.
    """

    def __init__(self, puzzle: Crossword, poll: Callable[[], object], reopen: bool = False) -> None:
        self.lexicon = lexicon_for(puzzle, poll)
        self.all: list[OpenSlot] = []
        self.faults: dict[Slot, str] = {}
        self.entries: dict[Slot, str] = {}
        """The complete entries."""
        texts = [fold(text) or text for text in puzzle.cells]
        unfinished, first_with = [], dict[str, Slot]()
        for slot in puzzle.layout.slots:
            wanted = not puzzle.selection or not puzzle.selection.isdisjoint(slot.cells)
            if all(texts[cell] for cell in slot.cells):
                entry = self.entries[slot] = "".join(texts[cell] for cell in slot.cells)
                first = first_with.setdefault(entry, slot)
                if first is not slot and not puzzle.allow_repeats:
                    self.faults[slot] = f"{first.name} and {slot.name} are both {entry}"
            elif wanted:
                unfinished.append(slot)
        self._barred = {*map(fold, puzzle.banned), *(() if puzzle.allow_repeats else first_with)}
        self._avoided = list(first_with) if puzzle.avoids_near_repeats else []
        self._usable: dict[int, int] = {}
        if reopen:
            texts = ["" if text in self.lexicon.codes else text for text in texts]
        for slot in unfinished:
            poll()
            self._add(slot, texts, poll)

    def _add(self, slot: Slot, texts: list[str], poll: Callable[[], object]) -> None:
        pattern, holes = "", {}
        for cell in slot.cells:
            if not texts[cell]:
                holes[cell] = len(pattern)
            pattern += texts[cell].replace(HOLE, "_") or HOLE
        length = len(pattern)
        word_table = self.lexicon.word_table(length, poll)
        if length not in self._usable:
            barred = [word for word in self._barred if len(word) == length and HOLE not in word]
            allowed = word_table.everything - sum(map(word_table.matching, barred))
            self._usable[length] = allowed & ~word_table.near_repeats(self._avoided)
        fitting = word_table.matching(pattern)
        open_slot = OpenSlot(slot, pattern, holes, word_table, fitting & self._usable[length])
        self.all.append(open_slot)
        if not word_table.words:
            self.faults[slot] = f"{slot.name} needs a word of {length} letters, and there is none"
        elif not open_slot.words:
            but = ", except words that are banned or already used" if fitting else ""
            if any(word_table.words[value] not in self._barred for value in members(fitting)):
                but = ", except words that are banned, used or near repeats"
            self.faults[slot] = f"no word fits {slot.name} ({pattern.replace(HOLE, '?')}){but}"

    def why_barred(self, word: str) -> str:
        """Why a word that fits a slot's letters may not go there."""
        if word in self._barred:
            return f"{word} is banned or already in the grid"
        entry = next(each for each in self._avoided if are_near_repeats(word, each))
        return f"{word} is a near repeat of {entry}, which is in the grid"

    def by_length(self) -> dict[int, list[OpenSlot]]:
        groups: dict[int, list[OpenSlot]] = {}
        for open_slot in self.all:
            groups.setdefault(len(open_slot.pattern), []).append(open_slot)
        return groups

    def by_cell(self) -> dict[int, list[int]]:
        """For each empty cell in reading order, the indices of the open slots through it."""
        found: dict[int, list[int]] = {}
        for index, open_slot in enumerate(self.all):
            for cell in open_slot.holes:
                found.setdefault(cell, []).append(index)
        return dict(sorted(found.items()))
