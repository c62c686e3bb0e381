"""Which lists a puzzle is filled from, and whose score for a word wins."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from puzzles.crossword import own_lists
from puzzles.crossword.own_lists import OwnLists
from puzzles.crossword.packed_words import PackedWords, unpack
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.ranked_words import Layer, RankedWords
from puzzles.crossword.word_list import WordList, parse
from resources import resource

COLLABORATIVE_FILE = "collaborative.words"


class WordSources(NamedTuple):
    """All that a puzzle's words depend on. The more particular a source, the later it comes."""

    scowl: bool
    collaborative: bool
    word_list: WordList | None
    own: OwnLists
    typed: tuple[str, ...]
    least: int | None

    @classmethod
    def of(cls, puzzle: Crossword) -> "WordSources":
        return cls(
            puzzle.english and not puzzle.collaborative,
            puzzle.uses_collaborative,
            puzzle.word_list,
            own_lists.read() if puzzle.own_lists else OwnLists(),
            puzzle.words,
            puzzle.lowest_score,
        )


class LayeredScores(Mapping[str, int]):
    """The words at or above the minimum score. Each length is read when it is first asked for.

    tally  how many words have each score, counting a word once for each list that has it
    """

    def __init__(self, sources: WordSources, poll: Callable[[], object]) -> None:
        typed, own = parse("\n".join(sources.typed), poll), sources.own
        self._least, self._banned = sources.least, set(own.banned) - typed.keys()
        below = _scowl() if sources.scowl else {}
        if sources.word_list is not None:
            copy = sources.word_list.scores(poll)
            below = {**below, **copy} if below else copy
        stored, above = own.in_use(), dict(own.scores) | typed
        self.plain: RankedWords | None = None
        """The only layer, if no list is a packed one."""
        self._unlimited: Mapping[str, int] = {}
        if sources.collaborative or stored:
            shipped = [_collaborative()] if sources.collaborative else []
            layers: list[Layer] = [*shipped, RankedWords(below, poll), *stored, RankedWords(above)]
            self._layers = [each for each in layers if each.lengths]
        else:
            self._unlimited = {**below, **above} if above else below
            self.plain = RankedWords(self._usable(self._unlimited), poll)
            self._layers = [self.plain]
        self.alphabet = sorted({letter for each in self._layers for letter in each.alphabet})
        self.lengths = sorted({length for each in self._layers for length in each.lengths})
        tally = sum((each.tally for each in self._layers), Counter[int]())
        self.tally = Counter({score: n for score, n in tally.items() if self._is_enough(score)})
        self._ranked: dict[int, Mapping[str, int]] = {}
        self._listed: dict[int, Mapping[str, int]] = {}

    def _is_enough(self, score: int) -> bool:
        return self._least is None or score >= self._least

    def _usable(self, scores: Mapping[str, int]) -> Mapping[str, int]:
        least, banned = self._least, self._banned
        if least is not None:
            scores = {word: score for word, score in scores.items() if score >= least}
        return {w: score for w, score in scores.items() if w not in banned} if banned else scores

    def ranked(self, length: int) -> Mapping[str, int]:
        """The words of one length, in the order in which a fill tries them."""
        if length not in self._ranked:
            first, *others = self._layers
            scores = first.ranked(length, self._least)
            overrides = [ranked for each in others if (ranked := each.ranked(length))]
            for each in overrides:
                scores |= each
            for word in self._banned:
                scores.pop(word, None)
            if overrides:
                usable = self._usable(scores)
                scores = {
                    w: usable[w] for w in sorted(usable, key=usable.__getitem__, reverse=True)
                }
            self._ranked[length] = scores
        return self._ranked[length]

    def listed(self, word: str) -> int | None:
        """Its score even if that is below the minimum, or it is banned. None if no list has it."""
        if self.plain is not None:
            return self._unlimited.get(word)
        if (score := self.get(word)) is not None:
            return score
        if (length := len(word)) not in self._listed:
            ranked = (each.ranked(length) for each in self._layers)
            self._listed[length] = {w: score for each in ranked for w, score in each.items()}
        return self._listed[length].get(word)

    def __getitem__(self, word: str) -> int:
        return self.ranked(len(word))[word]

    def __iter__(self) -> Iterator[str]:
        return (word for length in self.lengths for word in self.ranked(length))

    def __len__(self) -> int:
        return self.count(lambda: None)

    def count(self, poll: Callable[[], object]) -> int:
        """This reads every length, after which no look-up has to wait."""
        total = 0
        for length in self.lengths:
            poll()
            total += len(self.ranked(length))
        return total


def copy_of_own_lists(
    puzzle: Crossword, poll: Callable[[], object]
) -> tuple[WordList | None, tuple[str, ...]]:
    """The `word_list` and the further bans with which a puzzle has the same words anywhere."""
    own = own_lists.read()
    scores = dict(puzzle.word_list.scores(poll)) if puzzle.word_list else {}
    for layer in own.in_use():
        for length in layer.lengths:
            poll()
            scores |= layer.ranked(length)
    scores |= dict(own.scores)
    bans = set(own.banned).difference(parse("\n".join(puzzle.words)))
    copy = WordList.of("A copy of my lists", scores) if scores else None
    return copy, tuple(sorted(bans))


@cache
def _scowl() -> Mapping[str, int]:
    return parse(resource("words", "english.txt").read_text(encoding="utf-8"))


@cache
def _collaborative() -> PackedWords:
    return unpack(resource("words", COLLABORATIVE_FILE).read_bytes())
