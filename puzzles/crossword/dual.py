"""The dual encoding: a variable for each empty cell, letters as values, a table for each slot."""

from collections.abc import Sequence
from random import Random

from puzzles.crossword.encoding import CrosswordEncoding, promise
from puzzles.crossword.layout import Direction
from puzzles.crossword.no_near_repeats import NoNearRepeats
from puzzles.crossword.open_slots import OpenSlot
from puzzles.crossword.puzzle import Crossword
from solver import Monitor, Variable
from solver.auto.preferences import PreferenceAdviser
from solver.constraints.base import Reason
from solver.constraints.distinct import DistinctSequences
from solver.constraints.eager_table import EagerTable
from solver.domains import is_single, lowest, members

_NOISE = 1.0


class DualEncoding(CrosswordEncoding):
    """Variables are in reading order. A cell that is in no slot needs none."""

    def __init__(self, puzzle: Crossword, monitor: Monitor, reopen: bool = False) -> None:
        super().__init__(puzzle, monitor, reopen)
        model, lexicon, through = self.model, self.open_slots.lexicon, self.open_slots.by_cell()
        self._at = {
            cell: model.add_variable(puzzle.cell_name(cell), lexicon.alphabet) for cell in through
        }
        self.cells_of = [(cell,) for cell in through]
        tables = [_Word([self._at[c] for c in each.holes], each) for each in self.open_slots.all]
        for table in tables:
            model.add(table)
        self._tables = [[tables[index] for index in indices] for indices in through.values()]
        for length, group in self.open_slots.by_length().items():
            spellings = [self._spelling(each) for each in group if each.words]
            if len(spellings) > 1 and not puzzle.allow_repeats:
                model.add(DistinctSequences(spellings, f"no {length}-letter word twice"))
        if len(tables) > 1 and puzzle.avoids_near_repeats:
            model.add(NoNearRepeats([(each.open_slot, each.variables) for each in tables]))
        preferences = [
            [
                _Word(t.variables, t.open_slot._replace(words=best))
                for best in t.open_slot.shortlists()
            ]
            for t in tables
        ]
        model.adviser = PreferenceAdviser(self._best_letter, preferences)

    def _spelling(self, open_slot: OpenSlot) -> list[Variable | int]:
        codes = self.open_slots.lexicon.codes
        holes = {place: self._at[cell] for cell, place in open_slot.holes.items()}
        return [holes.get(place) or codes[letter] for place, letter in enumerate(open_slot.pattern)]

    def variable_at(self, cell: int, direction: Direction) -> int | None:
        return self._at[cell].index if cell in self._at else None

    def letters(self, variable: int, value: str) -> dict[int, str]:
        return {self.cells_of[variable][0]: value}

    def _best_letter(self, variable: int, domains: Sequence[int], rng: Random) -> int:
        """The one that leaves the most words, and the best, in the slots through its cell."""
        merits = {letter: _NOISE * rng.random() for letter in members(domains[variable])}
        (cell,) = self.cells_of[variable]
        for table in self._tables[variable]:
            alive, word_table = table.alive(domains), table.open_slot.word_table
            with_letter = word_table.columns[table.open_slot.holes[cell]].rows_with
            for letter in merits:
                merits[letter] += promise(word_table, alive & with_letter[letter])
        return max(merits, key=merits.__getitem__)


class _Word(EagerTable):
    """A slot's cells spell a word."""

    def __init__(self, variables: Sequence[Variable], open_slot: OpenSlot) -> None:
        columns = [open_slot.word_table.columns[place] for place in open_slot.holes.values()]
        super().__init__(variables, columns, open_slot.words, f"the word at {open_slot.slot.name}")
        self.open_slot = open_slot

    def explain(self, variable: int, value: int, domains: Sequence[int]) -> Reason:
        letters = list(self.open_slot.pattern.replace(".", "?"))
        for each, place in zip(self.variables, self.open_slot.holes.values(), strict=True):
            if each.index == variable:
                letters[place] = each.label(value)
            elif is_single(domains[each.index]):
                letters[place] = each.label(lowest(domains[each.index]))
        text = f"no word left for {self.open_slot.slot.name} matches {''.join(letters)}"
        return Reason(text, self._others(variable))
