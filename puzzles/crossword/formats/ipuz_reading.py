"""Reads `.ipuz` as the JSON that it is, since real files stray from its specification."""

import json
import re
from collections.abc import Iterator
from typing import Any

from puzzles.crossword.formats.extras import Extras, pack
from puzzles.crossword.formats.ipuz_html import is_formatted, plain
from puzzles.crossword.layout import DIRECTIONS, Direction
from puzzles.crossword.puzzle import BLOCK, CELL_SETS, Clue, Crossword, check_size, in_order
from puzzles.errors import PuzzleError
from puzzles.files import json_text
from puzzles.files.source import Source

TEXTS = ("title", "author", "copyright", "notes")

_GRIDS = ("dimensions", "puzzle", "solution", "saved", "block", "empty")
_UNDERSTOOD = {"version", "kind", "clues", *_GRIDS, *TEXTS}
_DEEPEST = 50
_PLAIN_KIND = re.compile(r'\[?"(https?://ipuz\.org/)?crossword(#[0-9]+)?"\]?')


def is_ipuz(source: Source) -> bool:
    head = source.head()
    marked = head.startswith("{") and re.search(r"ipuz\.org\\?/", source.text) is not None
    return marked or re.match(r"ipuz\s*\(\s*\{", head) is not None


def read(source: Source) -> Crossword:
    file = _json(source.exact_text)
    kinds = file.get("kind", ["crossword"])
    if "crossword" not in str(kinds):
        raise PuzzleError(f"this .ipuz file is no crossword: its kind is {str(kinds)[:80]}")
    extras = Extras(fields={k: v for k, v in file.items() if k not in _UNDERSTOOD and v != ""})
    if not _PLAIN_KIND.fullmatch(json.dumps(kinds)):
        extras.fields["kind"] = kinds
    texts = {name: _text(file.get(name), name) for name in TEXTS}
    extras.markup = {name: text for name, text in texts.items() if is_formatted(text)}
    puzzle = _GridReader(file, extras).read()
    clues = in_order(_clues(file, puzzle, extras))
    if unplaced := sum(map(len, extras.clues.values())):
        source.warnings.append(
            f"Clues that match no numbered cell across or down are kept, but not shown: {unplaced}."
        )
    plain_texts = {name: plain(text) for name, text in texts.items()}
    return puzzle.replace(clues=clues, extras=pack(extras), **plain_texts)


def _json(text: str) -> dict[str, Any]:
    if wrapper := re.match(r"\s*ipuz\s*\(", text):
        inside = text[wrapper.end() :].rstrip().removesuffix(";").rstrip().removesuffix(")")
        text = "\n" * wrapper[0].count("\n") + inside
    file = json_text.parse(text)
    if not isinstance(file, dict):
        raise PuzzleError("an .ipuz file must hold a JSON object")
    level: list[Any] = [file]
    for _ in range(_DEEPEST):
        nested = [each for each in level if isinstance(each, dict | list)]
        level = [v for each in nested for v in (each.values() if isinstance(each, dict) else each)]
    if level:
        raise PuzzleError(f"it is nested more than {_DEEPEST} levels deep")
    return file


def _text(value: object, what: str) -> str:
    if isinstance(value, dict | list):
        raise PuzzleError(f"{what} must be text, not {json.dumps(value)[:40]}")
    return "" if value is None else str(value)


