"""What several formats cannot hold, in the same words."""

from collections.abc import Iterable
from typing import Any

from puzzles.crossword.formats.extras import field_names
from puzzles.crossword.puzzle import Crossword
from puzzles.files.losses import present


def broken_links(puzzle: Crossword) -> list[str]:
    later = (puzzle.layout.starting_at(place) for c in puzzle.clues for place in c.continued)
    return present(
        (not all(slot and slot.number for slot in later), "links to slots that have gone")
    )


def clue_fields(rests: Iterable[dict[str, Any]]) -> list[str]:
    """From what is left of each clue's extras."""
    names = {name for rest in rests for name in rest}
    others = field_names(names - {"clue"})
    return present(("clue" in names, "text formatting"), (others, f"the clues' fields ({others})"))
