"""A search recorded from its start, for as long as it fits in memory."""

import sys
from collections.abc import Callable
from typing import Any

from app.history.record import MEMORY_BUDGET, History
from app.running.feed import Feed
from puzzles import Answer, PuzzleError
from puzzles.kind import Encoding, Puzzle
from solver import Settings

BUDGET = MEMORY_BUDGET // 3
"""Two of these, and the tree that is made of them, take about as much as one watched search."""

FULL = "its record filled the memory allowed"
STOPPED = "you stopped it"


class Recording:
    """Unlike a watched search it drops no step. It is cut short instead, and `cut` says why."""

    def __init__(
        self, puzzle: Puzzle, settings: Settings, on_error: Callable[[PuzzleError], object]
    ) -> None:
        self.history: History | None = None
        self.nodes = 0
        self.cut = ""
        self._room = BUDGET
        self._feed = Feed(puzzle, settings, on_error)

    @property
    def encoding(self) -> Encoding[Any] | None:
        return self._feed.encoding

    @property
    def answer(self) -> Answer[Any] | None:
        return None if self.cut else self._feed.answer

    @property
    def over(self) -> bool:
        return bool(self.cut) or self._feed.exhausted

    def collect(self) -> None:
        """Take what the search has done since the last call."""
        if self.history is None and self.encoding is not None:
            self.history = History(self.encoding.model, self._feed.settings, budget=sys.maxsize)
        while self.history is not None and not self.cut and (chunk := self._feed.take()):
            self.history.add(chunk)
            self.nodes = chunk.after.stats.nodes
            self._room -= chunk.size
            if self._room < 0:
                self.stop(FULL)

    def stop(self, why: str = STOPPED) -> None:
        if not self.over:
            self.cut = why
            self._feed.cancel()
