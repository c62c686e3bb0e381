"""Filling some cells again: differently, or with more demanded of them."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from puzzles.crossword import fills, guidance
from puzzles.crossword.kind import KIND
from puzzles.crossword.primal import PrimalEncoding
from puzzles.crossword.puzzle import Crossword, Fill
from puzzles.kind import Answer, Encoding
from solver import Monitor, Settings


def refill(
    puzzle: Crossword,
    cells: frozenset[int],
    settings: Settings,
    monitor: Monitor,
    steer: Callable[[PrimalEncoding], object] = lambda encoding: None,
) -> Answer[Fill]:
    """Empty these cells, and fill the grid or its selection. `steer` may add to the model."""

    def encoded(encoding: Encoding[Fill]) -> None:
        assert isinstance(encoding, PrimalEncoding)
        steer(encoding)

    grid = fills.accepted(fills.without(puzzle, cells))
    grid = grid.replace(encoding="primal", clues=(), progress=())
    return KIND.solve(grid, settings, monitor, encoded)


def different_fill(
    puzzle: Crossword,
    cells: frozenset[int],
    earlier: Sequence[Fill],
    settings: Settings,
    monitor: Monitor,
) -> Answer[Fill]:
    """A fill of these cells that is none of the earlier ones, and has few of their words.

    If every fill is an earlier one, the answer is solved but holds none.
    """

    def distance(fill: Fill) -> int:
        found = [cell for cell, text in enumerate(fill) if text]
        return min((sum(fill[cell] != old[cell] for cell in found) for old in earlier), default=1)

    def search(limit: int) -> Answer[Fill]:
        wanted = Settings(limit=limit, seed=settings.seed, timeout=settings.timeout)
        answer = refill(puzzle, cells, wanted, monitor, lambda e: guidance.keep_away(e, earlier))
        new = sorted(filter(distance, answer.solutions), key=distance)
        return replace(answer, solutions=tuple(new[-1:]))

    answer = search(1)
    # Where fills are few, one more than have been seen must include a new one.
    return search(len(earlier) + 1) if answer.count and not answer.solutions else answer
