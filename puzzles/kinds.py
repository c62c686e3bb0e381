"""The one table of puzzle kinds."""

from importlib import import_module
from typing import Any

from puzzles.errors import PuzzleError
from puzzles.files.source import Source
from puzzles.kind import Answer, Kind, Puzzle
from solver import Monitor, Settings

KIND_NAMES = ("sudoku", "crossword", "colouring", "cryptarithm", "queens", "custom")
"""Each name is a sub-package whose `kind` module has a `KIND`."""


def kind_named(name: str) -> Kind[Any, Any]:
    if name not in KIND_NAMES:
        raise PuzzleError(f"the kind must be one of {', '.join(KIND_NAMES)}, not {name!r}")
    kind: Kind[Any, Any] = import_module(f"puzzles.{name}.kind").KIND
    return kind


def all_kinds() -> list[Kind[Any, Any]]:
    return [kind_named(name) for name in KIND_NAMES]


def kind_of(puzzle: Puzzle) -> Kind[Any, Any]:
    return next(kind for kind in map(kind_named, KIND_NAMES) if type(puzzle) is kind.puzzle_type)


def detect_kind(source: Source) -> Kind[Any, Any]:
    """The kind that the content looks most like. Raises `PuzzleError` if it looks like none."""
    best, confidence = None, 0.0
    for kind in map(kind_named, KIND_NAMES):
        if (score := kind.detect(source)) > confidence:
            best, confidence = kind, score
        if confidence >= 1:
            break
    if best is not None:
        return best
    if not source.text.strip():
        raise PuzzleError("it is empty")
    rest = source.text.lstrip()
    number = source.text.count("\n", 0, len(source.text) - len(rest)) + 1
    line = rest[:100].partition("\n")[0].rstrip(" ")
    raise PuzzleError(f"{line[:40]!r} is not the start of any known kind of puzzle", number)


def solve_puzzle(
    puzzle: Puzzle, settings: Settings | None = None, monitor: Monitor | None = None
) -> Answer[Any]:
    """Solve a puzzle of any kind. Each solution has passed the puzzle's own rules check."""
    return kind_of(puzzle).solve(puzzle, settings or Settings(), monitor or Monitor())
