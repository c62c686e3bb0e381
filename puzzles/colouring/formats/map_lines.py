"""Whole maps, one to a line: the word `map`, then the fields of a `.backjump` file's puzzle."""

import re

import msgspec

from puzzles.colouring.puzzle import Map
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

MARK = re.compile(r'^[ \t]*map[ \t]*(?=\{\s*")', re.MULTILINE)


def as_line(puzzle: Map) -> str:
    return f"map {msgspec.json.encode(puzzle).decode()}"


def read(source: Source) -> list[Map]:
    """Empty lines and those that start with # are skipped."""
    stripped = ((number, line.strip()) for number, line in source.lines)
    return [_map_on(number, line) for number, line in stripped if line and line[0] != "#"]


def _map_on(number: int, line: str) -> Map:
    if (mark := MARK.match(line)) is None:
        raise PuzzleError("each line must be one whole map, starting with the word map", number)
    try:
        return msgspec.json.decode(line[mark.end() :], type=Map)
    except PuzzleError as error:
        raise PuzzleError(error.cause, number) from error
    except msgspec.DecodeError as error:
        raise PuzzleError(f"the map is damaged: {str(error)[:200]}", number) from error
    except RecursionError as error:
        raise PuzzleError("it is nested too deeply to be a map", number) from error
