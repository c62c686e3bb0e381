"""A custom CSP is its text."""

from puzzles.errors import PuzzleError
from puzzles.kind import Puzzle

MAX_TEXT = 500_000


class CustomCSP(Puzzle, frozen=True):
    """`text` is in the `.csp` language. It may have mistakes, so that unfinished work is saved."""

    text: str = ""

    def __post_init__(self) -> None:
        if len(self.text) > MAX_TEXT:
            raise PuzzleError(f"the text is past the limit of {MAX_TEXT:,} characters")
