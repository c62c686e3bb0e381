"""Whether a grid solves a Sudoku, worked out without the encoding's units."""

from collections.abc import Sequence

from puzzles.sudoku.puzzle import Sudoku


def is_solution(puzzle: Sudoku, grid: Sequence[int]) -> bool:
    size = puzzle.size
    if len(grid) != size * size:
        return False
    seen: set[tuple[object, ...]] = set()
    for cell, (digit, filled) in enumerate(zip(grid, puzzle.digits, strict=True)):
        if not 1 <= digit <= size or filled not in (0, digit):
            return False
        row, column = divmod(cell, size)
        box = row // puzzle.box_height, column // puzzle.box_width
        seen.update((("row", row, digit), ("column", column, digit), ("box", box, digit)))
    return len(seen) == 3 * size * size
