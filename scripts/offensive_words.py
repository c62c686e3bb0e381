"""Finds the slurs and obscenities among crossword entries, which are written without spaces.

An entry is divided into its likeliest words, so that HOTWATER and CLASSACT are not taken for what
their letters happen to spell.
"""

import re
from collections.abc import Mapping
from pathlib import Path

LABELS = Path(__file__).with_name("offensive_words.txt")

# What each kind of word costs in a division. The cheapest division is the likeliest.
_OFFENSIVE, _NAME, _STRAY_LETTER = 1.3, 2.2, 3.0
_COMMON_SCORE = 40
_LONGEST_WORD = 16


def forms(word: str) -> set[str]:
    """A word and its regular inflections."""
    stem = word[:-1] + "I" if word.endswith("Y") else word.removesuffix("E")
    bare, doubled = word.removesuffix("E"), word + word[-1]
    plurals = {word + "S", word + "ES"} if word[-1] in "SOHXZ" else {word + "S"}
    short = re.fullmatch("[^AEIOU]*[AEIOUY][^AEIOUY]", word)
    verbs = {doubled + "ED", doubled + "ING"} if short else {stem + "ED", bare + "ING"}
    return {word, *plurals, *verbs, *([stem + "ES"] if word.endswith("Y") else [])}


def _sections() -> dict[str, list[str]]:
    text = re.sub("#.*", "", LABELS.read_text(encoding="utf-8"))
    return {name: body.upper().split() for name, body in re.findall(r"\[(\w+)\]([^[]*)", text)}


def _inflected(labels: list[str]) -> set[str]:
    return {form for each in labels for form in ([each[1:]] if each[0] == "=" else forms(each))}


class OffensiveWords:
    """`english` is a clean, scored list of single words. `entries` supply names."""

    def __init__(self, english: Mapping[str, int], entries: Mapping[str, int]) -> None:
        sections = _sections()
        self._anywhere = re.compile("|".join(sections["anywhere"]))
        self._always = re.compile("|".join(sections["always"]))
        innocent = sorted(sections["innocent"], key=len, reverse=True)
        self._innocent = re.compile("|".join(re.sub("=(.*)", r"^\1$", each) for each in innocent))
        self._words, self._alone = _inflected(sections["words"]), _inflected(sections["alone"])
        self._suspect = re.compile("|".join(sorted(self._words)))
        self._common = {"A", "I", "S"} | {w for w, s in english.items() if s >= _COMMON_SCORE}
        names = (each for each in entries if len(each) > 3 and not self._suspect.search(each))
        self._costs = {
            **dict.fromkeys(names, _NAME),
            **{word: 2.4 - score / 50 for word, score in english.items()},
            "A": 1.0,
            "I": 1.0,
            "S": 1.5,
            **dict.fromkeys(self._words, _OFFENSIVE),
        }

    def __contains__(self, entry: str) -> bool:
        if entry in self._alone or entry in self._words or self._always.search(entry):
            return True
        parts = self._innocent.split(entry)
        return any(self._anywhere.search(part) or self._has_word(part) for part in parts)

    def _has_word(self, text: str) -> bool:
        if not self._suspect.search(text):
            return False
        words = self._divided(text)
        # Three letters turn up in many a name, so they count only among common words.
        plain = all(word in self._common or word in self._words for word in words)
        return any(word in self._words and (plain or len(word) > 3) for word in words)

    def _divided(self, text: str) -> list[str]:
        best: list[tuple[float, list[str]]] = [(0, [])]
        for end in range(1, len(text) + 1):
            choices = [(best[-1][0] + _STRAY_LETTER, [*best[-1][1], text[end - 1]])]
            for start in range(max(0, end - _LONGEST_WORD), end):
                if (word := text[start:end]) in self._costs:
                    choices.append((best[start][0] + self._costs[word], [*best[start][1], word]))
            best.append(min(choices))
        return best[-1][1]
