"""Writes `.ipuz`, version 2."""

import json
from collections.abc import Sequence
from typing import Any

from puzzles.crossword import links
from puzzles.crossword.formats.extras import Extras, unpack, unpack_fields
from puzzles.crossword.formats.ipuz_clues import PlaceFinder, as_number, link_fields
from puzzles.crossword.formats.ipuz_grid import VALUE_FIELDS, answers_in
from puzzles.crossword.formats.ipuz_html import as_markup
from puzzles.crossword.formats.ipuz_reading import DIAGRAMLESS, TEXTS
from puzzles.crossword.formats.losses import broken_links
from puzzles.crossword.layout import DIRECTIONS
from puzzles.crossword.puzzle import BLOCK, Clue, Crossword, in_order
from puzzles.files.losses import present


def write(puzzles: Sequence[Crossword]) -> bytes:
    puzzle = puzzles[0]
    extras, width, cells = unpack(puzzle.extras), puzzle.width, range(len(puzzle.cells))
    # The usual mark of an empty cell is 0, which would hide a zero in the grid.
    texts = {*puzzle.cells, *puzzle.progress, *(text for _, text in puzzle.alternatives)}
    empty = next(mark for mark in (0, ":", "empty") if str(mark) not in texts)
    numbers = puzzle.layout.numbers
    labels = [
        None if c in puzzle.voids else BLOCK if text == BLOCK else as_number(numbers.get(c, empty))
        for c, text in enumerate(puzzle.cells)
    ]
    undrawn = extras.undrawn and not (puzzle.voids or puzzle.numbers)

    def rows(squares: Sequence[Any]) -> list[Sequence[Any]]:
        return [squares[start : start + width] for start in range(0, len(squares), width)]

    def letters(grid: str, answers: Sequence[Sequence[str]]) -> list[Sequence[Any]]:
        kept, squares = extras.squares.get(grid, {}), []
        for cell, label in enumerate(labels):
            blocked = puzzle.cells[cell] == BLOCK
            held = [] if blocked else list(filter(None, answers[cell]))
            value = held if len(held) > 1 else held[0] if held else label if blocked else empty
            squares.append(_as_written(kept.get(cell), grid, held, value, label))
        return rows(squares)

    kind = DIAGRAMLESS if extras.diagramless else "http://ipuz.org/crossword#1"
    file: dict[str, Any] = {
        "version": "http://ipuz.org/v2",
        "kind": extras.fields.get("kind", [kind]),
        **{n: as_markup(text, extras.markup.get(n)) for n in TEXTS if (text := getattr(puzzle, n))},
        **({"empty": empty} if empty else {}),
        "dimensions": {"width": width, "height": puzzle.height},
        "puzzle": rows(
            [_square(puzzle, extras, c, empty if undrawn else labels[c]) for c in cells]
        ),
    }
    if set(puzzle.cells) - {"", BLOCK} or undrawn or "solution" in extras.squares:
        file["solution"] = letters("solution", [puzzle.answers_at(cell) for cell in cells])
    if any(puzzle.progress) or "saved" in extras.squares:
        file["saved"] = letters("saved", [puzzle.progress[cell : cell + 1] for cell in cells])
    file["clues"] = _clues(puzzle, extras)
    file |= {name: value for name, value in extras.fields.items() if name not in file}
    lines = [f"  {_json(name)}: {_json(value)}" for name, value in file.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _as_written(old: Any, grid: str, held: list[str], value: Any, label: Any) -> Any:
    """A square as its file had it, as far as that is still true."""
    same = bool(held) and answers_in(old, ())[: 1 if grid == "saved" else None] == held
    if not isinstance(old, dict):
        return old if same else value
    if not same:
        old = {k: v for k, v in old.items() if k not in VALUE_FIELDS} | {"value": value}
    return old | {"cell": label} if "cell" in old else old


def _square(puzzle: Crossword, extras: Extras, cell: int, label: str | int | None) -> Any:
    square: dict[str, Any] = {"cell": label}
    if isinstance(rest := extras.squares.get("puzzle", {}).get(cell), dict):
        square = square | rest | square
    shown = set(answers_in(square.get("value"), ())) & set(puzzle.answers_at(cell))
    if cell in puzzle.givens and puzzle.cells[cell] != BLOCK and not shown:
        square["value"] = puzzle.cells[cell]
    style = dict(extras.styles.get(cell, {}))
    if cell in puzzle.circles:
        style["shapebg"] = "circle"
    if bars := puzzle.bars_before(cell):
        style["barred"] = bars + str(style.get("barred", ""))
    if style:
        square["style"] = style
    return square if len(square) > 1 else square["cell"]


def _clues(puzzle: Crossword, extras: Extras) -> dict[str, list[Any]]:
    numbers, later = puzzle.layout.numbers, links.pointers(puzzle)
    blank = [Clue(*slot.place, "") for slot in puzzle.layout.slots if slot.place not in later]
    clues = {each.place: each for each in (*blank, *in_order(puzzle.clues))}
    own = {
        way: [[numbers.get(c.cell), c.text] for c in puzzle.clues if c.direction == way]
        for way in DIRECTIONS
    }
    finder = PlaceFinder(puzzle, {way.title(): entries for way, entries in own.items()})
    lists: dict[str, list[Any]] = {}
    for direction in DIRECTIONS:
        cells = sorted(cell for cell, way in clues if way == direction and cell in numbers)
        entries = [_entry(puzzle, clues[cell, direction], finder) for cell in cells]
        lists[extras.headings.get(direction, direction.title())] = entries
    for key, entries in extras.clues.items():
        lists.setdefault(key, []).extend(entries)
    return lists


def _entry(puzzle: Crossword, clue: Clue, finder: PlaceFinder) -> Any:
    rest, chain = unpack_fields(clue.extras), links.chain_of(puzzle, clue)
    text = as_markup(clue.text, rest.pop("clue", None))
    number = {"number": as_number(puzzle.layout.numbers[clue.cell])}
    fields = rest if "numbers" in rest else number | rest
    # The file's own way of placing the clue stands until an edit makes it untrue.
    found, places = finder.places(fields, clue.direction), [s.place for s in chain] or [clue.place]
    if (found if clue.continued else found[:1]) != places:
        rest = {name: value for name, value in rest.items() if name not in links.LINK_FIELDS}
        fields = number | link_fields(puzzle, chain) | rest
    fields = (
        fields | {"clue": text} | ({"enumeration": clue.enumeration} if clue.enumeration else {})
    )
    return [fields["number"], text] if fields == number | {"clue": text} else fields


def losses(puzzle: Crossword) -> list[str]:
    numbers = puzzle.layout.numbers
    unnumbered = any(clue.cell not in numbers for clue in puzzle.clues)
    found = present(
        (unnumbered, "clues that belong to no slot"),
        (any(puzzle.marks), "the pencil marks"),
    )
    found += broken_links(puzzle)
    return found + puzzle.filling_settings() + unpack(puzzle.extras).only_in_puz()
