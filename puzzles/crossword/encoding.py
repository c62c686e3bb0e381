"""What the primal and the dual encoding share."""

from abc import abstractmethod
from collections.abc import Sequence
from math import log

from puzzles.crossword.layout import Direction
from puzzles.crossword.lexicon import WordTable
from puzzles.crossword.open_slots import OpenSlots
from puzzles.crossword.puzzle import Crossword, Fill
from puzzles.kind import Encoding
from solver import Model, Monitor

# In weighing a choice, a well-scored word that it leaves counts as this many others.
_GOOD_WORD = 100


class CrosswordEncoding(Encoding[Fill]):
    """`cells_of` lists the cells that each variable stands for."""

    def __init__(self, puzzle: Crossword, monitor: Monitor, reopen: bool = False) -> None:
        self.puzzle = puzzle
        self.model = Model()
        self.open_slots = OpenSlots(puzzle, monitor.poll, reopen)
        self.model.refutation = next(iter(self.open_slots.faults.values()), None)
        self.cells_of: list[tuple[int, ...]] = []

    @abstractmethod
    def variable_at(self, cell: int, direction: Direction) -> int | None:
        """The variable that a cursor points at."""

    @abstractmethod
    def letters(self, variable: int, value: str) -> dict[int, str]:
        """What a value puts in the grid's empty cells."""

    def decode(self, values: Sequence[str]) -> Fill:
        fill = list(self.puzzle.cells)
        for variable, value in enumerate(values):
            for cell, letter in self.letters(variable, value).items():
                fill[cell] = letter
        return tuple(fill)


def promise(word_table: WordTable, words: int) -> float:
    """How much room a set of words leaves a slot, as a logarithm so that slots add up."""
    return log(words.bit_count() + _GOOD_WORD * (words & word_table.good).bit_count() + 1e-9)
