"""Entries that an editor would count as the same word twice.

Two entries are near repeats if they are forms of one word (EATS, EATING, ATE), or share a run of
six letters. Forms are told by English spelling alone, so BUT and BUTTER count too.
"""

import re
from functools import lru_cache

from puzzles.crossword.irregular_forms import IRREGULAR_FORMS

SHARED_RUN = 6

_SHORTEST_STEM = 3
_ENDINGS = ("ED", "ING", "ER", "ERS")
_STEM_OF = {form: stem for stem, forms in IRREGULAR_FORMS.items() for form in forms}
_VOWEL = re.compile("[AEIOUY]")
_CONSONANT_Y = re.compile("[^AEIOU]Y$")
_MAY_DOUBLE = re.compile("[AEIOU][^AEIOUWXY]$")
_MUST_DOUBLE = re.compile("[^AEIOU]*[AEIOU][^AEIOUWXY]")


def are_near_repeats(one: str, other: str) -> bool:
    """Both are folded. An entry is a near repeat of itself."""
    return not roots(one).isdisjoint(roots(other))


@lru_cache(maxsize=2**14)
def roots(entry: str) -> frozenset[str]:
    """What no other entry may have: its stems, and its long runs, each marked with a dash."""
    return frozenset([*stems(entry), *(f"-{run}" for run in long_runs(entry))])


def long_runs(entry: str) -> list[str]:
    return [entry[start : start + SHARED_RUN] for start in range(len(entry) - SHARED_RUN + 1)]


def stems(entry: str) -> set[str]:
    """The entry itself, and whatever it could be a form of."""
    guesses = {_STEM_OF.get(entry, entry)}
    for ending in ("S", "ES", *_ENDINGS):
        if entry.endswith(ending):
            rest = entry.removesuffix(ending)
            guesses |= {rest, rest + "E", rest[:-1], rest[:-1] + "Y"}
    return {entry} | {stem for stem in guesses if entry in forms(stem)}


def forms(stem: str) -> set[str]:
    """The stem, its plural, and what it makes with -ED, -ING and -ER."""
    found = {stem, *IRREGULAR_FORMS.get(stem, ())}
    if len(stem) < _SHORTEST_STEM or not _VOWEL.search(stem):
        return found
    if not stem.endswith("S"):
        found.add(stem + "S")
    if stem.endswith(("S", "X", "Z", "CH", "SH", "O")):
        found.add(stem + "ES")
    if stem.endswith("EE"):
        # SEED and BEER are not from SEE and BEE, but FREED is from FREE.
        return found | {stem + "ING", *([stem + "D"] if len(stem) > _SHORTEST_STEM else [])}
    if _CONSONANT_Y.search(stem):
        return found | {stem + "ING", *(stem[:-1] + end for end in ("IES", "IED", "IER", "IERS"))}
    if stem.endswith("E"):
        starts = [stem[:-1]] if _VOWEL.search(stem[:-1]) else []
    else:
        starts = [] if _MUST_DOUBLE.fullmatch(stem) else [stem]
        starts += [stem + stem[-1]] if _MAY_DOUBLE.search(stem) else []
    return found | {start + ending for start in starts for ending in _ENDINGS}
