"""Reads Across Lite text, versions 1 and 2: tags such as <GRID>, each with its lines."""

import html
import re
from typing import Any

from puzzles.crossword.formats.ipuz_reading import DIAGRAMLESS, from_fields
from puzzles.crossword.layout import DIRECTIONS
from puzzles.crossword.puzzle import BLOCK, Crossword, check_size
from puzzles.english import counted
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

_Lines = list[tuple[int, str]]

_MARK = re.compile(r"(?im)^[ \t]*<ACROSS PUZZLE(?: V[0-9])?>[ \t]*$")
_TEXTS = {"TITLE": "title", "AUTHOR": "author", "COPYRIGHT": "copyright", "NOTEPAD": "notes"}
_TAG = re.compile(rf"(?i)<({'|'.join(_TEXTS)}|SIZE|GRID|REBUS|ACROSS|DOWN)>\s*(.*)")
_BLOCKS = ".:#"
_MOST_LINES = 20_000
_MOST_CHARACTERS = 1_000_000


def is_across_lite_text(source: Source) -> bool:
    head = source.head()
    return not head.startswith("{") and _MARK.search(head) is not None


def read(source: Source) -> Crossword:
    sections = _sections(source)
    rows = _rows(sections)
    rebuses, marked = _rebuses(sections.get("REBUS", []))

    def square(mark: str) -> Any:
        circled = {"cell": "", "style": {"shapebg": "circle"}}
        return BLOCK if mark in _BLOCKS else circled if marked and mark.islower() else ""

    file: dict[str, Any] = {
        "dimensions": {"width": len(rows[0]), "height": len(rows)},
        "empty": "",
        "puzzle": [list(map(square, row)) for row in rows],
        "solution": [[rebuses.get(mark, mark.strip("-")) for mark in row] for row in rows],
    }
    if any(":" in row for row in rows):
        file["kind"] = [DIAGRAMLESS]
    for tag, name in _TEXTS.items():
        text = "\n".join(line for _, line in sections.get(tag, [])).strip()
        file[name] = html.escape(text, quote=False)
    slots = from_fields(file, source).layout.slots
    file["clues"] = {
        way.title(): _clues(
            sections.get(way.upper(), []), way, [s.direction for s in slots].count(way)
        )
        for way in DIRECTIONS
    }
    return from_fields(file, source)


def _sections(source: Source) -> dict[str, _Lines]:
    sections: dict[str, _Lines] = {}
    current = None
    for number, whole in enumerate(source.limited_lines(_MOST_LINES, _MOST_CHARACTERS), 1):
        line = whole.strip()
        if (tag := _TAG.fullmatch(line)) and tag[1].upper() not in sections:
            current = sections[tag[1].upper()] = [(number, tag[2])] if tag[2] else []
        elif current is not None:
            current.append((number, line))
        elif line and not _MARK.match(line) and len(source.warnings) < 3:
            source.warnings.append(f"Line {number}, {line[:40]!r}, was passed over.")
    return sections


def _rows(sections: dict[str, _Lines]) -> list[str]:
    rows = [(number, "".join(line.split())) for number, line in sections.get("GRID", []) if line]
    if not rows:
        raise PuzzleError("it has no <GRID>")
    width = len(rows[0][1])
    for number, line in [each for each in sections.get("SIZE", []) if each[1]][:1]:
        if not (size := re.fullmatch(r"([0-9]{1,4}) *[xX×] *([0-9]{1,4})", line)):
            raise PuzzleError(f"the size must be like 15x15, not {line[:20]!r}", number)
        # Columns should come first, but some programs put the rows first.
        width, height = int(size[1]), int(size[2])
        if len(rows) not in (width, height):
            raise PuzzleError(f"the size is {line}, but the grid has {len(rows)} rows", number)
        width = width if len(rows) == height else height
    for number, row in rows:
        if len(row) != width:
            raise PuzzleError(f"this row has {len(row)} cells, not {width}", number)
    check_size(width, len(rows))
    return [row for _, row in rows]


def _rebuses(lines: _Lines) -> tuple[dict[str, str], bool]:
    """What each mark stands for, and whether letters in lower case are circled."""
    rebuses, marked = {}, False
    for number, line in lines:
        if line.upper().rstrip(";") == "MARK":
            marked = True
        elif rebus := re.fullmatch(r"(.):([^:]+)(?::.?)?;?", line):
            rebuses[rebus[1]] = rebus[2]
        elif line:
            raise PuzzleError(f"a rebus must be like 1:STAR:S, not {line[:40]!r}", number)
    return rebuses, marked


def _clues(lines: _Lines, direction: str, slots: int) -> list[str]:
    """They have no numbers, so one too few would shift all the others. An empty line may be one."""
    texts = [html.escape(line, quote=False) for _, line in lines]
    written = list(filter(None, texts))
    if len(written) in (0, slots):
        return written
    if len(texts) >= slots and not any(texts[slots:]):
        return texts[:slots]
    cause = f"it has {counted(len(written), 'clue')} {direction}, but its grid has {slots}"
    raise PuzzleError(cause, lines[0][0])
