"""Whether a grid solves a Sudoku, worked out without the encoding's units."""

from collections.abc import Iterator, Sequence

from puzzles.sudoku.puzzle import Sudoku


def is_solution(puzzle: Sudoku, grid: Sequence[int]) -> bool:
    size = puzzle.size
    if len(grid) != size * size:
        return False
    if any(
        was not in (0, now) or not 1 <= now <= size
        for was, now in zip(puzzle.digits, grid, strict=True)
    ):
        return False
    held = [(group, digit) for cell, digit in enumerate(grid) for group in _groups(puzzle, cell)]
    for cage in puzzle.cages:
        digits = {grid[cell] for cell in cage.cells}
        if len(digits) < len(cage.cells) or cage.total not in (None, sum(digits)):
            return False
    return len(set(held)) == len(held)


def _groups(puzzle: Sudoku, cell: int) -> Iterator[tuple[object, ...]]:
    size, height, width = puzzle.size, puzzle.box_height, puzzle.box_width
    row, column = divmod(cell, size)
    yield "row", row
    yield "column", column
    if puzzle.boxes:
        yield "box", row // height, column // width
    if puzzle.regions:
        yield "region", puzzle.regions[cell]
    if "main" in puzzle.diagonals and row == column:
        yield ("main",)
    if "anti" in puzzle.diagonals and row + column == size - 1:
        yield ("anti",)
    if puzzle.windoku:
        (down, below), (across, beside) = divmod(row, height + 1), divmod(column, width + 1)
        fits = (down + 1) * (height + 1) < size and (across + 1) * (width + 1) < size
        if below and beside and fits:
            yield "window", down, across
