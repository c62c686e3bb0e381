"""Reads `.xd`, a text format, with the Design and Start sections that Puzzmo's tools add."""

import html
import re
from collections import Counter
from typing import Any

from puzzles.crossword import links
from puzzles.crossword.formats import xd_sections
from puzzles.crossword.formats.extras import XD
from puzzles.crossword.formats.ipuz_reading import DIAGRAMLESS, from_fields
from puzzles.crossword.formats.xd_sections import CLUE, HEADER, HEADERS, TAGS, Lines
from puzzles.crossword.puzzle import BLOCK, UNKNOWN, Crossword, check_size, in_order
from puzzles.crossword.word_list import fold
from puzzles.english import listed
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

_LISTS = {"A": "Across", "D": "Down"}
_MARKUP = re.compile(r"\{([/*_~^-])([^{}]*)\1\}")
_REBUS = re.compile(r"(\S) ?= ?(\S+?)[,;]?(?=\s|$|(?<=[,;])\S=)")


def read(source: Source) -> Crossword:
    sections = xd_sections.split(source)
    headers = _headers(sections.pop("metadata"))
    rows = _rows(sections.pop("grid", []), "grid")
    rebuses = dict(_REBUS.findall(headers.pop("rebus", "")[:20_000]))
    special = headers.pop("special", "").lower()
    styles = _design(sections.pop("design", []), rows)
    start = _rows(sections.pop("start"), "Start section", rows) if "start" in sections else None
    file: dict[str, Any] = {"dimensions": {"width": len(rows[0]), "height": len(rows)}, "empty": ""}
    file["clues"] = _clues(sections.pop("clues", []))
    notes = filter(None, (headers.pop("notes", ""), _text(sections.pop("notes", []))))
    file["notes"] = _escaped("\n".join(notes))
    file |= _fields(headers) | {f"{XD}## {name}": _text(each) for name, each in sections.items()}
    has_capitals = any(each.isupper() for row in rows for each in row)

    def with_blocks(blocks: str) -> dict[str, Any]:
        def square(row: int, column: int) -> dict[str, Any]:
            mark, style = rows[row][column], dict(styles.get((row, column), {}))
            if mark.islower() and (special or (has_capitals and mark not in rebuses)):
                style |= {"highlight": True} if special == "shaded" else {"shapebg": "circle"}
            label = (
                "" if mark in rebuses else BLOCK if mark in blocks else None if mark == "_" else ""
            )
            given = start is not None and start[row][column] not in "#._"
            return {"cell": label, "style": style, "value": answers(mark)[0] if given else None}

        def answers(mark: str) -> list[str]:
            return rebuses[mark].split("|") if mark in rebuses else [mark.strip("_")]

        puzzle = [[square(r, c) for c in range(len(row))] for r, row in enumerate(rows)]
        return file | {"puzzle": puzzle, "solution": [list(map(answers, row)) for row in rows]}

    blocks = BLOCK
    if "." in (cells := "".join(rows)) and BLOCK not in cells:
        # The specification makes a full stop an empty cell, but Puzzmo's tools make it a block.
        fits = [_fitting(from_fields(with_blocks(each), Source(""))) for each in "#."]
        blocks = "." if fits[1] > fits[0] else BLOCK
        if fits[0] == fits[1] and has_capitals:
            source.warnings.append("Its full stops were read as empty cells. For a block, write #.")
    return _checked(from_fields(with_blocks(blocks), source), source)


def _escaped(text: str) -> str:
    return html.escape(text, quote=False)


def _text(lines: Lines) -> str:
    return "\n".join(line for _, line in lines).strip("\n")


def _headers(lines: Lines) -> dict[str, str]:
    headers: dict[str, str] = {}
    for number, line in lines:
        if header := HEADER.fullmatch(line.strip()):
            name = header[1].strip().lower()
            headers[name] = "; ".join(filter(None, (headers.get(name), header[2])))
        elif line.strip():
            cause = f"{line.strip()[:40]!r} is neither a header, such as Title: …, nor a grid's row"
            raise PuzzleError(cause, number)
    return headers


