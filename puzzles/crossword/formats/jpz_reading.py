"""Reads `.jpz`, the XML of Crossword Compiler, plain or zipped.

What is understood is taken out of the document, and the rest is kept to be written back.
"""

import html
import re
from typing import Any
from xml.etree.ElementTree import Element

from puzzles.crossword import links
from puzzles.crossword.formats import jpz_xml
from puzzles.crossword.formats.extras import JPZ_REST
from puzzles.crossword.formats.ipuz_clues import direction_named, positions
from puzzles.crossword.formats.ipuz_html import is_formatted, plain
from puzzles.crossword.formats.ipuz_reading import from_fields
from puzzles.crossword.puzzle import BLOCK, LARGEST, Crossword, in_order
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

_MOST_WORDS = 4 * LARGEST**2
_MOST_WORD_CELLS = 40 * LARGEST**2


def read(source: Source) -> Crossword:
    root = jpz_xml.open_document(source)
    puzzle = next(root.iter("rectangular-puzzle"), None)
    if puzzle is None:
        raise PuzzleError("it is not a .jpz crossword: it has no <rectangular-puzzle>")
    crossword, grid = puzzle.find("crossword"), puzzle.find("crossword/grid")
    if crossword is None or grid is None:
        other = next((each.tag for each in puzzle if each.find("grid") is not None), None)
        raise PuzzleError(
            f"it is no crossword: its kind is {other}" if other else "it has no <grid>"
        )
    width, height = (jpz_xml.span(grid, side, LARGEST)[-1] for side in ("width", "height"))
    del grid.attrib["width"], grid.attrib["height"]
    file = _texts(root, puzzle) | _grids(grid, width, height)
    file["clues"] = _clues(crossword, width, height, source)
    if (rest := jpz_xml.as_text(root)) != jpz_xml.EMPTY_DOCUMENT:
        file[JPZ_REST] = rest
    return _without_plain_words(from_fields(file, source))


def _without_plain_words(puzzle: Crossword) -> Crossword:
    """A word's cells need no keeping where they are just those of its slots."""
    clues = []
    for clue in puzzle.clues:
        same = clue.fields.get("cells") in ([], positions(puzzle, links.chain_of(puzzle, clue)))
        clues.append(clue.without("cells", *["number"] * bool(clue.continued)) if same else clue)
    return puzzle.replace(clues=in_order(clues))


def _take(parent: Element, tag: str) -> list[Element]:
    taken = parent.findall(tag)
    parent[:] = [child for child in parent if child.tag != tag]
    if not len(parent) and not (parent.text or "").strip():
        parent.text = None
    return taken


def _markup(element: Element) -> str:
    """Its content, as the HTML of `.ipuz`."""

    def inside(parent: Element) -> str:
        parts = [html.escape(parent.text or "", quote=False)]
        for child in parent:
            tag = child.tag
            attributes = "".join(f' {k}="{html.escape(v)}"' for k, v in child.items())
            if tag == "br":
                parts.append("<br>")
            elif (tag == "span" and not attributes) or not is_formatted(f"<{tag}>"):
                parts.append(inside(child))
            else:
                parts.append(f"<{tag}{attributes}>{inside(child)}</{tag}>")
            parts.append(html.escape(child.tail or "", quote=False))
        return "".join(parts)

    text = inside(element).strip()
    # Between tags, a new line is only the file's indentation.
    return " ".join(filter(None, map(str.strip, text.split("\n")))) if len(element) else text


def _texts(root: Element, puzzle: Element) -> dict[str, Any]:
    texts = {"intro": "<br>".join(map(_markup, _take(puzzle, "instructions")))}
    for metadata in puzzle.findall("metadata")[:1]:
        for tag, name in jpz_xml.METADATA.items():
            texts[name] = ", ".join(filter(None, map(_markup, _take(metadata, tag))))
    for name in ("title", "copyright"):
        if not texts.get(name) and (settings := root.find("applet-settings")) is not None:
            texts[name] = ", ".join(map(_markup, _take(settings, name)))
    return texts


def _grids(grid: Element, width: int, height: int) -> dict[str, Any]:
    """A cell that is not listed is no part of the grid."""
    names = "puzzle", "solution", "saved"
    grids: dict[str, Any] = {name: [[None] * width for _ in range(height)] for name in names}
    if not (cells := _take(grid, "cell")):
        raise PuzzleError("its <grid> has no cells")
    for cell in cells:
        columns, rows = jpz_xml.span(cell, "x", width), jpz_xml.span(cell, "y", height)
        del cell.attrib["x"], cell.attrib["y"]
        for name, square in zip(names, _squares(cell), strict=True):
            for row in rows:
                start = min(columns) - 1
                grids[name][row - 1][start : start + len(columns)] = [square] * len(columns)
    return grids | {"dimensions": {"width": width, "height": height}, "empty": ""}


