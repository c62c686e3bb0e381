"""Scored words, grouped by length and put in the order in which a fill tries them."""

from collections import Counter
from collections.abc import Callable, Mapping
from math import log
from typing import Protocol

_SHORT_LIST = 200


class Layer(Protocol):
    """A list that can be read one length at a time."""

    @property
    def alphabet(self) -> str: ...

    @property
    def lengths(self) -> list[int]: ...

    @property
    def tally(self) -> Counter[int]:
        """How many words have each score."""

    def ranked(self, length: int, least: int | None = None) -> dict[str, int]:
        """The words of that length, best first, down to a score of `least`."""


class RankedWords:
    """A `Layer` of words that are in memory."""

    def __init__(
        self, scores: Mapping[str, int], poll: Callable[[], object] = lambda: None
    ) -> None:
        self._scores = scores
        self._by_length: dict[int, list[str]] = {}
        for word in scores:
            self._by_length.setdefault(len(word), []).append(word)
        letters: set[str] = set()
        counts: Counter[str] = Counter()
        for words in self._by_length.values():
            poll()
            letters.update("".join(words))
            counts.update("".join(words[:: len(words) // 500 + 1]))
        self.alphabet = "".join(sorted(letters))
        self.lengths = sorted(self._by_length)
        self.tally = Counter(scores.values())
        self.keeps_order = len(self.tally) < 2 and len(scores) <= _SHORT_LIST
        """A short list with no scores is an exercise, whose order is meant."""
        self._rarity = {letter: round(-10 * log(counts[letter] + 1)) for letter in letters}

    def rarity(self, word: str) -> int:
        return sum(map(self._rarity.__getitem__, word))

    def ranked(self, length: int, least: int | None = None) -> dict[str, int]:
        words, scores = self._by_length.get(length, []), self._scores
        if least is not None:
            words = [word for word in words if scores[word] >= least]
        if not self.keeps_order:
            # Among equal scores, words of common letters go first: they are easier to cross.
            words = sorted(words, key=self.rarity)
        if len(self.tally) > 1:
            words.sort(key=scores.__getitem__, reverse=True)
        return dict(zip(words, map(scores.__getitem__, words), strict=True))
