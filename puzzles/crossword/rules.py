"""Whether a fill is right, by the rules alone."""

from collections.abc import Iterator

from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.puzzle import BLOCK, Crossword, Fill
from puzzles.crossword.word_list import fold


def is_solution(puzzle: Crossword, fill: Fill) -> bool:
    """It keeps what was typed, spells allowed words in the slots to fill, and repeats none."""
    if len(fill) != len(puzzle.cells):
        return False
    for typed, text in zip(puzzle.cells, fill, strict=True):
        if text != typed and (typed or len(text) != 1 or text == BLOCK):
            return False
    known, banned = lexicon_for(puzzle).scores, set(map(fold, puzzle.banned))
    entries = []
    for run in _runs(puzzle):
        entry = "".join(fold(fill[cell]) or fill[cell] for cell in run)
        if not all(puzzle.cells[cell] for cell in run):
            if puzzle.selection and puzzle.selection.isdisjoint(run):
                continue
            if not all(fill[cell] for cell in run) or entry not in known or entry in banned:
                return False
        entries.append(entry)
    return puzzle.allow_repeats or len(set(entries)) == len(entries)


def _runs(puzzle: Crossword) -> Iterator[list[int]]:
    width, count = puzzle.width, len(puzzle.cells)
    lines = [(range(start, start + width), puzzle.bars_right) for start in range(0, count, width)]
    lines += [(range(start, count, width), puzzle.bars_below) for start in range(width)]
    for line, bars in lines:
        runs: list[list[int]] = [[]]
        for cell in line:
            if puzzle.cells[cell] != BLOCK:
                runs[-1].append(cell)
            if puzzle.cells[cell] == BLOCK or cell in bars:
                runs.append([])
        yield from (run for run in runs if len(run) > 1)
