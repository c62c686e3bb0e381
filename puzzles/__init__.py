"""The kinds of puzzle: their files, their rules, and their encodings as models. No Qt."""

from puzzles.errors import PuzzleError
from puzzles.files.loading import Contents, load, loads
from puzzles.files.saving import save
from puzzles.kind import Answer
from puzzles.kinds import solve_puzzle

__all__ = ["Answer", "Contents", "PuzzleError", "load", "loads", "save", "solve_puzzle"]
