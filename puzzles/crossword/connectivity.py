"""Whether a grid holds together."""

from puzzles.crossword.layout import DIRECTIONS
from puzzles.crossword.puzzle import BLOCK, Crossword


def parts(puzzle: Crossword) -> list[list[int]]:
    """The groups of open cells that entries join, largest first. Bars divide as blocks do."""
    at, found = puzzle.layout.slot_at, []
    left = {cell for cell, text in enumerate(puzzle.cells) if text != BLOCK}
    while left:
        part = [min(left)]
        left.remove(part[0])
        for cell in part:
            slots = (at[cell, way] for way in DIRECTIONS if (cell, way) in at)
            reached = left.intersection(other for slot in slots for other in slot.cells)
            left -= reached
            part += reached
        found.append(sorted(part))
    return sorted(found, key=len, reverse=True)
