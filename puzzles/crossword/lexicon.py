"""A puzzle's words, indexed as bitsets by length, position and letter."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from itertools import accumulate
from threading import Lock

from puzzles.crossword.near_repeats import SHARED_RUN, forms, long_runs, stems
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_sources import LayeredScores, WordSources
from solver.constraints.column import Column
from solver.domains import full

HOLE = "."
"""An empty cell in a pattern."""

# The shares of a list, from its best word down, that a fill would like to keep within.
_TIERS = (0.45, 0.65, 0.78)

_recent: dict[WordSources, "Lexicon"] = {}
_building = Lock()


class WordTable:
    """The words of one length, as listed or best first. A set of them is a bitset over that order.

    `columns[position]` has a value for each letter of the alphabet, and `tiers` are ever
    larger sets of well-scored words. The first of them is `good`.
    """

    def __init__(self, lexicon: "Lexicon", length: int, scores: Mapping[str, int]) -> None:
        self.words = words = tuple(scores)
        self.everything = full(len(words))
        self.tiers = [
            full(bisect_right(words, -least, key=lambda word: -scores[word]))
            for least in lexicon.tier_scores
        ]
        self.good = self.tiers[0] if self.tiers else 0
        self._codes = lexicon.codes
        backwards = "".join(reversed(words))
        self.columns = [self._column(backwards[place::length]) for place in range(length)]
        self._near = lru_cache(maxsize=256)(self._near_repeats_of)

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

    def near_repeats(self, entries: Iterable[str]) -> int:
        """The words that are a near repeat of any of these."""
        words = 0
        for entry in entries:
            words |= self._near(entry)
        return words

    def _near_repeats_of(self, entry: str) -> int:
        length, words = len(self.columns), 0
        patterns = {form for stem in stems(entry) for form in forms(stem) if len(form) == length}
        for start in range(length - SHARED_RUN + 1):
            patterns |= {(HOLE * start + run).ljust(length, HOLE) for run in long_runs(entry)}
        for pattern in patterns:
            words |= self.matching(pattern)
        return words


class Lexicon:
    """`scores` holds every word. Each length is indexed when it is first asked for."""

    def __init__(self, scores: LayeredScores) -> None:
        self.scores = scores
        self.alphabet = tuple(scores.alphabet)
        self.codes = {letter: code for code, letter in enumerate(self.alphabet)}
        self._least = min(scores.tally, default=0)
        self._span = max(scores.tally, default=0) - self._least
        self.is_scored = self._span > 0
        self.tier_scores = _tier_scores(scores.tally) if self.is_scored else []
        self._word_tables: dict[int, WordTable] = {}

    def quality(self, word: str) -> float:
        """Its score, from 0 for the list's lowest to 1 for its highest."""
        return (self.scores[word] - self._least) / self._span if self._span else 1

    def word_table(self, length: int, poll: Callable[[], object]) -> WordTable:
        if length not in self._word_tables:
            with _one_at_a_time(poll):
                if length not in self._word_tables:
                    self._word_tables[length] = WordTable(self, length, self.scores.ranked(length))
        return self._word_tables[length]


def _tier_scores(tally: Counter[int]) -> list[int]:
    """The lowest score in each tier. The list's very lowest is in none, however many have it."""
    scores = sorted(tally, reverse=True)
    totals = list(accumulate(tally[score] for score in scores))
    cuts = {min(bisect_right(totals, totals[-1] * share), len(scores) - 2) for share in _TIERS}
    return [scores[cut] for cut in sorted(cuts)]


def lexicon_for(puzzle: Crossword, poll: Callable[[], object] = lambda: None) -> Lexicon:
    """The puzzle's words at or above its minimum score. The last few lexicons are remembered."""
    sources = WordSources.of(puzzle)
    if (lexicon := _recent.get(sources)) is not None:
        return lexicon
    with _one_at_a_time(poll):
        if sources not in _recent:
            lexicon = Lexicon(LayeredScores(sources, poll))
            for old in list(_recent)[:-2]:
                del _recent[old]
            _recent[sources] = lexicon
        return _recent[sources]


@contextmanager
def _one_at_a_time(poll: Callable[[], object]) -> Iterator[None]:
    """An edit sets off several threads that want the same index. One builds it for all."""
    while not _building.acquire(timeout=0.02):
        poll()
    try:
        yield
    finally:
        _building.release()
