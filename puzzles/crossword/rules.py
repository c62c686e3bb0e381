"""Whether a fill is right, by the rules alone."""

import re
from collections.abc import Iterator

from puzzles.crossword.irregular_forms import IRREGULAR_FORMS
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.puzzle import BLOCK, Crossword, Fill
from puzzles.crossword.word_list import fold

# A stem's shape, with the part that stays in brackets. In an ending, 2 doubles its last letter.
_SPELLING = (
    ("(.EE)", "ING"),
    ("(.*EE)", "ING D"),
    ("(.*[^AEIOU])Y", "YING IES IED IER IERS"),
    ("([^AEIOUY]*)E", ""),
    ("(.*)E", "ED ING ER ERS"),
    ("([^AEIOU]*[AEIOU][^AEIOUWXY])", "2ED 2ING 2ER 2ERS"),
    ("(.*[AEIOU][^AEIOUWXY])", "ED ING ER ERS 2ED 2ING 2ER 2ERS"),
    ("(.*)", "ED ING ER ERS"),
)


def is_solution(puzzle: Crossword, fill: Fill) -> bool:
    """It keeps what was typed, spells allowed words in the slots to fill, and repeats none."""
    if len(fill) != len(puzzle.cells):
        return False
    for typed, text in zip(puzzle.cells, fill, strict=True):
        if text != typed and (typed or len(text) != 1 or text == BLOCK):
            return False
    known, banned = lexicon_for(puzzle).scores, set(map(fold, puzzle.banned))
    entries, new = list[str](), list[int]()
    for run in _runs(puzzle):
        entry = "".join(fold(fill[cell]) or fill[cell] for cell in run)
        if not all(puzzle.cells[cell] for cell in run):
            if puzzle.selection and puzzle.selection.isdisjoint(run):
                continue
            if not all(fill[cell] for cell in run) or entry not in known or entry in banned:
                return False
            new.append(len(entries))
        entries.append(entry)
    if puzzle.avoids_near_repeats and _has_near_repeat(entries, new):
        return False
    return puzzle.allow_repeats or len(set(entries)) == len(entries)


def _has_near_repeat(entries: list[str], new: list[int]) -> bool:
    """Entries that were both typed in full may be as alike as their setter wishes."""
    for index in new:
        entry, others = entries[index], " ".join(["", *entries[:index], *entries[index + 1 :], ""])
        if any(entry[start : start + 6] in others for start in range(len(entry) - 5)):
            return True
        starts = [entry[:end] for end in range(max(len(entry) - 4, 1), len(entry) + 1)]
        stems = {start + last for start in starts for last in ("", "E", "Y")}
        stems |= {stem for stem, forms in IRREGULAR_FORMS.items() if entry in forms}
        families = [family for family in map(_family, stems) if entry in family]
        if any(f" {form} " in others for family in families for form in family):
            return True
    return False


def _family(stem: str) -> list[str]:
    """A stem and its forms, by the first of the spelling rules that suits it."""
    family = [stem, *IRREGULAR_FORMS.get(stem, ())]
    if len(stem) < 3 or not set(stem) & set("AEIOUY"):
        return family
    family += [stem + "S"] * (stem[-1] != "S")
    family += [stem + "ES"] * (stem[-1] in "SXZO" or stem[-2:] in ("CH", "SH"))
    for shape, endings in _SPELLING:
        if match := re.fullmatch(shape, stem):
            return family + [match[1] + each.replace("2", stem[-1]) for each in endings.split()]
    return family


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
