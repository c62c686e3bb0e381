"""The XML inside a `.jpz` file, and what its reader and its writer both know of it."""

import html
import io
import re
import zipfile
import zlib
from contextlib import suppress
from xml.etree.ElementTree import Element, tostring

from puzzles.errors import PuzzleError
from puzzles.files import xml_text
from puzzles.files.source import Source

METADATA = {
    "title": "title",
    "creator": "author",
    "editor": "editor",
    "copyright": "copyright",
    "publisher": "publisher",
    "identifier": "uniqueid",
    "description": "notes",
}
"""Its tags, and the `.ipuz` fields that mean the same."""

COLOURS = {"background-color": "color", "foreground-color": "colortext"}
BARS = {"T": "top-bar", "L": "left-bar", "R": "right-bar", "B": "bottom-bar"}

EMPTY_DOCUMENT = (
    '<crossword-compiler xmlns="http://crossword.info/xml/crossword-compiler">'
    '<rectangular-puzzle xmlns="http://crossword.info/xml/rectangular-puzzle"><metadata />'
    '<crossword><grid><grid-look numbering-scheme="normal" /></grid><clues ordering="normal" />'
    "</crossword></rectangular-puzzle></crossword-compiler>"
)

_MOST_BYTES = 16 * 2**20
_DEEPEST = 50
_AMPERSAND = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:#?\w{1,30};)?", re.DOTALL)


def open_document(source: Source) -> Element:
    data = _unzipped(source) if source.data.startswith(b"PK\3\4") else source.data
    if len(data) > _MOST_BYTES:
        raise PuzzleError(f"its XML is larger than the limit of {_MOST_BYTES // 2**20} MB")
    inner = Source(data)
    text = inner.exact_text
    source.warnings += inner.warnings
    with suppress(PuzzleError):
        return parse(text)
    # A web page leaves odd spaces in the tags too. Those in clues are kept where they can be.
    return parse(inner.text)


def _unzipped(source: Source) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            files = [f for f in archive.infolist() if f.file_size and "__MACOSX" not in f.filename]
            if not files:
                raise PuzzleError("the zip archive is empty")
            chosen = max(files, key=lambda f: f.filename.lower().endswith((".xml", ".jpz")))
            # Only these are unpacked a piece at a time, so that the limit can stop them.
            if chosen.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise PuzzleError("the zip archive is compressed in an unusual way; unzip it first")
            if len(files) > 1:
                source.warnings.append(
                    f"Of the archive's {len(files)} files, only {chosen.filename[:60]!r} was read, "
                    "and only it will be saved."
                )
            with archive.open(chosen) as file:
                return file.read(_MOST_BYTES + 1)
    except PuzzleError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise PuzzleError("the zip archive is damaged, or has a password") from error


def parse(text: str) -> Element:
    """Tags lose their namespaces, which files often get wrong, to `xmlns` attributes."""
    root = xml_text.parse(_AMPERSAND.sub(_as_xml, text))
    level = [(root, "")]
    for _ in range(_DEEPEST):
        below = []
        for element, outer in level:
            space, _brace, element.tag = element.tag.rpartition("}")
            if space != outer:
                element.set("xmlns", space[1:])
            below += [(child, space) for child in element]
        level = below
    if level:
        raise PuzzleError(f"it is nested more than {_DEEPEST} levels deep")
    return root


def _as_xml(found: re.Match[str]) -> str:
    """Many files have HTML's entities, or a bare ampersand."""
    text = found[0]
    return text if text.startswith(("<", "&#")) else html.escape(html.unescape(text))


def as_text(element: Element) -> str:
    """Without the indentation."""
    element.tail = None
    return re.sub(r">\s*\n\s*<", "><", tostring(element, "unicode"))


def positions(word: Element, width: int, height: int) -> list[list[int]]:
    """The column and row of each of a word's cells, from 1. Either may be a range, as in 1-5."""
    found: list[list[int]] = []
    for part in (word, *word.iterfind("cells")):
        if part.get("x") or part.get("y"):
            columns, rows = span(part, "x", width), span(part, "y", height)
            found += [[column, row] for column in columns for row in rows]
        if len(found) > width * height:
            raise PuzzleError(f"word {word.get('id', '')[:20]} is longer than the whole grid")
    return found


def span(element: Element, name: str, most: int) -> range:
    text = element.get(name, "").strip()
    if ends := re.fullmatch("([0-9]{1,4})(?:-([0-9]{1,4}))?", text):
        first, last = int(ends[1]), int(ends[2] or ends[1])
        if 1 <= first <= most and 1 <= last <= most:
            return range(first, last + 1) if first <= last else range(first, last - 1, -1)
    raise PuzzleError(f"a <{element.tag}> has {name}={text[:20]!r}, which is not from 1 to {most}")
