"""Writes `.ipuz`, version 2."""

import json
from collections.abc import Sequence
from typing import Any

from puzzles.crossword.formats.extras import Extras, unpack, unpack_fields
from puzzles.crossword.formats.ipuz_html import as_markup
from puzzles.crossword.formats.ipuz_reading import TEXTS
from puzzles.crossword.layout import DIRECTIONS
from puzzles.crossword.puzzle import BLOCK, Clue, Crossword, in_order
from puzzles.files.losses import present


def write(puzzles: Sequence[Crossword]) -> bytes:
    puzzle = puzzles[0]
    extras, numbers, width = unpack(puzzle.extras), puzzle.layout.numbers, puzzle.width
    # The usual mark of an empty cell is 0, which would hide a zero in the grid.
    empty = ":" if "0" in puzzle.cells + puzzle.progress else 0

    def rows(squares: Sequence[Any]) -> list[Sequence[Any]]:
        return [squares[start : start + width] for start in range(0, len(squares), width)]

    def letters(texts: Sequence[str]) -> list[Sequence[Any]]:
        pairs = enumerate(zip(texts, puzzle.cells, strict=True))
        blocks = dict.fromkeys(puzzle.voids)
        return rows([blocks.get(c, BLOCK) if was == BLOCK else t or empty for c, (t, was) in pairs])

    cells = range(len(puzzle.cells))
    file: dict[str, Any] = {
        "version": "http://ipuz.org/v2",
        "kind": extras.fields.get("kind", ["http://ipuz.org/crossword#1"]),
        **{n: as_markup(text, extras.markup.get(n)) for n in TEXTS if (text := getattr(puzzle, n))},
        **({"empty": empty} if empty else {}),
        "dimensions": {"width": width, "height": puzzle.height},
        "puzzle": rows([_square(puzzle, extras, c, numbers.get(c, empty)) for c in cells]),
    }
    if set(puzzle.cells) - {"", BLOCK}:
        file["solution"] = letters(puzzle.cells)
    if any(puzzle.progress):
        file["saved"] = letters(puzzle.progress)
    file["clues"] = _clues(puzzle, extras)
    file |= {name: value for name, value in extras.fields.items() if name not in file}
    lines = [f"  {_json(name)}: {_json(value)}" for name, value in file.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _number(label: str | int) -> str | int:
    text = str(label)
    return int(text) if text.isdecimal() and len(text) < 9 and text == str(int(text)) else text


def _square(puzzle: Crossword, extras: Extras, cell: int, label: str | int) -> Any:
    square: dict[str, Any] = {"cell": _number(label)}
    if puzzle.cells[cell] == BLOCK:
        square["cell"] = None if cell in puzzle.voids else BLOCK
    elif cell in puzzle.givens:
        square["value"] = puzzle.cells[cell]
    style = dict(extras.styles.get(cell, {}))
    if cell in puzzle.circles:
        style["shapebg"] = "circle"
    left = cell % puzzle.width > 0 and cell - 1 in puzzle.bars_right
    if bars := "T" * (cell - puzzle.width in puzzle.bars_below) + "L" * left:
        style["barred"] = bars
    if style:
        square["style"] = style
    return square if len(square) > 1 else square["cell"]


def _clues(puzzle: Crossword, extras: Extras) -> dict[str, list[Any]]:
    numbers = puzzle.layout.numbers
    blank = [Clue(slot.cells[0], slot.direction, "") for slot in puzzle.layout.slots]
    clues = {(each.cell, each.direction): each for each in (*blank, *in_order(puzzle.clues))}
    lists: dict[str, list[Any]] = {}
    for direction in DIRECTIONS:
        entries = lists[extras.headings.get(direction, direction.title())] = []
        for cell in sorted(cell for cell, way in clues if way == direction and cell in numbers):
            clue, number = clues[cell, direction], _number(numbers[cell])
            rest = unpack_fields(clue.extras)
            text = as_markup(clue.text, rest.pop("clue", None))
            if clue.enumeration:
                rest["enumeration"] = clue.enumeration
            entries.append({"number": number, "clue": text, **rest} if rest else [number, text])
    for key, entries in extras.clues.items():
        lists.setdefault(key, []).extend(entries)
    return lists


def losses(puzzle: Crossword) -> list[str]:
    numbers = puzzle.layout.numbers
    unnumbered = any(clue.cell not in numbers for clue in puzzle.clues)
    found = present(
        (unnumbered, "clues that belong to no slot"), (any(puzzle.marks), "the pencil marks")
    )
    return found + puzzle.filling_settings() + unpack(puzzle.extras).only_in_puz()
