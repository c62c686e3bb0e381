"""Writes `.xd`. Sections get headings only if there are more than the specification's four."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from string import ascii_letters, digits
from typing import Any

from puzzles.crossword import links
from puzzles.crossword.formats import xd_reading
from puzzles.crossword.formats.extras import XD, take_colour, unpack
from puzzles.crossword.formats.ipuz_html import as_markup, plain
from puzzles.crossword.formats.ipuz_reading import TEXTS
from puzzles.crossword.formats.losses import broken_links, clue_fields
from puzzles.crossword.formats.xd_sections import HEADER, HEADERS, TAGS
from puzzles.crossword.layout import DIRECTIONS, Slot
from puzzles.crossword.puzzle import BLOCK, Crossword
from puzzles.crossword.word_list import fold
from puzzles.errors import PuzzleError
from puzzles.files.losses import present
from puzzles.files.source import Source

_SIDES = {"T": "top", "L": "left", "R": "right", "B": "bottom"}
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f]")
_OWN_SECTIONS = ("metadata", "grid", "clues", "notes", "design", "start")


def write(puzzles: Sequence[Crossword]) -> bytes:
    return _Document(puzzles[0]).text.encode()


def losses(puzzle: Crossword) -> list[str]:
    document = _Document(puzzle)
    found = present(
        (puzzle.numbers, "the grid's own numbering"),
        (puzzle.replace(numbers=()).stray_clues(), "clues that belong to no slot"),
        (any(clue.enumeration for clue in puzzle.clues), "separate word lengths"),
        (any(puzzle.progress), "the player's letters"),
        (any(puzzle.marks), "the pencil marks"),
        *document.misread(),
    )
    found += broken_links(puzzle)
    rest = document.extras.only_in_ipuz() + document.extras.only_in_puz()
    return found + clue_fields(document.clue_fields) + puzzle.filling_settings() + rest


def _line(text: object) -> str:
    return " ".join(str(text).splitlines()).strip()


def _keys(first: str, taken: set[str]) -> Iterator[str]:
    """Characters to stand for rebuses or styles. Ideographs have no case, and never run out."""
    return (each for each in chain(first, map(chr, range(0x4E00, 0x9FFF))) if each not in taken)


class _Document:
    """What it can hold is taken out of `extras` and `clue_fields`, so that what is left is lost."""

    def __init__(self, puzzle: Crossword) -> None:
        self._puzzle, self.extras = puzzle.replace(numbers=()), unpack(puzzle.extras)
        self.clue_fields: list[dict[str, Any]] = []
        self._wordings: dict[Slot, str] = {}
        self._headers = self._metadata()
        special = self._special()
        grid = self._grid(special)
        sections = {
            "Metadata": "\n".join(
                f"{name}: {text}".strip() for name, text in self._headers.items()
            ),
            "Grid": grid,
            "Clues": "\n\n".join(filter(None, map(self._clues, DIRECTIONS))),
            # These would be taken for a heading or a comment, and hide what follows.
            "Notes": re.sub(
                r"(?m)^[ \t]*(?=## |<!--)", "\\\\", "\n".join(puzzle.notes.splitlines())
            ),
        }
        more = {"Design": self._design(special), "Start": self._start(grid)} | self._kept_sections()
        if any(more.values()) or (puzzle.notes and re.match(r"\s*\w?\d", puzzle.notes)):
            parts = [f"## {name}\n\n{text}" for name, text in (sections | more).items() if text]
            text = "\n\n".join(parts)
        else:
            text = "\n\n\n".join(filter(None, sections.values()))
        self.text = _CONTROLS.sub("", text) + "\n"

    def misread(self) -> list[tuple[object, str]]:
        """The format has no escapes, so the sure way to know what it keeps is to read it back."""
        puzzle, spelling = self._puzzle, "some characters or spacing in the texts"
        try:
            again = xd_reading.read(Source(self.text))
        except PuzzleError:
            return [(True, spelling)]
        texts = [(getattr(puzzle, name), getattr(again, name)) for name in TEXTS]
        written = {clue.place: clue.text for clue in again.clues}
        texts += [(text, written.get(slot.place, "")) for slot, text in self._wordings.items()]
        same = (again.cells, again.alternatives) == (puzzle.cells, puzzle.alternatives)
        return [
            (any(a.strip() != b.strip() for a, b in texts), spelling),
            (not same, "some rebuses"),
        ]

    def _rows(self, marks: Sequence[str]) -> str:
        width = self._puzzle.width
        return "\n".join("".join(marks[at : at + width]) for at in range(0, len(marks), width))

    def _metadata(self) -> dict[str, str]:
        headers, fields = {}, self.extras.fields
        for header, name in HEADERS.items():
            if name in TEXTS:
                text = getattr(self._puzzle, name)
            else:
                text = plain(str(fields.pop(name))) if isinstance(fields.get(name), str) else ""
            if name == "date":
                text = re.sub(r"^(\d\d)/(\d\d)/(\d{4})$", r"\3-\1-\2", text)
            if text or name == "title":
                headers[header.title()] = _line(text)
        if self.extras.diagramless:
            headers["Form"], self.extras.diagramless = "diagramless", False
        for key in [key for key in fields if key.startswith(XD)]:
            name = key.removeprefix(XD).capitalize()
            if HEADER.fullmatch(f"{name}:") and name not in (*headers, "Rebus", "Special"):
                headers[name] = _line(fields.pop(key))
        return headers

    def _kept_sections(self) -> dict[str, str]:
        fields, mark = self.extras.fields, f"{XD}## "
        names = [key.removeprefix(mark) for key in fields if key.startswith(mark)]
        kept = (name for name in names if name not in _OWN_SECTIONS)
        return {_line(name).title(): str(fields.pop(mark + name)) for name in kept}

    def _special(self) -> frozenset[int]:
        """The cells to write in lower case: the circled ones, or else the shaded ones."""
        puzzle, styles = self._puzzle, self.extras.styles
        shaded = frozenset(cell for cell, style in styles.items() if style.get("highlight") is True)
        cells = puzzle.circles or shaded
        if not cells or not all(
            re.fullmatch("[A-Z]", "|".join(puzzle.answers_at(c))) for c in cells
        ):
            return frozenset()
        self._headers["Special"] = "circle" if puzzle.circles else "shaded"
        for cell in () if puzzle.circles else shaded:
            del styles[cell]["highlight"]
        return cells

    def _grid(self, special: frozenset[int]) -> str:
        puzzle = self._puzzle
        texts = ["|".join(puzzle.answers_at(cell)) for cell in range(len(puzzle.cells))]
        keys = _keys("1234567890@$%&*+", set(texts))
        plain_texts = (t for t in texts if t in ("", BLOCK) or (len(t) == 1 and t.isalnum()))
        rebuses = dict(
            zip(sorted(set(texts).difference(plain_texts), key=texts.index), keys, strict=False)
        )
        if rebuses:
            pairs = (f"{key}={''.join(text.split())}" for text, key in rebuses.items())
            self._headers["Rebus"] = " ".join(pairs)
        marks = [rebuses.get(text, text or ".") for text in texts]
        for cell in special:
            marks[cell] = marks[cell].lower()
        return self._rows(["_" if c in puzzle.voids else mark for c, mark in enumerate(marks)])

    def _clues(self, direction: str) -> str:
        puzzle, pointers, lines = self._puzzle, links.pointers(self._puzzle), []
        for slot in (slot for slot in puzzle.layout.slots if slot.direction == direction):
            clue, label = puzzle.clue_for(slot), _label(slot)
            fields, later = clue.fields, links.chain_of(puzzle, clue)[1:]
            text = clue.text or pointers.get(slot.place, "")
            lengths = f" ({clue.enumeration})" * bool(clue.enumeration)
            usual = links.lead_in((each.number, each.direction) for each in later)
            lead_in = links.lead_in_for(puzzle, clue)
            self._wordings[slot] = (lead_in + text).removeprefix(usual) + lengths
            markup, whole = _marked_up(as_markup(text, fields.get("clue")))
            entry = "".join(puzzle.cells[cell] or "." for cell in slot.cells)
            if fold(str(fields.get("answer", ""))) == fold(entry):
                entry = _line(fields.pop("answer", entry))
            lines.append(
                f"{label}. {lead_in}{markup}{_line(lengths).rjust(len(lengths))} ~ {entry}"
            )
            if later:
                lines.append(f"{label} ^Continued: {' '.join(map(_label, later))}")
            for key in [key for key in fields if re.fullmatch(f"{XD}[^:\n]{{1,40}}", key)]:
                lines.append(f"{label} ^{key.removeprefix(XD)}: {_line(fields.pop(key))}")
            held = (*links.LINK_FIELDS * bool(later), *["clue"] * whole)
            self.clue_fields.append({k: v for k, v in fields.items() if k not in held})
        return "\n".join(lines)

    def _design(self, special: frozenset[int]) -> str:
        puzzle, rules = self._puzzle, []
        for cell in range(len(puzzle.cells)):
            style = self.extras.styles.get(cell, {})
            bars = puzzle.bars_before(cell) + str(style.pop("barred", ""))
            rule = {f"bar-{name}": "true" for side, name in _SIDES.items() if side in bars}
            for key in [key for key in style if key.startswith(XD)]:
                rule[key.removeprefix(XD)] = _line(style.pop(key))
            if cell in puzzle.circles and cell not in special:
                rule["background"] = "circle"
            if colour := take_colour(style, "color"):
                rule["background-light"] = colour
            rules.append("; ".join(f"{name}: {value}" for name, value in rule.items()))
        keys = dict(
            zip(
                dict.fromkeys(filter(None, rules)),
                _keys(ascii_letters + digits, set()),
                strict=False,
            )
        )
        sheet = "".join(f"{key} {{ {rule} }}\n" for rule, key in keys.items())
        marks = [
            keys.get(r, BLOCK if t == BLOCK else ".")
            for r, t in zip(rules, puzzle.cells, strict=True)
        ]
        return f"<style>\n{sheet}</style>\n\n{self._rows(marks)}" if keys else ""

    def _start(self, grid: str) -> str:
        givens, marks = self._puzzle.givens, grid.replace("\n", "")
        shown = [
            mark if cell in givens or mark == BLOCK else "." for cell, mark in enumerate(marks)
        ]
        return self._rows(shown) if givens else ""


def _label(slot: Slot) -> str:
    return f"{slot.direction[0].upper()}{slot.number}"


def _marked_up(markup: str) -> tuple[str, bool]:
    """A clue's HTML as `.xd` has it, and whether that is all of its formatting."""
    for mark, tag in (*TAGS.items(), ("/", "em"), ("*", "strong")):
        markup = re.sub(f"(?i)<{tag}>([^<]*)</{tag}>", rf"{{{mark}\1{mark}}}", markup)
    whole = re.search(r"<(?!br)[/a-zA-Z]", markup) is None
    return "\\".join(plain(markup).strip().splitlines()), whole
