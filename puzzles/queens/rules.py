"""The rules of N-queens, checked with no help from the encoding."""

from collections.abc import Sequence

from puzzles.queens.puzzle import Queens


def is_solution(puzzle: Queens, columns: Sequence[int]) -> bool:
    size = puzzle.size
    if len(columns) != size or any(columns[row] != column for row, column in puzzle.fixed):
        return False
    straight, rising, falling = bytearray(size), bytearray(2 * size), bytearray(2 * size)
    for row, column in enumerate(columns):
        if not 0 <= column < size:
            return False
        if straight[column] or rising[row + column] or falling[size + row - column]:
            return False
        straight[column] = rising[row + column] = falling[size + row - column] = 1
    return True
