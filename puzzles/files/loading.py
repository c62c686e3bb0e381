"""Loads a file or pasted text of any kind and format."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import msgspec

from puzzles.errors import PuzzleError, naming
from puzzles.files import native
from puzzles.files.source import Source
from puzzles.kind import Puzzle
from puzzles.kinds import detect_kind, kind_named, kind_of
from solver import Settings


class Contents(msgspec.Struct, frozen=True):
    """What a file holds: one or more puzzles of one kind, and settings if it is a `.backjump`."""

    puzzles: tuple[Any, ...]
    settings: Settings | None = None
    warnings: tuple[str, ...] = ()


def load(path: str | os.PathLike[str], kind: str | None = None) -> Contents:
    """Read a file. Its kind is detected from its content unless named. Raises `PuzzleError`."""
    with naming(path):
        return read_source(Source.from_file(Path(path)), kind)


def loads(text: str, kind: str | None = None) -> Contents:
    """Read typed or pasted text as `load` reads a file."""
    return read_source(Source(text), kind)


def read_source(source: Source, kind: str | None = None) -> Contents:
    puzzles: Sequence[Puzzle]
    source.limit_json()
    if native.is_native(source):
        puzzles, settings = native.read(source)
        if kind not in (None, found := kind_of(puzzles[0]).name):
            raise PuzzleError(f"its kind is {found}, not {kind}")
    else:
        reader = kind_named(kind) if kind else detect_kind(source)
        puzzles, settings = reader.read(source), None
    return Contents(tuple(puzzles), settings, tuple(dict.fromkeys(source.warnings)))
