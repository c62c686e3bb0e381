"""The way in to `.jpz`. Every kind is imported at start-up, and XML and zip are slow to load."""

import re
from collections.abc import Sequence

from puzzles.crossword.puzzle import Crossword
from puzzles.files.source import Source


def is_jpz(source: Source) -> bool:
    if source.data.startswith(b"PK\3\4"):
        # The name of an archive's first file comes after a header of 30 bytes.
        name = source.data[30 : 30 + int.from_bytes(source.data[26:28], "little")]
        return name.lower().endswith(b".jpz") or (
            source.suffix == ".zip" and name.endswith(b".xml")
        )
    marked = re.search(r"<(\w+:)?(crossword-compiler|rectangular-puzzle)", head := source.head())
    return marked is not None and head.startswith("<")


def read(source: Source) -> Crossword:
    from puzzles.crossword.formats import jpz_reading

    return jpz_reading.read(source)


def write(puzzles: Sequence[Crossword]) -> bytes:
    from puzzles.crossword.formats import jpz_writing

    return jpz_writing.write(puzzles)


def losses(puzzle: Crossword) -> list[str]:
    from puzzles.crossword.formats import jpz_writing

    return jpz_writing.losses(puzzle)
