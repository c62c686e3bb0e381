"""A puzzle's words, indexed as bitsets by length, position and letter."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from math import log

from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_list import WordList, parse
from resources import resource
from solver.constraints.column import Column
from solver.domains import full

HOLE = "."
"""An empty cell in a pattern."""

# The shares of a list, from its best word down, that a fill would like to keep within.
_TIERS = (0.45, 0.65, 0.78)

_Sources = tuple[bool, WordList | None, tuple[str, ...], int | None]
_recent: dict[_Sources, "Lexicon"] = {}


class Shelf:
    """The words of one length, best first. A set of them is a bitset over that order.

    `columns[position]` has a value for each letter of the alphabet, and `tiers` are ever
    larger sets of well-scored words. The first of them is `good`.
    """

    def __init__(self, lexicon: "Lexicon", length: int, words: list[str]) -> None:
        # Among equal scores, words of common letters go first: they are easier to cross.
        words = sorted(words, key=lambda word: sum(map(lexicon.rarity.__getitem__, word)))
        if lexicon.is_scored:
            words.sort(key=lexicon.scores.__getitem__, reverse=True)
        self.words = tuple(words)
        self.everything = full(len(words))
        self.tiers = [
            full(bisect_right(words, -least, key=lambda word: -lexicon.scores[word]))
            for least in lexicon.tier_scores
        ]
        self.good = self.tiers[0] if self.tiers else 0
        self._codes = lexicon.codes
        backwards = "".join(reversed(words))
        self.columns = [self._column(backwards[place::length]) for place in range(length)]

    def _column(self, letters: str) -> Column:
        """Split the words by each bit of their letter's code: 5 passes where 26 would be plain."""
        sets = [self.everything]
        for bit in reversed(range((len(self._codes) - 1).bit_length())):
            digits = {ord(letter): "01"[code >> bit & 1] for letter, code in self._codes.items()}
            ones = int("0" + letters.translate(digits), 2)
            sets = [half for words in sets for half in (words & ~ones, words & ones)]
        return Column(sets[: len(self._codes)])

    def matching(self, pattern: str) -> int:
        words = self.everything
        for column, letter in zip(self.columns, pattern, strict=True):
            if letter != HOLE:
                words &= column.rows_with[self._codes[letter]] if letter in self._codes else 0
        return words


class Lexicon:
    """`scores` holds every word. Each length is indexed when it is first asked for."""

    def __init__(self, scores: dict[str, int], poll: Callable[[], object]) -> None:
        self.scores = scores
        self._by_length: dict[int, list[str]] = {}
        for word in scores:
            self._by_length.setdefault(len(word), []).append(word)
        letters: set[str] = set()
        counts: Counter[str] = Counter()
        for words in self._by_length.values():
            poll()
            letters.update("".join(words))
            counts.update("".join(words[:: len(words) // 500 + 1]))
        self.alphabet = tuple(sorted(letters))
        self.codes = {letter: code for code, letter in enumerate(self.alphabet)}
        self.rarity = {letter: round(-10 * log(counts[letter] + 1)) for letter in letters}
        distinct = set(scores.values()) or {0}
        self._least, self._span = min(distinct), max(distinct) - min(distinct)
        self.is_scored = self._span > 0
        ranked = sorted(scores.values(), reverse=True) if self.is_scored else []
        cuts = {ranked[int(len(ranked) * share)] for share in _TIERS if ranked}
        # Where most words have the lowest score, the tier is whatever scores more.
        self.tier_scores = sorted({max(cut, self._least + 1) for cut in cuts}, reverse=True)
        self._shelves: dict[int, Shelf] = {}

    def quality(self, word: str) -> float:
        """Its score, from 0 for the list's lowest to 1 for its highest."""
        return (self.scores[word] - self._least) / self._span if self._span else 1

    def shelf(self, length: int) -> Shelf:
        if length not in self._shelves:
            self._shelves.setdefault(length, Shelf(self, length, self._by_length.get(length, [])))
        return self._shelves[length]


def lexicon_for(puzzle: Crossword, poll: Callable[[], object] = lambda: None) -> Lexicon:
    """The puzzle's words at or above its minimum score. The last few lexicons are remembered."""
    sources = puzzle.english, puzzle.word_list, puzzle.words, puzzle.min_score
    if (lexicon := _recent.get(sources)) is not None:
        return lexicon
    # The more personal a list, the later it comes, so that its scores win.
    scores = dict(_english()) if puzzle.english else {}
    if puzzle.word_list is not None:
        scores |= parse(puzzle.word_list.text(), poll)
    scores |= parse("\n".join(puzzle.words), poll)
    if puzzle.min_score is not None:
        scores = {word: score for word, score in scores.items() if score >= puzzle.min_score}
    lexicon = Lexicon(scores, poll)
    for old in list(_recent)[:-2]:
        _recent.pop(old, None)
    return _recent.setdefault(sources, lexicon)


@lru_cache(maxsize=1)
def _english() -> dict[str, int]:
    return parse(resource("words", "english.txt").read_text(encoding="utf-8"))
