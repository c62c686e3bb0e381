"""The N-queens puzzle itself.

Glossary
    square  a row and a column, both counted from 0; people are shown them counted from 1
    given   a queen that is part of the puzzle
    entry   a queen that the person solving it has put down
    mark    a pencil dot on a square where that person thinks a queen could go
"""

from collections.abc import Iterable, Iterator
from typing import Self

import msgspec

from puzzles.errors import PuzzleError
from puzzles.kind import Puzzle

MAX_SIZE = 2_000_000
MAX_PLACED = 10_000
MAX_PLAYED = 40

Square = tuple[int, int]


class Queens(Puzzle, frozen=True, kw_only=True):
    """A row holds at most one queen. They may attack each other, which leaves no solution.

    A solution keeps the entries too, unless `entries_may_move`: then they are only the given
    start of a local search.
    """

    size: int = 8
    givens: tuple[Square, ...] = ()
    entries: tuple[Square, ...] = ()
    entries_may_move: bool = False
    marks: tuple[Square, ...] = ()

    def __post_init__(self) -> None:
        if not 1 <= self.size <= MAX_SIZE:
            raise PuzzleError(f"the number of queens must be from 1 to {MAX_SIZE:,}")
        if len(self.givens) + len(self.entries) > MAX_PLACED:
            raise PuzzleError(f"at most {MAX_PLACED:,} queens can be placed beforehand")
        for name in ("givens", "entries", "marks"):
            squares = tuple(sorted((row, column) for row, column in getattr(self, name)))
            msgspec.structs.force_setattr(self, name, squares)
        for square in (*self.queens, *self.marks):
            if not 0 <= min(square) <= max(square) < self.size:
                raise PuzzleError(f"{square_name(square)} is off the board")
        rows = set()
        for row, _ in self.queens:
            if row in rows:
                raise PuzzleError(f"row {row + 1} holds two queens")
            rows.add(row)

    @property
    def queens(self) -> tuple[Square, ...]:
        return self.givens + self.entries

    @property
    def fixed(self) -> tuple[Square, ...]:
        """The queens that a solution must keep."""
        return self.givens if self.entries_may_move else self.queens

    def with_queen(self, row: int, column: int | None, *, given: bool = False) -> Self:
        """The row's queen is moved to this column, or with None, taken off."""
        givens = [each for each in self.givens if each[0] != row]
        entries = [each for each in self.entries if each[0] != row]
        if column is not None:
            (givens if given else entries).append((row, column))
        return msgspec.structs.replace(self, givens=tuple(givens), entries=tuple(entries))

    def resized(self, size: int) -> Self:
        """The queens that still fit are kept."""
        givens = tuple(each for each in self.givens if max(each) < size)
        entries = tuple(each for each in self.entries if max(each) < size)
        marks = tuple(each for each in self.marks if max(each) < size)
        return msgspec.structs.replace(self, size=size, givens=givens, entries=entries, marks=marks)

    def with_mark_toggled(self, square: Square) -> Self:
        return msgspec.structs.replace(self, marks=tuple(set(self.marks) ^ {square}))


def square_name(square: Square) -> str:
    return f"r{square[0] + 1}c{square[1] + 1}"


def attacks(queens: Iterable[Square]) -> Iterator[tuple[Square, Square]]:
    """Each queen with the next one along each column and diagonal."""
    last: dict[tuple[int, int], Square] = {}
    for row, column in sorted(queens):
        for line in enumerate((column, column + row, column - row)):
            if line in last:
                yield last[line], (row, column)
            last[line] = row, column
