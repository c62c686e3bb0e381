"""Whether a colouring solves a map."""

from collections.abc import Sequence

from puzzles.colouring.puzzle import MAX_COLOURS, Map


def is_solution(puzzle: Map, colouring: Sequence[int]) -> bool:
    if len(colouring) != len(puzzle.regions):
        return False
    for region, colour in zip(puzzle.regions, colouring, strict=True):
        if not 0 <= colour < (puzzle.colours or MAX_COLOURS) or colour in region.forbidden:
            return False
        if region.fixed not in (None, colour) or region.entry not in (None, colour):
            return False
    return all(colouring[first] != colouring[second] for first, second in puzzle.borders)
