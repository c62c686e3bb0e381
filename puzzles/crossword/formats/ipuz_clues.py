"""Finds the slots that the clues of an `.ipuz` file are for."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from puzzles.crossword import links
from puzzles.crossword.formats.extras import Extras, pack
from puzzles.crossword.formats.ipuz_html import is_formatted, plain, text_of
from puzzles.crossword.layout import DIRECTIONS, Direction, Place, Slot
from puzzles.crossword.links import Chain
from puzzles.crossword.puzzle import Clue, Crossword
from puzzles.errors import PuzzleError

_MOST_PARTS = 60


def direction_named(key: object) -> Direction | None:
    return next((each for each in DIRECTIONS if each == str(key).split(":")[0].lower()), None)


def as_number(label: str | int) -> str | int:
    text = str(label)
    return int(text) if text.isdecimal() and len(text) < 9 and text == str(int(text)) else text


def fields_of(entry: Any) -> dict[str, Any]:
    if isinstance(entry, list):
        return dict(zip(("number", "clue", "enumeration"), entry, strict=False))
    return dict(entry) if isinstance(entry, dict) else {"clue": entry}


def link_fields(puzzle: Crossword, chain: Chain) -> dict[str, Any]:
    """A link as Crossword Compiler writes it, which most programs read."""
    later = [{"direction": s.direction.title(), "number": s.number} for s in chain[1:]]
    return {"label": links.label(puzzle, chain), "continued": later} if later else {}


def positions(puzzle: Crossword, chain: Chain) -> list[list[int]]:
    """The column and row of each cell, from 1."""
    return [[c % puzzle.width + 1, c // puzzle.width + 1] for slot in chain for c in slot.cells]


def read(file: dict[str, Any], puzzle: Crossword, extras: Extras) -> Iterator[Clue]:
    lists = file.get("clues") or {}
    if not isinstance(lists, dict) or not all(isinstance(each, list) for each in lists.values()):
        raise PuzzleError('"clues" must hold a list for each direction')
    finder, taken = PlaceFinder(puzzle, lists), set()
    for key, entries in lists.items():
        if (direction := direction_named(key)) is None:
            extras.clues |= {key: entries} if entries else {}
            continue
        if ":" in key:
            extras.headings.setdefault(direction, key)
        in_order = [slot.place for slot in puzzle.layout.slots if slot.direction == direction]
        for index, entry in enumerate(entries):
            parts = fields_of(entry)
            places = finder.places(parts, direction)
            unnumbered = all(parts.get(name) is None for name in ("number", "numbers"))
            if not places and unnumbered and len(entries) == len(in_order):
                places = [in_order[index]]
            if not places or places[0] in taken:
                extras.clues.setdefault(key, []).append(entry)
            else:
                taken.add(places[0])
                yield _clue(puzzle, parts, places)


def _clue(puzzle: Crossword, parts: dict[str, Any], places: list[Place]) -> Clue:
    (cell, direction), *later = places
    number = puzzle.layout.numbers.get(cell)
    text = text_of(parts.pop("clue", ""), f"clue {number} {direction}")
    lengths = text_of(parts.pop("enumeration", ""), f"the enumeration of clue {number}")
    if is_formatted(text):
        parts["clue"] = text
    if "numbers" not in parts and str(parts.get("number")) in (number, "None"):
        parts.pop("number", None)
    usual = link_fields(puzzle, links.chain_of(puzzle, Clue(*places[0], "", continued=(*later,))))
    if usual == {name: parts[name] for name in links.LINK_FIELDS if name in parts}:
        parts = {name: value for name, value in parts.items() if name not in usual}
    return Clue(cell, direction, plain(text), lengths, pack(parts), tuple(later))


class PlaceFinder:
    """A link may be given by `continued`, `cells`, `numbers`, or a number such as "1/3"."""

    def __init__(self, puzzle: Crossword, lists: dict[str, list[Any]]) -> None:
        self._puzzle, self._layout = puzzle, puzzle.layout
        self._cells = {number: cell for cell, number in reversed(self._layout.numbers.items())}
        self._clued = {
            (str(parts.get("number")), direction_named(key))
            for key, entries in lists.items()
            for parts in map(fields_of, entries)
            if not re.match(r"(?i)\W*(see\b|$)", str(parts.get("clue", "")))
        }

    def places(self, parts: dict[str, Any], direction: Direction) -> list[Place]:
        """Where the answer starts, and where it goes on. Empty if that is nowhere in the grid."""
        numbers = self._numbers(parts)
        covered = self._covered(parts.get("cells"), direction)
        if not numbers or numbers[0] not in self._cells:
            return [] if numbers and self._puzzle.numbers else [slot.place for slot in covered]
        start: Place = self._cells[numbers[0]], direction
        if (first := self._layout.starting_at(start)) is None:
            return [start]
        later = self._continued(parts.get("continued"), first)
        if not later and covered[:1] == [first]:
            later = covered[1:]
        if not later:
            for number in numbers[1:]:
                later += self._likeliest(number, [first, *later])
        return list(dict.fromkeys([start, *(slot.place for slot in later)]))

    def _numbers(self, parts: dict[str, Any]) -> list[str]:
        listed = parts.get("numbers")
        if isinstance(listed, list) and listed:
            return [str(each) for each in listed[:_MOST_PARTS]]
        if (number := parts.get("number")) is None:
            return []
        if str(number) in self._cells:
            return [str(number)]
        first, *later = re.split("[/,&+]", str(number)[: 4 * _MOST_PARTS])
        return [re.sub(r"(?i)(?<=\d) ?(a|d|ac|dn|across|down)$", "", first.strip()), *later]

    def _continued(self, references: Any, first: Slot) -> list[Slot]:
        slots: list[Slot] = []
        for each in references[:_MOST_PARTS] if isinstance(references, list) else ():
            parts = each if isinstance(each, dict) else {"number": each}
            number, way = str(parts.get("number")), direction_named(parts.get("direction"))
            named = [slot for slot in self._layout.numbered(number) if slot.direction == way]
            slots += named[:1] if way else self._likeliest(number, [first, *slots])
        return slots

    def _likeliest(self, number: str, before: list[Slot]) -> list[Slot]:
        """Of two entries with one number, the one that has no clue of its own."""
        named = self._layout.numbered(number.strip())
        with suppress(PuzzleError):
            named = named or links.slots_named(self._puzzle, before[0], number)

        def doubt(slot: Slot) -> tuple[bool, bool]:
            clued = (slot.number, slot.direction) in self._clued
            return clued, slot.direction != before[0].direction

        return sorted((slot for slot in named if slot not in before), key=doubt)[:1]

    def _covered(self, cells: Any, direction: Direction) -> list[Slot]:
        """The slots that a list of cells is made of. Programs count from 1, or from 0."""
        if not isinstance(cells, list) or len(cells) > 2 * len(self._puzzle.cells):
            return []
        if not all(isinstance(c, list) and list(map(type, c)) == [int, int] for c in cells):
            return []
        for origin in (1, 0):
            rest = [(row - origin) * self._puzzle.width + column - origin for column, row in cells]
            slots: list[Slot] = []
            while rest and (slot := self._slot_along(rest)):
                slots.append(slot)
                rest = rest[len(slot.cells) :]
            if slots and not rest and slots[0].direction == direction:
                return slots
        return []

    def _slot_along(self, cells: list[int]) -> Slot | None:
        slots = filter(None, (self._layout.starting_at((cells[0], way)) for way in DIRECTIONS))
        return next((s for s in slots if s.cells == tuple(cells[: len(s.cells)])), None)