class _GridReader:
    def __init__(self, file: dict[str, Any], extras: Extras) -> None:
        self._file, self._extras = file, extras
        size = file.get("dimensions")
        sides = [str(size.get(k)) for k in ("width", "height")] if isinstance(size, dict) else [""]
        if not all(side.isdecimal() and len(side) < 9 for side in sides):
            raise PuzzleError('its "dimensions" must give a whole width and height')
        self._width, self._height = map(int, sides)
        check_size(self._width, self._height)
        self._block = _text(file.get("block", BLOCK), '"block"')
        self._empty = _text(file.get("empty", 0), '"empty"')
        self._sets: dict[str, set[int]] = {name: set() for name in CELL_SETS}

    def read(self) -> Crossword:
        if not self._file.get("puzzle"):
            raise PuzzleError('it has no "puzzle" grid')
        squares, solution, saved = map(self._grid, ("puzzle", "solution", "saved"))
        cells, progress, numbers = [], [], {}
        for cell, square in enumerate(squares):
            parts = square if isinstance(square, dict) else {"cell": square}
            label = parts.get("cell", self._empty)
            self._style(cell, parts.get("style"))
            if label is None:
                self._sets["voids"].add(cell)
            label = self._block if label is None else _text(label, 'a cell of "puzzle"')
            if label == self._block:
                cells.append(BLOCK)
                progress.append("")
                continue
            if label not in (self._empty, "", "0"):
                numbers[cell] = label
            if given := self._letters(parts.get("value"), ""):
                self._sets["givens"].add(cell)
            cells.append(self._letters(solution[cell], label) or given)
            progress.append(self._letters(saved[cell], label))
        sets: dict[str, Any] = {name: frozenset(each) for name, each in self._sets.items()}
        written = tuple(progress) if any(progress) else ()
        puzzle = Crossword(width=self._width, cells=tuple(cells), progress=written, **sets)
        standard = numbers == puzzle.layout.numbers
        return puzzle if standard else puzzle.replace(numbers=tuple(numbers.items()))

    def _grid(self, name: str) -> list[Any]:
        rows = self._file.get(name) or [[None] * self._width] * self._height
        if not isinstance(rows, list) or len(rows) != self._height:
            raise PuzzleError(f'"{name}" must be a list of {self._height} rows')
        for number, row in enumerate(rows, 1):
            if not isinstance(row, list) or len(row) != self._width:
                raise PuzzleError(f'row {number} of "{name}" must have {self._width} cells')
        return [square for row in rows for square in row]

    def _letters(self, value: Any, label: str) -> str:
        """Some programs leave an unsolved cell's number where its letter would go."""
        if isinstance(value, dict):
            value = value.get("value", value.get("Across", value.get("Down")))
        if isinstance(value, list):
            value = value[0] if value else None
        text = _text(value, "a cell's letter").strip()
        unsolved = isinstance(value, int) and text in (label, "0")
        marks = ("", ".", BLOCK, self._block, self._empty)
        return "" if unsolved or text in marks else text.upper()

    def _style(self, cell: int, style: Any) -> None:
        named = self._file.get("styles")
        if isinstance(style, str) and isinstance(named, dict):
            style = named.get(style)
        if not isinstance(style, dict):
            return
        rest, bars = dict(style), str(style.get("barred", "")).upper()
        rest.pop("barred", None)
        if str(rest.get("shapebg")).strip().lower() == "circle":
            self._sets["circles"].add(cell)
            del rest["shapebg"]
        row, column = divmod(cell, self._width)
        for side, name, owner, inside in (
            ("L", "bars_right", cell - 1, column > 0),
            ("R", "bars_right", cell, column < self._width - 1),
            ("T", "bars_below", cell - self._width, row > 0),
            ("B", "bars_below", cell, row < self._height - 1),
        ):
            if side in bars and inside:
                self._sets[name].add(owner)
        if rest:
            self._extras.styles[cell] = rest


def _clues(file: dict[str, Any], puzzle: Crossword, extras: Extras) -> Iterator[Clue]:
    lists = file.get("clues") or {}
    if not isinstance(lists, dict) or not all(isinstance(each, list) for each in lists.values()):
        raise PuzzleError('"clues" must hold a list for each direction')
    numbered = {number: cell for cell, number in reversed(puzzle.layout.numbers.items())}
    taken: set[tuple[int, Direction]] = set()
    for key, entries in lists.items():
        direction = next((each for each in DIRECTIONS if each == key.split(":")[0].lower()), None)
        starts = [slot.cells[0] for slot in puzzle.layout.slots if slot.direction == direction]
        if direction and ":" in key:
            extras.headings.setdefault(direction, key)
        for index, entry in enumerate(entries):
            parts = dict(entry) if isinstance(entry, dict) else {"clue": entry}
            if isinstance(entry, list):
                parts = dict(zip(("number", "clue"), entry, strict=False))
            number = parts.pop("number", None)
            cell = numbered.get(str(number))
            if number is None and len(entries) == len(starts):
                cell = starts[index]
            if direction is None or cell is None or (cell, direction) in taken:
                extras.clues.setdefault(key, []).append(entry)
                continue
            taken.add((cell, direction))
            text = _text(parts.pop("clue", ""), f"clue {number} {direction}")
            lengths = _text(parts.pop("enumeration", ""), f"the enumeration of clue {number}")
            if is_formatted(text):
                parts["clue"] = text
            yield Clue(cell, direction, plain(text), lengths, pack(parts))
