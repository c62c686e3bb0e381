"""Block patterns for a set of locked entries. Each is valid, and comes with a fill."""

from collections.abc import Iterator
from itertools import groupby
from random import Random

from puzzles.crossword import editing, fills
from puzzles.crossword.block_search import SHORTEST, BlockSearch
from puzzles.crossword.budget import Budget
from puzzles.crossword.connectivity import parts
from puzzles.crossword.layout import DIRECTIONS, Direction
from puzzles.crossword.lexicon import HOLE, lexicon_for
from puzzles.crossword.puzzle import BLOCK, Crossword
from puzzles.crossword.refilling import refill
from puzzles.crossword.word_list import fold
from puzzles.errors import PuzzleError
from solver import Monitor, Settings

_DEAD_ENDS = 60
_MOST_VARIETY = 6
_PATIENCE = 300
"""It gives up after this many patterns in a row that are old, invalid or not filled."""

Entry = tuple[Direction, tuple[int, ...]]


def usual_word_limit(puzzle: Crossword) -> int:
    """American editors take 78 words in a 15×15, and 140 in a 21×21. Others go by their area."""
    area = len(puzzle.cells)
    by_area = 78 * area / 225 if area <= 225 else 78 + (area - 225) * (140 - 78) / (441 - 225)
    return max(round(by_area), puzzle.width + puzzle.height)


def locked_entries(puzzle: Crossword) -> list[Entry]:
    """The runs of locked letters that are meant as words, though no block may end them yet.

    Where entries are stacked, the short runs across the stack are not.
    """
    width, count = puzzle.width, len(puzzle.cells)
    lines: dict[Direction, list[range]] = {
        "across": [range(start, start + width) for start in range(0, count, width)],
        "down": [range(start, count, width) for start in range(width)],
    }
    locked = puzzle.locked & fills.lettered(puzzle)
    runs = [
        (direction, tuple(run))
        for direction in DIRECTIONS
        for line in lines[direction]
        for is_locked, run in groupby(line, locked.__contains__)
        if is_locked
    ]
    found: list[Entry] = []
    covered: set[int] = set()
    for direction, cells in sorted(runs, key=lambda run: -len(run[1])):
        slot = puzzle.layout.slot_at.get((cells[0], direction))
        is_whole_slot = slot is not None and slot.cells == cells
        if len(cells) >= SHORTEST and (is_whole_slot or not covered.issuperset(cells)):
            found.append((direction, cells))
            covered.update(cells)
    return found


def suggestions(
    puzzle: Crossword,
    symmetry: str,
    most_words: int,
    keep_blocks: bool,
    seed: int,
    monitor: Monitor,
) -> Iterator[Crossword]:
    """The puzzle with other blocks, its locked letters and a fill, again and again.

    Every square is in two words of three letters or more, and the grid holds together.
    Raises `PuzzleError` if the locks rule that out, and `GaveUp` when the monitor does.
    """
    start, rng = _start(puzzle, symmetry, keep_blocks), Random(seed)
    texts = [BLOCK if text == BLOCK else fold(text) or text or HOLE for text in start.cells]
    orbits = {frozenset(editing.images(start, [cell], symmetry)) for cell in range(len(texts))}
    groups = sorted(sorted(orbit) for orbit in orbits if not any(start.cells[c] for c in orbit))
    given = {"".join(texts[cell] for cell in cells) for _, cells in locked_entries(puzzle)}
    lexicon = lexicon_for(puzzle, monitor.poll)
    search = BlockSearch(texts, start.width, groups, given, lexicon, monitor.poll)
    seen, failures, caution, variety = set(), 0, 1.0, 0.0
    while failures < _PATIENCE:
        failures += 1
        pattern = search.pattern(most_words, caution, variety, rng)
        blocks = frozenset(cell for cell, text in enumerate(pattern) if text == BLOCK)
        grid = start.with_cells(dict.fromkeys(blocks, BLOCK))
        if blocks in seen or not _is_valid(grid, most_words):
            caution = rng.uniform(0.5, 2)
            variety = min(variety + 1, _MOST_VARIETY) if blocks in seen else variety / 2
            continue
        seen.add(blocks)
        budget = Budget(monitor, _DEAD_ENDS + 4 * failures)
        answer = refill(grid, frozenset(), Settings(seed=rng.getrandbits(32)), budget)
        monitor.poll()
        caution = max(0.5, caution * 0.9) if answer.solutions else min(3, caution * 1.25)
        if answer.solutions:
            failures = 0
            yield fills.with_fill(grid, answer.solutions[0])


def _start(puzzle: Crossword, symmetry: str, keep_blocks: bool) -> Crossword:
    """The locked letters, and the blocks that every pattern must have."""
    width, cells = puzzle.width, puzzle.cells
    locked = puzzle.locked & fills.lettered(puzzle)
    needed = {cell for cell, text in enumerate(cells) if text == BLOCK and keep_blocks}
    needed |= puzzle.voids
    for direction, run in locked_entries(puzzle):
        step = 1 if direction == "across" else width
        for end in (run[0] - step, run[-1] + step):
            if 0 <= end < len(cells) and (step == width or end // width == run[0] // width):
                needed.add(end)
    for cell in sorted(needed):
        if clash := locked & editing.images(puzzle, [cell], symmetry):
            raise PuzzleError(
                f"the block at {puzzle.cell_name(cell)} needs a partner at "
                f"{puzzle.cell_name(min(clash))}, which is locked. Entries that face each other "
                "must be equally long, or choose another symmetry"
            )
    blocks = editing.images(puzzle, needed, symmetry)
    texts = {c: BLOCK if c in blocks else "" for c in range(len(cells)) if c not in locked}
    kept = {(run[0], direction) for direction, run in locked_entries(puzzle)}
    clues = tuple(c for c in puzzle.clues if kept.issuperset((c.place, *c.continued)))
    none = frozenset[int]()
    return puzzle.with_cells(texts).replace(
        clues=clues, bars_right=none, bars_below=none, selection=none, progress=(), marks=()
    )


def _is_valid(grid: Crossword, most_words: int) -> bool:
    slots, squares = grid.layout.slots, len(grid.cells) - grid.cells.count(BLOCK)
    return (
        0 < len(slots) <= most_words
        and min(len(slot.cells) for slot in slots) >= SHORTEST
        and len(grid.layout.slot_at) == 2 * squares
        and len(parts(grid)) == 1
    )
