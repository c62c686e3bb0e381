"""A puzzle's words, indexed as bitsets by length, position and letter."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from itertools import accumulate
from math import log
from threading import Lock

from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_list import WordList, parse
from resources import resource
from solver.constraints.column import Column
from solver.domains import full

HOLE = "."
"""An empty cell in a pattern."""

# The shares of a list, from its best word down, that a fill would like to keep within.
_TIERS = (0.45, 0.65, 0.78)
_SHORT_LIST = 200

_Sources = tuple[bool, WordList | None, tuple[str, ...], int | None]
_recent: dict[_Sources, "Lexicon"] = {}
_building = Lock()


class WordTable:
    """The words of one length, as listed or best first. A set of them is a bitset over that order.

    `columns[position]` has a value for each letter of the alphabet, and `tiers` are ever
    larger sets of well-scored words. The first of them is `good`.
    """

    def __init__(self, lexicon: "Lexicon", length: int, words: list[str]) -> None:
        if not lexicon.keeps_order:
            # Among equal scores, words of common letters go first: they are easier to cross.
            words = sorted(words, key=lexicon.word_rarity)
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

    def __init__(self, scores: Mapping[str, int], poll: Callable[[], object]) -> None:
        self.scores = scores
        self._by_length: dict[int, list[str]] = {}
        for word in scores:
            self._by_length.setdefault(len(word), []).append(word)
        letters: set[str] = set()
        counts: Counter[str] = Counter()
        tally = Counter(scores.values())
        for words in self._by_length.values():
            poll()
            letters.update("".join(words))
            counts.update("".join(words[:: len(words) // 500 + 1]))
        self.alphabet = tuple(sorted(letters))
        self.codes = {letter: code for code, letter in enumerate(self.alphabet)}
        self.rarity = {letter: round(-10 * log(counts[letter] + 1)) for letter in letters}
        self._least = min(tally, default=0)
        self._span = max(tally, default=0) - self._least
        self.is_scored = self._span > 0
        self.keeps_order = not self.is_scored and len(scores) <= _SHORT_LIST
        """A short list with no scores is an exercise, whose order is meant."""
        self.tier_scores = _tier_scores(tally) if self.is_scored else []
        self._word_tables: dict[int, WordTable] = {}

    def word_rarity(self, word: str) -> int:
        return sum(map(self.rarity.__getitem__, word))

    def quality(self, word: str) -> float:
        """Its score, from 0 for the list's lowest to 1 for its highest."""
        return (self.scores[word] - self._least) / self._span if self._span else 1

    def word_table(self, length: int, poll: Callable[[], object]) -> WordTable:
        if length not in self._word_tables:
            with _one_at_a_time(poll):
                if length not in self._word_tables:
                    self._word_tables[length] = WordTable(
                        self, length, self._by_length.get(length, [])
                    )
        return self._word_tables[length]


def _tier_scores(tally: Counter[int]) -> list[int]:
    """The lowest score in each tier. The list's very lowest is in none, however many have it."""
    scores = sorted(tally, reverse=True)
    totals = list(accumulate(tally[score] for score in scores))
    cuts = {min(bisect_right(totals, totals[-1] * share), len(scores) - 2) for share in _TIERS}
    return [scores[cut] for cut in sorted(cuts)]


def lexicon_for(puzzle: Crossword, poll: Callable[[], object] = lambda: None) -> Lexicon:
    """The puzzle's words at or above its minimum score. The last few lexicons are remembered."""
    sources = puzzle.english, puzzle.word_list, puzzle.words, puzzle.min_score
    if (lexicon := _recent.get(sources)) is not None:
        return lexicon
    with _one_at_a_time(poll):
        if sources not in _recent:
            lexicon = Lexicon(_scores(puzzle, poll), poll)
            for old in list(_recent)[:-2]:
                del _recent[old]
            _recent[sources] = lexicon
        return _recent[sources]


def _scores(puzzle: Crossword, poll: Callable[[], object]) -> Mapping[str, int]:
    # The more personal a list, the later it comes, so that its scores win.
    lists: list[Mapping[str, int]] = [_english()] if puzzle.english else []
    lists += [] if puzzle.word_list is None else [puzzle.word_list.scores(poll)]
    lists.append(parse("\n".join(puzzle.words), poll))
    scores, *others = [each for each in lists if each] or [{}]
    if others:
        scores = {word: score for each in (scores, *others) for word, score in each.items()}
    least = puzzle.min_score
    return scores if least is None else {w: score for w, score in scores.items() if score >= least}


@contextmanager
def _one_at_a_time(poll: Callable[[], object]) -> Iterator[None]:
    """An edit sets off several threads that want the same index. One builds it for all."""
    while not _building.acquire(timeout=0.02):
        poll()
    try:
        yield
    finally:
        _building.release()


@lru_cache(maxsize=1)
def _english() -> dict[str, int]:
    return parse(resource("words", "english.txt").read_text(encoding="utf-8"))
