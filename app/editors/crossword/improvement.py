"""One run of Improve: a job for the session, whose best fill so far the editor takes as it goes."""

from contextlib import suppress

from app.running.verdict import verdict
from puzzles.crossword import fills
from puzzles.crossword.fills import Quality
from puzzles.crossword.improving import improvements
from puzzles.crossword.kind import KIND
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.puzzle import Crossword, Fill
from solver import Monitor, Settings
from solver.result import GaveUp


class Improvement:
    """It is called on a worker. Its sentences are about the fill that was last taken."""

    def __init__(self, puzzle: Crossword, seed: int) -> None:
        self._puzzle, self._seed = puzzle, seed
        self._first: Quality | None = None
        self._best: tuple[Fill, Quality | None] | None = None
        self._shown: Quality | None = None

    def __call__(self, monitor: Monitor) -> str:
        """Fills any gaps first. Returns why it ended."""
        puzzle = self._puzzle
        with suppress(GaveUp):
            lexicon = lexicon_for(puzzle, monitor.poll)
            if "" in puzzle.cells:
                answer = KIND.solve(puzzle, Settings(seed=self._seed), monitor)
                if not answer.solutions:
                    return f"{verdict(answer)}."
                puzzle = fills.with_fill(puzzle, answer.solutions[0])
            self._first = fills.quality(puzzle, lexicon.scores.listed)
            self._best = puzzle.cells, self._first
            if not lexicon.is_scored:
                return "The words all have the same score, so no fill is better than another."
            for better in improvements(puzzle, self._seed, monitor):
                self._best = better.cells, fills.quality(better, lexicon.scores.listed)
            return "No entry that may change has a better word."
        return "Stopped."

    def take(self) -> Fill | None:
        if (best := self._best) is None:
            return None
        fill, self._shown = best
        return fill

    def progress(self) -> str:
        return " ".join(filter(None, ("Improving…", self.gains(), "Stop keeps this fill.")))

    def gains(self) -> str:
        first, now = self._first, self._shown
        if first is None or now is None:
            return ""
        if now == first:
            return f"The fill is unchanged: {now}."
        return f"Worst score {first.worst} → {now.worst}, mean {first.mean:.1f} → {now.mean:.1f}."