def _fields(headers: dict[str, str]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, text in headers.items():
        if name == "form" and text.lower() == "diagramless":
            fields["kind"] = [DIAGRAMLESS]
        elif name == "date":
            fields[name] = re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\2/\3/\1", text)
        elif name in HEADERS and (name, text) != ("description", "N/A"):
            fields[HEADERS[name]] = _escaped(text)
        else:
            fields[XD + name] = text
    return fields


def _rows(lines: Lines, what: str, grid: list[str] | None = None) -> list[str]:
    rows = [(number, line.strip()) for number, line in lines if line.strip()]
    if not rows:
        raise PuzzleError(f"it has no {what}" if grid is None else f"its {what} has no rows")
    width = len(grid[0]) if grid else Counter(len(row) for _, row in rows).most_common(1)[0][0]
    for number, row in rows:
        if len(row.split()) > 1:
            raise PuzzleError(f"a row of the {what} cannot have spaces in it", number)
        if len(row) != width:
            raise PuzzleError(f"this row has {len(row)} cells, but others have {width}", number)
    if grid and len(rows) != len(grid):
        raise PuzzleError(f"the {what} has {len(rows)} rows, not {len(grid)}", rows[0][0])
    check_size(width, len(rows))
    return [row for _, row in rows]


def _design(lines: Lines, grid: list[str]) -> dict[tuple[int, int], dict[str, Any]]:
    """Rules like those of CSS, and then a grid of the characters that they are for."""
    if not _text(lines):
        return {}
    end = next((at for at, (_, line) in enumerate(lines) if "</style>" in line), -1)
    styles: dict[str, dict[str, Any]] = {}
    for rule in _text(lines[: end + 1]).replace("<style>", "").split("}"):
        marks, brace, body = rule.partition("{")
        for mark in marks.split(",") if brace else ():
            style = styles.setdefault(mark.strip(), {"barred": ""})
            for name, _, value in (each.partition(":") for each in body.split(";") if ":" in each):
                _apply(style, name.strip().lower(), value.strip())
    rows = _rows(lines[end + 1 :], "Design section", grid)
    return {
        (r, c): styles.get(mark, {}) for r, row in enumerate(rows) for c, mark in enumerate(row)
    }


def _apply(style: dict[str, Any], name: str, value: str) -> None:
    if name in ("bar-top", "bar-left", "bar-right", "bar-bottom"):
        style["barred"] += name[4].upper() * (value == "true")
    elif (name, value) == ("background", "circle"):
        style["shapebg"] = value
    elif name == "background-light" and re.fullmatch("#[0-9a-fA-F]{6}", value):
        style["color"] = value[1:]
    else:
        style[XD + name] = value


def _clues(lines: Lines) -> dict[str, list[Any]]:
    lists: dict[str, list[Any]] = {}
    latest: dict[tuple[str, str], dict[str, Any]] = {}
    for number, line in lines:
        if not line.strip():
            continue
        if not (found := CLUE.fullmatch(line.strip())):
            raise PuzzleError(f"{line.strip()[:40]!r} is not a clue, such as A1. Pet ~ CAT", number)
        group, label, body, name, value = found.groups()
        key = _LISTS.get(group.upper(), group or "Clues")
        if body is not None:
            text, tilde, answer = f"{body} ".rpartition(" ~ ")
            entry = {"number": label, "clue": _markup(text if tilde else body)}
            entry |= {"answer": answer.strip()} if tilde and answer.strip() else {}
            lists.setdefault(key, []).append(entry)
            latest[key, label] = entry
        elif (key, label) not in latest:
            raise PuzzleError(f"there is no clue {group}{label} above this line", number)
        elif name.lower() == "continued":
            parts = re.findall(r"([AD])([0-9]+)", value)
            lead_in = links.lead_in((n, _LISTS[g]) for g, n in parts)
            latest[key, label]["clue"] = latest[key, label]["clue"].removeprefix(lead_in)
            latest[key, label]["continued"] = [
                {"direction": _LISTS[g], "number": n} for g, n in parts
            ]
        else:
            latest[key, label][XD + name] = value.strip()
    return lists


def _markup(text: str) -> str:
    markup = _escaped(text.strip()).replace("\\", "<br>")
    for _ in TAGS:
        markup = _MARKUP.sub(lambda m: f"<{TAGS[m[1]]}>{m[2]}</{TAGS[m[1]]}>", markup)
    return markup


def _fitting(puzzle: Crossword) -> int:
    """How many clues have a slot as long as their answer."""
    fitting = 0
    for clue in puzzle.clues:
        if slot := puzzle.layout.starting_at(clue.place):
            length = sum(len(puzzle.cells[cell]) or 1 for cell in slot.cells)
            fitting += 1 + (len(clue.fields.get("answer", "")) == length)
    return fitting


def _checked(puzzle: Crossword, source: Source) -> Crossword:
    """An answer that only repeats the grid is dropped, so that no edit can make it untrue."""
    clues, differing = [], []
    for clue in puzzle.clues:
        slot, answer = puzzle.layout.starting_at(clue.place), clue.fields.get("answer")
        if slot is not None and answer is not None:
            entry = "".join(puzzle.cells[cell] or "." for cell in slot.cells)
            if answer.upper().replace(UNKNOWN, ".") == entry.replace(UNKNOWN, "."):
                clue = clue.without("answer")
            elif not (fold(answer).startswith(fold(entry)) or puzzle.alternatives or "." in entry):
                differing.append(slot.name)
        clues.append(clue.without("continued") if clue.continued else clue)
    if differing:
        source.warnings.append(
            f"The answer after the clue differs from the grid at {listed(differing)}. "
            "The grid was followed."
        )
    return puzzle.replace(clues=in_order(clues))
