"""A custom CSP is its text, and whatever a player has made of it."""

from collections.abc import Iterable, Mapping, Sequence

import msgspec

from puzzles.errors import PuzzleError
from puzzles.kind import Puzzle

MAX_TEXT = 500_000
MAX_MARKS = 100

Value = int | str


def is_among(value: Value, values: Sequence[Value]) -> bool:
    """A range would be walked from end to end in search of a symbol."""
    return not (isinstance(value, str) and isinstance(values, range)) and value in values


class CustomCSP(Puzzle, frozen=True):
    """`text` is in the `.csp` language. It may have mistakes, so that unfinished work is saved.

    entries  variables with the values that the player gave them, which solving counts too
    marks    variables with the values that the player has pencilled in

    An entry or a mark that the text does not allow for is kept, and has no effect.
    """

    text: str = ""
    entries: tuple[tuple[str, Value], ...] = ()
    marks: tuple[tuple[str, tuple[Value, ...]], ...] = ()

    def __post_init__(self) -> None:
        if len(self.text) > MAX_TEXT:
            raise PuzzleError(f"the text is past the limit of {MAX_TEXT:,} characters")
        if len(dict(self.entries)) < len(self.entries):
            raise PuzzleError("a variable has two entries")
        if len(dict(self.marks)) < len(self.marks):
            raise PuzzleError("a variable has its pencil marks listed twice")
        if any(len(values) > MAX_MARKS for _, values in self.marks):
            raise PuzzleError(f"a variable is past the limit of {MAX_MARKS} pencil marks")

    def entries_within(self, domains: Mapping[str, Sequence[Value]]) -> dict[str, Value]:
        """The entries that count."""
        return {name: v for name, v in self.entries if is_among(v, domains.get(name, ()))}

    def with_entries(self, moves: Mapping[str, Value | None]) -> "CustomCSP":
        """None erases an entry."""
        merged = {**dict(self.entries), **moves}
        entries = ((name, v) for name in sorted(merged) if (v := merged[name]) is not None)
        return msgspec.structs.replace(self, entries=tuple(entries))

    def with_marks(self, marks: Mapping[str, Iterable[Value]]) -> "CustomCSP":
        """The puzzle with just these pencil marks."""
        tidy = ((name, tuple(marks[name])) for name in sorted(marks))
        return msgspec.structs.replace(self, marks=tuple(pair for pair in tidy if pair[1]))
