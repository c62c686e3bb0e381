"""The Sudoku itself.

Glossary
    cell   a place in the grid, counted row by row from 0
    digit  what a cell holds, from 1 to the size; 0 is an empty cell
    given  a digit that is part of the puzzle
    entry  a digit that the person solving it has put in
    unit   a row, column or box: cells that must all differ
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, Self

import msgspec

from puzzles.errors import PuzzleError
from puzzles.kind import Puzzle

SYMBOLS = ".123456789ABCDEFGHIJKLMNOP"
MAX_SIZE = 25

BOX_SHAPES = {
    height * width: (height, width)
    for height in range(2, 6)
    for width in range(height, MAX_SIZE // height + 1)
}
"""For each size, the usual box as height and width: as square as can be, and wider than tall."""


class Unit(NamedTuple):
    name: str
    cells: tuple[int, ...]


class Sudoku(Puzzle, frozen=True, kw_only=True):
    """`givens` and `entries` have one digit per cell. Leave either out for an empty grid."""

    box_height: int = 3
    box_width: int = 3
    givens: tuple[int, ...] = ()
    entries: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        if min(self.box_height, self.box_width) < 2 or self.size > MAX_SIZE:
            raise PuzzleError(f"a box must be at least 2×2, and have at most {MAX_SIZE} cells")
        for name in ("givens", "entries"):
            digits = tuple(getattr(self, name)) or (0,) * self.size**2
            if len(digits) != self.size**2 or not 0 <= min(digits) <= max(digits) <= self.size:
                raise PuzzleError(f"{name} must be {self.size**2} numbers from 0 to {self.size}")
            msgspec.structs.force_setattr(self, name, digits)
        if any(self.entries) and any(map(min, self.givens, self.entries)):
            raise PuzzleError("a cell cannot hold both a given and an entry")

    @property
    def size(self) -> int:
        return self.box_height * self.box_width

    @property
    def digits(self) -> tuple[int, ...]:
        """The givens and the entries together."""
        return tuple(map(max, self.givens, self.entries)) if any(self.entries) else self.givens

    @property
    def units(self) -> tuple[Unit, ...]:
        return _units(self.box_height, self.box_width)

    def cell_name(self, cell: int) -> str:
        return f"r{cell // self.size + 1}c{cell % self.size + 1}"

    def with_digit(self, cells: Iterable[int], digit: int, *, given: bool) -> Self:
        """A copy with these cells set, or emptied by 0. An entry never replaces a given."""
        givens, entries = list(self.givens), list(self.entries)
        for cell in cells:
            if given:
                givens[cell], entries[cell] = digit, 0
            elif not givens[cell]:
                entries[cell] = digit
        return msgspec.structs.replace(self, givens=tuple(givens), entries=tuple(entries))

    def resized(self, box_height: int, box_width: int) -> "Sudoku":
        """A copy with other boxes. Digits stay in their row and column wherever they still fit."""
        size = box_height * box_width

        def carried(digits: tuple[int, ...]) -> tuple[int, ...]:
            grid = [0] * size**2
            for cell, digit in enumerate(digits):
                row, column = divmod(cell, self.size)
                if row < size and column < size and digit <= size:
                    grid[row * size + column] = digit
            return tuple(grid)

        return Sudoku(
            title=self.title,
            box_height=box_height,
            box_width=box_width,
            givens=carried(self.givens),
            entries=carried(self.entries),
        )

    def clashes(self) -> list[tuple[int, int, Unit]]:
        """Each cell that repeats a digit, after the first cell of the unit that holds it."""
        digits, found = self.digits, []
        for unit in self.units:
            first_with: dict[int, int] = {}
            for cell in unit.cells:
                if digits[cell] and first_with.setdefault(digits[cell], cell) != cell:
                    found.append((first_with[digits[cell]], cell, unit))
        return found


def symbols(digits: Iterable[int]) -> str:
    """Digits as text: a dot for an empty cell, 1 to 9, then A, B and so on."""
    return "".join([SYMBOLS[digit] for digit in digits])


@cache
def _units(height: int, width: int) -> tuple[Unit, ...]:
    size = height * width
    rows = [tuple(range(row * size, (row + 1) * size)) for row in range(size)]
    boxes = [
        tuple(cell for row in rows[top : top + height] for cell in row[left : left + width])
        for top in range(0, size, height)
        for left in range(0, size, width)
    ]
    groups = {"row": rows, "column": list(zip(*rows, strict=True)), "box": boxes}
    return tuple(
        Unit(f"{name} {number}", cells)
        for name, group in groups.items()
        for number, cells in enumerate(group, 1)
    )
