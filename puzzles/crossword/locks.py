"""Locked letters, such as those of theme entries."""

from collections.abc import Iterable

from puzzles.crossword import fills
from puzzles.crossword.puzzle import Crossword


def toggled(puzzle: Crossword, cells: Iterable[int]) -> Crossword:
    """Lock the letters in these cells, or unlock them if all are locked already.

    Unlocking leaves any other entry that is locked from end to end as it was.
    """
    chosen = fills.lettered(puzzle).intersection(cells)
    if not chosen <= puzzle.locked:
        return puzzle.replace(locked=puzzle.locked | chosen, filled=puzzle.filled - chosen)
    others = (
        slot.cells
        for slot in puzzle.layout.slots
        if puzzle.locked.issuperset(slot.cells) and not chosen.issuperset(slot.cells)
    )
    return puzzle.replace(locked=puzzle.locked - (chosen.difference(*others) or chosen))


def changed(before: Crossword, after: Crossword) -> list[int]:
    """The locked cells whose letters an edit would change. A new size moves every cell."""
    if before.width != after.width:
        return []
    held = before.locked & after.locked
    return sorted(cell for cell in held if before.cells[cell] not in ("", after.cells[cell]))
