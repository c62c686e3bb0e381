"""Clues whose answers have changed.

A clue names its answer only once the grid has another. So one that is read from a file counts as
written for that file's answer, and an answer that comes back leaves no trace.
"""

from msgspec.structs import replace

from puzzles.crossword import links
from puzzles.crossword.layout import Place
from puzzles.crossword.puzzle import Clue, Crossword
from puzzles.english import listed


def marked(before: Crossword, after: Crossword) -> Crossword:
    """An edited puzzle, in which each clue that has lost its answer remembers it."""
    if (before.cells, before.layout) == (after.cells, after.layout):
        return after

    def earlier(place: Place) -> Place:
        row, column = divmod(place[0], after.width)
        return row * before.width + column, place[1]

    def mark(clue: Clue) -> Clue:
        if not clue.text.strip():
            return clue
        parts = tuple(map(earlier, clue.continued))
        old = clue.written_for or _answer(before, Clue(*earlier(clue.place), "", continued=parts))
        return replace(clue, written_for="" if old == _answer(after, clue) else old)

    return after.replace(clues=tuple(map(mark, after.clues)))


def _answer(puzzle: Crossword, clue: Clue) -> str:
    """Nothing, unless it is complete."""
    texts = [puzzle.cells[cell] for slot in links.chain_of(puzzle, clue) for cell in slot.cells]
    return "".join(texts) if all(texts) else ""


def warning(puzzle: Crossword) -> str:
    """A sentence that names them, if there are any."""
    names = [puzzle.layout.slot_at[clue.place].name for clue in puzzle.outdated_clues()]
    if len(names) == 1:
        return f"The clue at {names[0]} was written for another answer."
    return f"The clues at {listed(names, most=2)} were written for other answers." if names else ""
