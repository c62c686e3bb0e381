"""A constructor's edits to the shape of the grid."""

from collections.abc import Callable, Iterable

import msgspec

from puzzles.crossword.formats.extras import pack, unpack, unpack_fields
from puzzles.crossword.layout import Direction
from puzzles.crossword.puzzle import BLOCK, CELL_SETS, Crossword, check_size

SYMMETRIES: dict[str, tuple[tuple[bool, bool], ...]] = {
    "Rotational": ((True, True),),
    "Left–right mirror": ((False, True),),
    "Top–bottom mirror": ((True, False),),
    "Both mirrors": ((False, True), (True, False), (True, True)),
    "No symmetry": (),
}
"""For each, its reflections: whether the rows are reversed, and whether the columns are."""


def _reflect(puzzle: Crossword, cell: int, reflection: tuple[bool, bool]) -> int:
    row, column = divmod(cell, puzzle.width)
    row = puzzle.height - 1 - row if reflection[0] else row
    return row * puzzle.width + (puzzle.width - 1 - column if reflection[1] else column)


def images(puzzle: Crossword, cells: Iterable[int], symmetry: str) -> set[int]:
    """These cells and their symmetric partners."""
    reflections = ((False, False), *SYMMETRIES[symmetry])
    return {_reflect(puzzle, cell, each) for cell in cells for each in reflections}


def symmetry_of(puzzle: Crossword) -> str:
    """The first symmetry that the blocks have."""
    blocks = {cell for cell, text in enumerate(puzzle.cells) if text == BLOCK}
    return next(each for each in SYMMETRIES if images(puzzle, blocks, each) == blocks)


def with_text(puzzle: Crossword, cells: Iterable[int], text: str, symmetry: str) -> Crossword:
    """Put a block, a letter or nothing in some cells. Blocks come and go symmetrically."""
    chosen = list(cells)
    if text == BLOCK:
        return puzzle.with_cells(dict.fromkeys(images(puzzle, chosen, symmetry), BLOCK))
    opened = images(puzzle, (cell for cell in chosen if puzzle.cells[cell] == BLOCK), symmetry)
    partners = {cell: "" for cell in opened if puzzle.cells[cell] == BLOCK}
    return puzzle.with_cells(partners | dict.fromkeys(chosen, text))


def bar_images(puzzle: Crossword, cell: int, direction: Direction, symmetry: str) -> set[int]:
    """The cells that have this bar and its symmetric partners."""
    beyond = cell + (1 if direction == "across" else puzzle.width)
    return {cell} | {
        min(_reflect(puzzle, cell, each), _reflect(puzzle, beyond, each))
        for each in SYMMETRIES[symmetry]
    }


def toggle_bar(puzzle: Crossword, cell: int, direction: Direction, symmetry: str) -> Crossword:
    """Add or remove the bar that ends a word at this cell. The grid's edge needs none."""
    row, column = divmod(cell, puzzle.width)
    if direction == "across":
        name, at_edge = "bars_right", column == puzzle.width - 1
    else:
        name, at_edge = "bars_below", row == puzzle.height - 1
    if at_edge:
        return puzzle
    bars = bar_images(puzzle, cell, direction, symmetry)
    old: frozenset[int] = getattr(puzzle, name)
    return puzzle.replace(numbers=(), **{name: old - bars if cell in old else old | bars})


def resized(puzzle: Crossword, width: int, height: int) -> Crossword:
    """Rows and columns come and go at the bottom and on the right."""
    check_size(width, height)
    if (width, height) == (puzzle.width, puzzle.height):
        return puzzle
    moved = {
        row * puzzle.width + column: row * width + column
        for row in range(min(height, puzzle.height))
        for column in range(min(width, puzzle.width))
    }

    def texts(old: tuple[str, ...]) -> tuple[str, ...]:
        kept = {new: old[cell] for cell, new in moved.items()}
        return tuple(kept.get(cell, "") for cell in range(width * height))

    def cells(name: str) -> frozenset[int]:
        inside: Callable[[int], bool] = {
            "bars_right": lambda cell: cell % width < width - 1,
            "bars_below": lambda cell: cell // width < height - 1,
        }.get(name, lambda cell: True)
        return frozenset(filter(inside, (moved[c] for c in getattr(puzzle, name) if c in moved)))

    def without_places(extras: str) -> str:
        return pack({k: v for k, v in unpack_fields(extras).items() if k != "cells"})

    extras = unpack(puzzle.extras)
    extras.styles = {moved[cell]: each for cell, each in extras.styles.items() if cell in moved}
    extras.flags = {moved[cell]: each for cell, each in extras.flags.items() if cell in moved}
    extras.squares = {
        grid: {moved[cell]: each for cell, each in squares.items() if cell in moved}
        for grid, squares in extras.squares.items()
    }
    clues = [
        msgspec.structs.replace(
            clue,
            cell=moved[clue.cell],
            extras=without_places(clue.extras),
            continued=tuple((moved[cell], way) for cell, way in clue.continued if cell in moved),
        )
        for clue in puzzle.clues
        if clue.cell in moved
    ]
    return puzzle.replace(
        width=width,
        cells=texts(puzzle.cells),
        progress=texts(puzzle.progress) if puzzle.progress else (),
        marks=texts(puzzle.marks) if puzzle.marks else (),
        clues=tuple(clues),
        alternatives=tuple((moved[c], text) for c, text in puzzle.alternatives if c in moved),
        numbers=(),
        extras=pack(extras),
        **{name: cells(name) for name in CELL_SETS},
    )


def with_pattern(puzzle: Crossword, pattern: Crossword) -> Crossword:
    """A new grid, with the old title, author and choice of words."""
    shape = ("width", "cells", "numbers", "clues", "progress", "marks", "extras", *CELL_SETS)
    return puzzle.replace(alternatives=(), **{name: getattr(pattern, name) for name in shape})
