"""What a `.puz` or `.ipuz` file holds that Backjump has no use for, kept to be written back."""

from typing import Annotated, Any

import msgspec

from puzzles.errors import PuzzleError
from puzzles.files.losses import present

_Short = Annotated[int, msgspec.Meta(ge=0, le=0xFFFF)]
_Section = Annotated[bytes, msgspec.Meta(max_length=0xFFFF)]


class Scrambled(msgspec.Struct, forbid_unknown_fields=True):
    """A locked solution. It means something only for the grid that it came with."""

    solution: Annotated[str, msgspec.Meta(pattern="^[ -~]*$")]
    checksum: _Short


class Extras(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    """A puzzle holds this as JSON text, which keeps the puzzle immutable.

    From `.ipuz`:
    fields    other top-level fields
    markup    the HTML of the title, author, copyright and notes, where it has tags
    styles    what is left of each cell's style
    headings  the keys of the two clue lists, such as "Across:Orizzontali"
    clues     by key, the clues that belong to no cell of the grid
    squares   by grid, the cells that hold more than a letter or a number, as they were written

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

    def only_in_ipuz(self) -> list[str]:
        about = sorted(self.fields.keys() - {"origin", "showenumerations"})
        return present(
            (about, f"the .ipuz fields ({', '.join(about)})"),
            (self.markup, "text formatting"),
            (self.styles, "cell colours and styles"),
            (self.headings, "the headings of the clue lists"),
            (self.clues, "clues that belong to no slot"),
        )

    def only_in_puz(self) -> list[str]:
        return present(
            (self.scrambled, "the scrambled solution"),
            (self.diagramless, "that it is diagramless"),
            (self.sections or self.flags, "the player's timer and marks"),
        )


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
