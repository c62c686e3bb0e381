"""A crossword as its player sees it.

With clues and a full grid, the grid's letters are the answers, and are hidden. Otherwise they
are givens.
"""

from typing import TYPE_CHECKING

from puzzles.crossword import fills
from puzzles.crossword.formats.extras import unpack
from puzzles.crossword.layout import DIRECTIONS, Direction, Slot
from puzzles.crossword.puzzle import BLOCK, Crossword, Fill
from puzzles.crossword.word_list import fold

if TYPE_CHECKING:
    from puzzles.crossword.open_slots import OpenSlots

_LONGEST_TITLE = 55


def is_clued(puzzle: Crossword) -> bool:
    return any(clue.text for clue in puzzle.clues)


def has_answers(puzzle: Crossword) -> bool:
    return is_clued(puzzle) and all(puzzle.cells[cell] for cell, _ in puzzle.layout.slot_at)


def lacks_answers(puzzle: Crossword) -> bool:
    """Whether it was published without a solution, or with a scrambled one."""
    lettered = (cell for cell, text in enumerate(puzzle.cells) if text not in ("", BLOCK))
    return _is_mostly_clued(puzzle) and puzzle.givens.issuperset(lettered) and "" in puzzle.cells


def is_for_solving(puzzle: Crossword) -> bool:
    """Whether it looks finished, so that whoever opens it may well want to solve it."""
    return lacks_answers(puzzle) or (_is_mostly_clued(puzzle) and has_answers(puzzle))


def _is_mostly_clued(puzzle: Crossword) -> bool:
    return 2 * sum(bool(clue.text) for clue in puzzle.clues) > len(puzzle.layout.slots)


def why_unchecked(puzzle: Crossword) -> str:
    if unpack(puzzle.extras).scrambled:
        return "its answers are scrambled, so there are no hints, but a right grid is recognised"
    return "it stores no answers, so there are no hints, and your entries cannot be checked"


def is_writable(character: str) -> bool:
    """Symbols are allowed, since some answers have them."""
    return character.isprintable() and character not in f" .{BLOCK}"


def clean_grid(puzzle: Crossword) -> Fill:
    """The blocks and the givens. A fill that is not accepted would spoil the game."""
    if not has_answers(puzzle):
        return fills.without(puzzle, puzzle.filled).cells if puzzle.filled else puzzle.cells
    cells = enumerate(puzzle.cells)
    return tuple([text if text == BLOCK or cell in puzzle.givens else "" for cell, text in cells])


def unsolved(puzzle: Crossword) -> Crossword:
    return puzzle.replace(cells=clean_grid(puzzle), filled=frozenset())


def entries(puzzle: Crossword) -> dict[int, str]:
    """The player's letters, less any that a given or a block has since covered."""
    grid = clean_grid(puzzle) if puzzle.progress else ()
    written = enumerate(puzzle.progress)
    return {cell: text for cell, text in written if text not in ("", BLOCK) and not grid[cell]}


def as_played(puzzle: Crossword) -> Fill:
    """The blocks, the givens and the player's letters."""
    written = entries(puzzle)
    return tuple([written.get(cell, text) for cell, text in enumerate(clean_grid(puzzle))])


def plain(text: str) -> str:
    return fold(text) or text


def is_right(entry: str, answer: str) -> bool:
    """Accents do not count, and a rebus's first letter will do, as is the custom."""
    return plain(entry) in (plain(answer), plain(answer)[:1])


def clue_lists(puzzle: Crossword) -> dict[Direction, dict[int, str]]:
    """For each direction, the numbered clues by the cells where they start."""
    written = {(clue.cell, clue.direction): clue.wording for clue in puzzle.clues}
    unclued = {(slot.cells[0], slot.direction): "" for slot in puzzle.layout.slots if slot.number}
    lists: dict[Direction, dict[int, str]] = {direction: {} for direction in DIRECTIONS}
    for (cell, direction), text in sorted((unclued | written).items()):
        number = puzzle.layout.numbers.get(cell)
        if number or (cell, direction) in puzzle.layout.slot_at:
            lists[direction][cell] = f"{number or puzzle.cell_name(cell)}.  {text or '(no clue)'}"
    return lists


def notes(puzzle: Crossword) -> list[str]:
    """What a player should read first. Some files put instructions in an overlong title."""
    title = [puzzle.title] if len(puzzle.title) > _LONGEST_TITLE else []
    return [line.strip() for line in (*title, *puzzle.notes.splitlines()) if line.strip()]


def easiest_slot(puzzle: Crossword, cell: int | None = None) -> Slot | None:
    """Of the unfinished slots, or those through one cell, a clued one with most to go on."""
    grid, clued = as_played(puzzle), {(c.cell, c.direction) for c in puzzle.clues if c.text}

    def ease(slot: Slot) -> tuple[bool, float]:
        known = sum(bool(grid[each]) for each in slot.cells)
        return (slot.cells[0], slot.direction) in clued, known / len(slot.cells)

    slots = [slot for slot in puzzle.layout.slots if cell is None or cell in slot.cells]
    return max((slot for slot in slots if ease(slot)[1] < 1), key=ease, default=None)


def to_solve(puzzle: Crossword) -> Crossword:
    """The grid that Solve starts from. Stored answers stand, even if one is there twice."""
    if has_answers(puzzle):
        return puzzle.replace(allow_repeats=True)
    puzzle = fills.reopened(puzzle)
    return puzzle.replace(cells=as_played(puzzle)) if puzzle.progress else puzzle


def fault_in_entries(puzzle: Crossword, open_slots: "OpenSlots") -> str:
    """What is wrong with the player's letters that filling `to_solve` would not show."""
    written = entries(puzzle)
    if not written or lacks_answers(puzzle):
        return ""
    if has_answers(puzzle):
        pairs = [(text, puzzle.cells[cell]) for cell, text in written.items()]
        wrong = sum(bool(answer) and not is_right(text, answer) for text, answer in pairs)
        return f"{wrong} of your letters {'is' if wrong == 1 else 'are'} wrong" if wrong else ""
    banned = set(map(fold, puzzle.banned))
    for slot, word in open_slots.entries.items():
        allowed = word in open_slots.lexicon.scores and word not in banned
        if not allowed and not written.keys().isdisjoint(slot.cells):
            return f"your {word} at {slot.name} is not among the words allowed"
    return ""
