"""What a file holds that Backjump has no use for, kept to be written back."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Annotated, Any

import msgspec

from puzzles.errors import PuzzleError
from puzzles.files.losses import present

JPZ_REST = "crossword.info:xml"
"""The extension field of `.ipuz` for what was not understood of a `.jpz` document, cell or clue."""
XD = "xd:"
"""The start of the extension fields for what was not understood of an `.xd` file."""

_SHADE = "#BFBFBF"
_Short = Annotated[int, msgspec.Meta(ge=0, le=0xFFFF)]
_Section = Annotated[bytes, msgspec.Meta(max_length=0xFFFF)]


class Scrambled(msgspec.Struct, forbid_unknown_fields=True):
    """A locked solution. It means something only for the grid that it came with."""

    solution: Annotated[str, msgspec.Meta(pattern="^[ -~]*$")]
    checksum: _Short


class Extras(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A puzzle holds this as JSON text, which keeps the puzzle immutable.

    From `.ipuz`, and in its terms from `.jpz` and `.xd`:
    fields    other top-level fields
    markup    the HTML of the title, author, copyright and notes, where it has tags
    styles    what is left of each cell's style
    headings  the keys of the two clue lists, such as "Across:Orizzontali"
    clues     by key, the clues that belong to no cell of the grid
    squares   by grid, the cells that hold more than a letter or a number, as they were written
    undrawn   whether a diagramless puzzle has its blocks in the solution alone

    From `.puz`:
    sections  other sections, such as the timer, by their four-letter names
    flags     each cell's marks, such as "revealed", circles aside
    margins   any bytes before and after the puzzle
    """

    fields: dict[str, Any] = {}
    markup: dict[str, str] = {}
    styles: dict[int, dict[str, Any]] = {}
    headings: dict[str, str] = {}
    clues: dict[str, list[Any]] = {}
    sections: dict[Annotated[str, msgspec.Meta(pattern="^[\\x00-\\xff]{4}$")], _Section] = {}
    flags: dict[int, Annotated[int, msgspec.Meta(ge=0, le=0x7F)]] = {}
    margins: tuple[bytes, bytes] = (b"", b"")
    diagramless: bool = False
    scrambled: Scrambled | None = None
    squares: dict[str, dict[int, Any]] = {}
    undrawn: bool = False

    def only_in_ipuz(self) -> list[str]:
        about = field_names(self.fields.keys() - {JPZ_REST})
        squares = [each for grid in self.squares.values() for each in grid.values()]
        names = {name for each in squares if isinstance(each, dict) for name in each}
        shown = any(
            "value" in each
            for each in self.squares.get("puzzle", {}).values()
            if isinstance(each, dict)
        )
        several = any(isinstance(each, list) for each in squares)
        return present(
            (about, f"the fields ({about})"),
            (JPZ_REST in self.fields, "the .jpz settings and other fields"),
            (self.markup, "text formatting"),
            (any(self.styles.values()) or "style" in names, "cell colours and styles"),
            (shown or several or names - {"style", "cell", "value"}, "the cells' other fields"),
            (self.headings, "the headings of the clue lists"),
            (self.clues, "clues that belong to no slot"),
            (self.diagramless, "the diagramless setting"),
        )

    def only_in_puz(self) -> list[str]:
        return present(
            (self.scrambled, "the scrambled solution"),
            (self.sections or self.flags, "the player's timer and marks"),
            (b"".join(self.margins).strip(b"\0\r\n \t"), "the text around the puzzle"),
        )


def field_names(keys: Iterable[str]) -> str:
    """As their own files call them."""
    names = {".jpz attributes" if key == JPZ_REST else key.removeprefix(XD) for key in keys}
    return "/".join(sorted(name.removeprefix("## ")[:40] for name in names)[:20])


def take_colour(style: dict[str, Any], name: str) -> str:
    """Take a colour out of a cell's style, as #rrggbb. A highlight is a grey background."""
    if re.fullmatch("#?[0-9a-fA-F]{6}", str(style.get(name))):
        return "#" + str(style.pop(name)).lstrip("#")
    return _SHADE if name == "color" and style.pop("highlight", None) else ""


@lru_cache(maxsize=32)
def shades(extras: str) -> Mapping[int, str]:
    """The background colours that a file gives its cells. A theme often depends on them."""
    colours = {cell: take_colour(style, "color") for cell, style in unpack(extras).styles.items()}
    return {cell: each for cell, each in colours.items() if each.upper() not in ("", "#FFFFFF")}


def pack(extras: Extras | dict[str, Any]) -> str:
    text = msgspec.json.encode(extras).decode()
    return "" if text == "{}" else text


def unpack(text: str) -> Extras:
    extras: Extras = _decode(text, Extras)
    return extras


def unpack_fields(text: str) -> dict[str, Any]:
    fields: dict[str, Any] = _decode(text, dict[str, Any])
    return fields


def _decode(text: str, shape: Any) -> Any:
    try:
        return msgspec.json.decode(text or "{}", type=shape)
    except (msgspec.DecodeError, RecursionError) as error:
        raise PuzzleError(f"the extras are damaged: {error}") from error
