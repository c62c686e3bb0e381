"""Reads `.ipuz` as the JSON that it is, since real files stray from its specification.

It is the richest of the formats, so the readers of `.jpz`, `.xd` and Across Lite text put what they
find into its fields, and end in `from_fields` too.
"""

import json
import re
from typing import Any

from puzzles.crossword.formats import ipuz_clues
from puzzles.crossword.formats.extras import Extras, pack
from puzzles.crossword.formats.ipuz_grid import GridReader
from puzzles.crossword.formats.ipuz_html import is_formatted, plain, text_of
from puzzles.crossword.puzzle import Crossword, in_order
from puzzles.errors import PuzzleError
from puzzles.files import json_text
from puzzles.files.source import Source

TEXTS = ("title", "author", "copyright", "intro", "notes")
DIAGRAMLESS = "http://ipuz.org/crossword/diagramless#1"

_GRIDS = ("dimensions", "puzzle", "solution", "saved", "block", "empty")
_UNDERSTOOD = {"version", "kind", "clues", *_GRIDS, *TEXTS}
_DEEPEST = 50
_MOST_CLUES = 10_000
_PLAIN_KIND = re.compile(r'\[?"(https?://ipuz\.org/)?crossword(/diagramless)?(#[0-9]+)?"\]?')


def is_ipuz(source: Source) -> bool:
    head = source.head()
    marked = head.startswith("{") and re.search(r"ipuz\.org\\?/", source.text) is not None
    return marked or re.match(r"ipuz\s*\(\s*\{", head) is not None


def read(source: Source) -> Crossword:
    return from_fields(_json(source.exact_text), source)


def from_fields(file: dict[str, Any], source: Source) -> Crossword:
    kinds = file.get("kind", ["crossword"])
    if "crossword" not in str(kinds):
        raise PuzzleError(f"this .ipuz file is no crossword: its kind is {str(kinds)[:80]}")
    extras = Extras(fields={k: v for k, v in file.items() if k not in _UNDERSTOOD and v != ""})
    extras.diagramless = "diagramless" in str(kinds)
    if not _PLAIN_KIND.fullmatch(json.dumps(kinds)):
        extras.fields["kind"] = kinds
    texts = {name: text_of(file.get(name), name) for name in TEXTS}
    extras.markup = {name: text for name, text in texts.items() if is_formatted(text)}
    puzzle = GridReader(file, extras).read()
    lists = file["clues"].values() if isinstance(file.get("clues"), dict) else ()
    if sum(len(each) for each in lists if isinstance(each, list)) > _MOST_CLUES:
        raise PuzzleError(f"it has more than the limit of {_MOST_CLUES:,} clues")
    clues = in_order(ipuz_clues.read(file, puzzle, extras))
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
