"""Writes `.jpz`, as plain XML."""

import html
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

from puzzles.crossword import links
from puzzles.crossword.formats import jpz_xml
from puzzles.crossword.formats.extras import JPZ_REST, take_colour, unpack, unpack_fields
from puzzles.crossword.formats.ipuz_clues import fields_of, positions
from puzzles.crossword.formats.ipuz_html import as_markup, is_formatted, plain
from puzzles.crossword.formats.ipuz_reading import TEXTS
from puzzles.crossword.formats.losses import broken_links, clue_fields
from puzzles.crossword.layout import DIRECTIONS, Place
from puzzles.crossword.puzzle import BLOCK, Clue, Crossword
from puzzles.errors import PuzzleError
from puzzles.files.losses import present

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write(puzzles: Sequence[Crossword]) -> bytes:
    text = _NOT_XML.sub("", tostring(_Document(puzzles[0]).root, "unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def losses(puzzle: Crossword) -> list[str]:
    document = _Document(puzzle)
    found = present(
        (
            any(c.cell not in puzzle.layout.numbers for c in puzzle.stray_clues()),
            "clues that belong to no slot",
        ),
        (puzzle.alternatives, "the second answers"),
        (any(puzzle.marks), "the pencil marks"),
        (document.unformatted, "text formatting"),
        (_NOT_XML.search(tostring(document.root, "unicode")), "control characters"),
    )
    found += broken_links(puzzle)
    rest = document.extras.only_in_ipuz() + document.extras.only_in_puz()
    return found + clue_fields(document.clue_fields) + puzzle.filling_settings() + rest


def _kept(fields: dict[str, Any], tag: str) -> Element:
    """What was left of an element when it was read, or else a new one."""
    with suppress(PuzzleError):
        if (element := jpz_xml.parse(str(fields.get(JPZ_REST, "<new/>")))).tag == tag:
            del fields[JPZ_REST]
            return element
    return Element(tag)


def _add(parent: Element, child: Element) -> Element:
    """On a line of its own. Indenting the whole document would put spaces into clues."""
    parent.text = parent.text or "\n"
    parent.append(child)
    child.tail = "\n"
    return child


class _Document:
    """What it can hold is taken out of `extras` and `clue_fields`, so that what is left is lost."""

    def __init__(self, puzzle: Crossword) -> None:
        self._puzzle, self.extras = puzzle, unpack(puzzle.extras)
        self.clue_fields: list[dict[str, Any]] = []
        self.unformatted = False
        self.root = self._frame()
        body = next(self.root.iter("rectangular-puzzle"))
        self._crossword = body.findall("crossword")[0]
        self._texts(body)
        grid = self._crossword.findall("grid")[0]
        grid.attrib |= {"width": str(puzzle.width), "height": str(puzzle.height)}
        for cell in range(len(puzzle.cells)):
            _add(grid, self._cell(cell))
        used = {word.get("id") for word in self._crossword.iter("word")}
        self._ids = (each for each in map(str, count(1)) if each not in used)
        self._clues()

    def _frame(self) -> Element:
        with suppress(PuzzleError):
            root = jpz_xml.parse(str(self.extras.fields.get(JPZ_REST, "<new/>")))
            body = next(root.iter("rectangular-puzzle"), root)
            crossword = body.find("crossword")
            if (
                body.tag == "rectangular-puzzle"
                and crossword is not None
                and crossword.findall("grid")
            ):
                for word in crossword.iter("word"):
                    jpz_xml.positions(word, self._puzzle.width, self._puzzle.height)
                del self.extras.fields[JPZ_REST]
                return root
        return jpz_xml.parse(jpz_xml.EMPTY_DOCUMENT)

    def _fill(self, element: Element, markup: str) -> Element:
        if is_formatted(markup):
            try:
                closed = re.sub(r"(?i)<br\s*>|\n", "<br/>", markup)
                content = jpz_xml.parse(f"<text>{closed}</text>")
            except PuzzleError:
                self.unformatted = True
            else:
                element.text, element[:] = content.text, list(content)
                return element
        element.text = plain(markup)
        return element

    def _texts(self, body: Element) -> None:
        def markup(name: str) -> str:
            if name in TEXTS:
                return as_markup(getattr(self._puzzle, name), self.extras.markup.pop(name, None))
            fields = self.extras.fields
            return str(fields.pop(name)) if isinstance(fields.get(name), str | int) else ""

        if (metadata := body.find("metadata")) is None:
            body.insert(0, metadata := Element("metadata"))
        others, metadata[:] = list(metadata), []
        for tag, name in jpz_xml.METADATA.items():
            if text := markup(name):
                _add(metadata, self._fill(Element(tag), text))
        metadata.extend(others)
        if intro := markup("intro"):
            body.insert(list(body).index(metadata) + 1, self._fill(Element("instructions"), intro))

    def _cell(self, cell: int) -> Element:
        puzzle, style = self._puzzle, self.extras.styles.get(cell, {})
        row, column = divmod(cell, puzzle.width)
        element, text = _kept(style, "cell"), puzzle.cells[cell]
        was_clue = element.get("type") == "clue" and (text == BLOCK or cell in puzzle.givens)
        found = {"x": str(column + 1), "y": str(row + 1)}
        if text == BLOCK:
            found["type"] = "void" if cell in puzzle.voids else "block"
        else:
            found |= {"solution": text, "number": puzzle.layout.numbers.get(cell, "")}
            found["solve-state"] = "".join(puzzle.progress[cell : cell + 1])
            if cell in puzzle.givens:
                found |= {"hint": "true", "solve-state": text}
        if element.get("type") == "clue":
            found["type"] = "clue" if was_clue else found.get("type", "")
            del element.attrib["type"]
        found |= {key: take_colour(style, name) for key, name in jpz_xml.COLOURS.items()}
        bars = puzzle.bars_before(cell) + str(style.pop("barred", ""))
        found |= {name: "true" for side, name in jpz_xml.BARS.items() if side in bars}
        if cell in puzzle.circles:
            found["background-shape"] = "circle"
        if isinstance(style.get("mark"), dict) and style["mark"].keys() == {"TR"}:
            found["top-right-number"] = str(style.pop("mark")["TR"])
        element.attrib = {name: value for name, value in found.items() if value} | element.attrib
        return element

    def _clues(self) -> None:
        puzzle, templates = self._puzzle, self._crossword.findall("clues")
        self._crossword[:] = [child for child in self._crossword if child.tag != "clues"]
        written = {clue.place: clue for clue in puzzle.clues if clue.cell in puzzle.layout.numbers}
        written |= {slot.place: puzzle.clue_for(slot) for slot in puzzle.layout.slots}
        chains, pointers = links.chains(puzzle), links.pointers(puzzle)
        elements: dict[Place, Element] = {}
        lists: dict[str, list[Element]] = {}
        for place in sorted(written, key=lambda place: (place in pointers, place[::-1])):
            clue = written[place]
            if place in pointers and clue.text in ("", pointers[place]):
                word = elements[chains[place][0].place].get("word", "")
                number = puzzle.layout.numbers.get(clue.cell, "")
                elements[place] = Element("clue", {"word": word, "number": number, "is-link": "1"})
                elements[place].text = pointers[place]
                self.clue_fields.append(unpack_fields(clue.extras))
            else:
                elements[place] = self._clue(self._fields(clue))
        for way in DIRECTIONS:
            places = sorted(place for place in elements if place[1] == way)
            clued = [elements[p] for p in places if elements[p].get("number") or written[p].text]
            lists[self.extras.headings.pop(way, way.title())] = clued
        for key, entries in list(self.extras.clues.items()):
            if all(_is_positions(fields_of(each).get("cells")) for each in entries):
                others = map(self._clue, map(fields_of, self.extras.clues.pop(key)))
                lists.setdefault(key, []).extend(others)
        for key, clues in lists.items():
            group = _add(
                self._crossword, Element("clues", templates[0].attrib if templates else {})
            )
            SubElement(_add(group, Element("title")), "b").text = key.partition(":")[2] or key
            for element in clues:
                _add(group, element)

    def _fields(self, clue: Clue) -> dict[str, Any]:
        puzzle, fields = self._puzzle, unpack_fields(clue.extras)
        chain = links.chain_of(puzzle, clue)
        number = puzzle.layout.numbers.get(clue.cell, "")
        if len(chain) > 1:
            fields = {k: v for k, v in fields.items() if k not in links.LINK_FIELDS}
        own = fields.pop("cells", None)
        cells = own if _is_positions(own) else positions(puzzle, chain)
        return fields | {
            "number": links.label(puzzle, chain) if len(chain) > 1 else number,
            "clue": as_markup(clue.text, fields.get("clue")),
            "enumeration": clue.enumeration,
            "cells": cells,
        }

    def _clue(self, fields: dict[str, Any]) -> Element:
        """Its word is added to the document."""
        word = _add(self._crossword, Element("word", id=next(self._ids)))
        puzzle, cells = self._puzzle, fields.pop("cells")
        origin = int(any(0 in pair for pair in cells))
        for column, row in cells:
            if 0 < column + origin <= puzzle.width and 0 < row + origin <= puzzle.height:
                SubElement(word, "cells", x=str(column + origin), y=str(row + origin))
        if answer := fields.pop("answer", ""):
            word.set("solution", str(answer))
        element = _kept(fields, "clue")
        found = {
            "word": word.attrib["id"],
            "number": fields.pop("number", ""),
            "format": fields.pop("enumeration", ""),
            "citation": html.unescape(str(fields.pop("explanation", ""))),
        }
        element.attrib |= {name: str(value) for name, value in found.items() if value}
        self.clue_fields.append(fields)
        return self._fill(element, str(fields.pop("clue", "")))


def _is_positions(cells: Any) -> bool:
    return isinstance(cells, list) and all(
        isinstance(pair, list) and list(map(type, pair)) == [int, int] for pair in cells
    )
