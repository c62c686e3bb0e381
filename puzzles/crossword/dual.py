"""The dual encoding: a variable for each empty cell, letters as values, a table for each slot."""

from collections.abc import Sequence
from random import Random

from puzzles.crossword.encoding import CrosswordEncoding, promise
from puzzles.crossword.layout import Direction
from puzzles.crossword.openings import Opening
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
        model, lexicon, through = self.model, self.openings.lexicon, self.openings.by_cell()
        self._at = {
            cell: model.add_variable(puzzle.cell_name(cell), lexicon.alphabet) for cell in through
        }
        self.cells_of = [(cell,) for cell in through]
        tables = [_Word([self._at[c] for c in each.holes], each) for each in self.openings.all]
        for table in tables:
            model.add(table)
        self._tables = [[tables[index] for index in indices] for indices in through.values()]
        for length, group in self.openings.by_length().items():
            spellings = [self._spelling(each) for each in group if each.words]
            if len(spellings) > 1 and not puzzle.allow_repeats:
                model.add(DistinctSequences(spellings, f"no {length}-letter word twice"))
        preferences = [
            [_Word(t.variables, t.opening._replace(words=best)) for best in t.opening.shortlists()]
            for t in tables
        ]
        model.adviser = PreferenceAdviser(self._best_letter, preferences)

    def _spelling(self, opening: Opening) -> list[Variable | int]:
        codes = self.openings.lexicon.codes
        holes = {place: self._at[cell] for cell, place in opening.holes.items()}
        return [holes.get(place) or codes[letter] for place, letter in enumerate(opening.pattern)]

    def variable_at(self, cell: int, direction: Direction) -> int | None:
        return self._at[cell].index if cell in self._at else None

    def letters(self, variable: int, value: str) -> dict[int, str]:
        return {self.cells_of[variable][0]: value}

    def _best_letter(self, variable: int, domains: Sequence[int], rng: Random) -> int:
        """The one that leaves the most words, and the best, in the slots through its cell."""
        merits = {letter: _NOISE * rng.random() for letter in members(domains[variable])}
        (cell,) = self.cells_of[variable]
        for table in self._tables[variable]:
            alive, shelf = table.alive(domains), table.opening.shelf
            with_letter = shelf.columns[table.opening.holes[cell]].rows_with
            for letter in merits:
                merits[letter] += promise(shelf, alive & with_letter[letter])
        return max(merits, key=merits.__getitem__)


class _Word(EagerTable):
    """A slot's cells spell a word."""

    def __init__(self, variables: Sequence[Variable], opening: Opening) -> None:
        columns = [opening.shelf.columns[place] for place in opening.holes.values()]
        super().__init__(variables, columns, opening.words, f"the word at {opening.slot.name}")
        self.opening = opening

    def explain(self, variable: int, value: int, domains: Sequence[int]) -> Reason:
        letters = list(self.opening.pattern.replace(".", "?"))
        for each, place in zip(self.variables, self.opening.holes.values(), strict=True):
            if each.index == variable:
                letters[place] = each.label(value)
            elif is_single(domains[each.index]):
                letters[place] = each.label(lowest(domains[each.index]))
        text = f"no word left for {self.opening.slot.name} matches {''.join(letters)}"
        return Reason(text, self._others(variable))