def _squares(cell: Element) -> tuple[dict[str, Any], str, str]:
    def take(name: str) -> str:
        return cell.attrib.pop(name, "").strip()

    def is_set(name: str) -> bool:
        return take(name).lower() in ("true", "1")

    kind, answer, written = take("type").lower(), take("solution"), take("solve-state")
    square: dict[str, Any] = {"cell": take("number")}
    if kind in ("block", "void") or (kind == "clue" and not answer):
        square["cell"] = None if kind == "void" else BLOCK
    elif is_set("hint") or kind == "clue":
        square["value"], written = answer or written, ""
    if kind not in ("", "letter", "block", "void"):
        cell.set("type", kind)
    style: dict[str, Any] = {
        name: take(key).lstrip("#") for key, name in jpz_xml.COLOURS.items() if cell.get(key)
    }
    style["barred"] = "".join(side for side, name in jpz_xml.BARS.items() if is_set(name))
    if shape := take("background-shape"):
        style["shapebg"] = shape
    if mark := take("top-right-number"):
        style["mark"] = {"TR": mark}
    if cell.attrib or len(cell):
        style[JPZ_REST] = jpz_xml.as_text(cell)
    return square | {"style": style}, "＃" if answer == BLOCK else answer, written


def _clues(crossword: Element, width: int, height: int, source: Source) -> dict[str, list[Any]]:
    words = {word.get("id"): word for word in crossword.findall("word")}
    if max(len(words), len(crossword.findall("clues/clue"))) > _MOST_WORDS:
        raise PuzzleError(f"it has more than the limit of {_MOST_WORDS:,} words or clues")
    cells, room = {}, _MOST_WORD_CELLS
    for key in (*words, *(clue.get("word") for clue in crossword.iterfind("clues/clue"))):
        if key in words and key not in cells:
            cells[key] = jpz_xml.positions(words[key], width, height)
        if (room := room - len(cells.get(key, ()))) < 0:
            raise PuzzleError(f"its words have more than the limit of {_MOST_WORD_CELLS:,} cells")
    lists: dict[str, list[Any]] = {}
    clued = {clue.get("word") for clue in crossword.iterfind("clues/clue")}
    groups = _take(crossword, "clues")
    for group in groups:
        title = plain(" ".join(map(_markup, group.findall("title")))).strip()
        entries = [_entry(clue, words, cells) for clue in group.findall("clue")]
        for key, entry in zip(_keys(title, entries, lists, source), entries, strict=True):
            lists.setdefault(key, []).append(entry)
    _take(crossword, "word")
    # A straight word is a slot, and is written again as one. Any other is kept as it is.
    crossword.extend(w for key, w in words.items() if key not in clued and not _way(cells[key]))
    crossword.extend(Element("clues", group.attrib) for group in groups[:1])
    return lists


def _way(cells: list[list[int]]) -> str:
    step = [b - a for a, b in zip(*cells[:2], strict=True)] if len(cells) > 1 else []
    return "Across" if step == [1, 0] else "Down" if step == [0, 1] else ""


def _keys(title: str, entries: list[Any], lists: dict[str, Any], source: Source) -> list[str]:
    """The `.ipuz` list for each clue. Titles come in any language, so the words have a say."""
    if named := re.match(r"(?i)across|down", title):
        key = named[0].title() + f":{title}" * (len(title) > named.end())
        return [key] * len(entries)
    ways = [_way(entry.get("cells", [])) for entry in entries]
    known = set(ways) - {""} if 2 * ways.count("") <= len(ways) else set()
    if not known or any(direction_named(key) == way.lower() for key in lists for way in known):
        return [title or "Clues"] * len(entries)
    if len(known) == 1:
        return [known.pop() + f":{title}" * bool(title)] * len(entries)
    source.warnings.append(f"The clues under {title[:40]!r} were sorted into across and down.")
    return [way or title or "Clues" for way in ways]


def _entry(
    clue: Element, words: dict[str | None, Element], cells: dict[str | None, list[list[int]]]
) -> dict[str, Any]:
    take = clue.attrib.pop
    word = take("word", "")
    entry: dict[str, Any] = {
        "number": take("number", None) or None,
        "clue": _markup(clue),
        "enumeration": take("format", None),
        "explanation": html.escape(take("citation", ""), quote=False) or None,
    }
    # A clue such as "See 1" names the word of the whole answer, which starts elsewhere.
    if take("is-link", "0").lower() in ("0", "false") and word in words:
        entry |= {"cells": cells[word], "answer": words[word].get("solution")}
    if clue.attrib:
        entry[JPZ_REST] = jpz_xml.as_text(Element("clue", clue.attrib))
    return {name: value for name, value in entry.items() if value is not None}
