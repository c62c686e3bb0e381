"""Which format a crossword is in: by its content, and failing that by its name."""

from collections.abc import Callable
from typing import NamedTuple

from puzzles.crossword.formats import (
    across_lite,
    across_lite_text,
    ipuz_reading,
    jpz,
    puz_file,
    text_grid,
    xd_reading,
    xd_sections,
)
from puzzles.crossword.puzzle import Crossword
from puzzles.files.source import Source


class _Format(NamedTuple):
    suffix: str | None
    is_marked: Callable[[Source], bool]
    read: Callable[[Source], Crossword]


_FORMATS = (
    _Format(".puz", lambda source: puz_file.MAGIC in source.data, across_lite.read),
    _Format(".ipuz", ipuz_reading.is_ipuz, ipuz_reading.read),
    _Format(".jpz", jpz.is_jpz, jpz.read),
    _Format(None, across_lite_text.is_across_lite_text, across_lite_text.read),
    _Format(".xd", xd_sections.is_xd, xd_reading.read),
)


def confidence(source: Source) -> float:
    if any(each.is_marked(source) for each in _FORMATS):
        return 1
    named = any(each.suffix == source.suffix for each in _FORMATS)
    return 0.95 if named else text_grid.detect(source)


def read(source: Source) -> Crossword:
    found = [each for each in _FORMATS if each.is_marked(source)]
    found += [each for each in _FORMATS if each.suffix == source.suffix]
    return found[0].read(source) if found else text_grid.read(source)
