"""Across Lite's `.puz`, through puzpy."""

import struct
from collections.abc import Sequence
from typing import Any

from puzzles.crossword import links
from puzzles.crossword.formats import puz_file
from puzzles.crossword.formats.extras import Extras, Scrambled, pack, unpack
from puzzles.crossword.formats.losses import clue_fields
from puzzles.crossword.puzzle import BLOCK, UNKNOWN, Clue, Crossword, in_order
from puzzles.errors import PuzzleError
from puzzles.files.losses import present
from puzzles.files.source import Source

_BLOCKS, _EMPTY, _CIRCLED = ".:", "-", 0x80
_DIAGRAMLESS, _NO_SOLUTION, _LOCKED = 0x0401, 2, 4
_TEXTS = ("title", "author", "copyright", "notes")
_UNDERSTOOD = (b"GRBS", b"RTBL", b"RUSR", b"GEXT")
_MOST_REBUSES = 254
# Old files claim Latin-1, but have Windows' dashes and quotation marks in its unused range.
_WINDOWS = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(128, 160)}


def read(source: Source) -> Crossword:
    file = puz_file.load(source)
    count = file.width * file.height
    sections: dict[bytes, bytes] = file.extensions
    flags = sections.get(b"GEXT", b"")[:count]
    extras = Extras(
        sections={k.decode("latin-1"): v for k, v in sections.items() if k not in _UNDERSTOOD},
        flags={cell: flag & ~_CIRCLED for cell, flag in enumerate(flags) if flag & ~_CIRCLED},
        diagramless=file.puzzletype == _DIAGRAMLESS,
    )
    if file.preamble or file.postscript:
        extras.margins = file.preamble, file.postscript

    def tidy(text: str) -> str:
        return text if file.encoding == "UTF-8" else _from_latin(text)

    cells = [BLOCK if each in _BLOCKS else _letter(tidy(each)) for each in file.solution]
    if file.solution_state & (_LOCKED | _NO_SOLUTION) or set(cells) <= {UNKNOWN, BLOCK, ""}:
        cells = [text if text == BLOCK else "" for text in cells]
    else:
        cells = [tidy(rebus) or text for rebus, text in zip(_rebuses(file), cells, strict=True)]
    if file.solution_state & _LOCKED:
        extras.scrambled = Scrambled(file.solution, file.scrambled_cksum)
        extras.sections |= {k.decode(): sections[k] for k in _UNDERSTOOD[:2] if k in sections}
        source.warnings.append("Its solution is scrambled, so the grid is opened without letters.")
    written = sections.get(b"RUSR", b"").decode(file.encoding, "replace").split("\0") + [""] * count
    progress = [
        "" if text == BLOCK or each in _BLOCKS else tidy(rebus) or _letter(tidy(each))
        for text, each, rebus in zip(cells, file.fill, written, strict=False)
    ]
    puzzle = Crossword(
        width=file.width,
        cells=tuple(cells),
        circles=frozenset(cell for cell, flag in enumerate(flags) if flag & _CIRCLED),
        progress=tuple(progress) if any(progress) else (),
        extras=pack(extras),
    )
    slots = puzzle.layout.slots
    if len(slots) != len(file.clues):
        raise PuzzleError(f"it has {len(file.clues)} clues, but its grid has {len(slots)} slots")
    pairs = zip(slots, file.clues, strict=True)
    clues = in_order(Clue(slot.cells[0], slot.direction, tidy(text)) for slot, text in pairs)
    return puzzle.replace(clues=clues, **{name: tidy(getattr(file, name)) for name in _TEXTS})


def _from_latin(text: str) -> str:
    """Some programs write UTF-8 without raising the version. Latin-1 hardly ever passes for it."""
    try:
        return text.encode("latin-1").decode()
    except UnicodeError:
        return text.translate(_WINDOWS)


def _letter(character: str) -> str:
    return "" if character in "- \0" else "＃" if character == BLOCK else character.upper()


def _rebuses(file: Any) -> list[str]:
    """Each cell's rebus, or nothing."""
    table = {}
    for entry in file.extensions.get(b"RTBL", b"").decode(file.encoding, "replace").split(";"):
        key, _, text = entry.partition(":")
        if key.strip().isdecimal() and len(key) < 6:
            table[int(key) + 1] = text.upper()
    keys = file.extensions.get(b"GRBS", b"").ljust(len(file.solution), b"\0")[: len(file.solution)]
    if any(key and key not in table for key in keys):
        raise PuzzleError("the .puz file is damaged: a rebus cell has no text")
    return [table.get(key, "") for key in keys]


def _is_plain(text: str) -> bool:
    """Whether the grid itself can hold it. Anything else is written as a rebus."""
    return not text or (len(text) == 1 and text.isascii() and text not in ":-")


def _grid(texts: Sequence[str], cells: Sequence[str], block: str) -> str:
    def shown(text: str) -> str:
        stands_in = text[:1].isascii() and text[:1].isalnum()
        return _EMPTY if not text else text[0] if stands_in or _is_plain(text) else "X"

    pairs = zip(texts, cells, strict=True)
    return "".join(block if cell == BLOCK else shown(text) for text, cell in pairs)


def _as_puz_numbers_it(puzzle: Crossword) -> Crossword:
    return puzzle.replace(bars_right=frozenset(), bars_below=frozenset(), numbers=())


def _scrambled(puzzle: Crossword) -> Scrambled | None:
    """The locked solution, as long as the grid is still the one that it came with."""
    locked = unpack(puzzle.extras).scrambled
    blank = tuple(BLOCK if each in _BLOCKS else "" for each in locked.solution) if locked else ()
    return locked if blank == puzzle.cells else None


def unlocks(puzzle: Crossword, fill: Sequence[str]) -> bool:
    """Whether a full grid has the checksum that a scrambled file keeps of its answers."""
    if (locked := _scrambled(puzzle)) is None:
        return False
    import puz

    grid = _grid(fill, puzzle.cells, ".")
    return bool(puz.scrambled_cksum(grid, puzzle.width, puzzle.height) == locked.checksum)


def _rebus_table(puzzle: Crossword) -> list[str]:
    texts = (text for text in puzzle.cells if not _is_plain(text) and ";" not in text)
    return list(dict.fromkeys(texts))[:_MOST_REBUSES]


def write(puzzles: Sequence[Crossword]) -> bytes:
    import puz

    puzzle = _as_puz_numbers_it(puzzles[0])
    extras, cells = unpack(puzzle.extras), puzzle.cells
    progress = puzzle.progress or [""] * len(cells)
    pointers = links.pointers(puzzle)
    clues = [
        _clue_text(puzzle, puzzle.clue_for(s)) or pointers.get(s.place, "")
        for s in puzzle.layout.slots
    ]
    # The notes are the one place where Across Lite shows instructions.
    puzzle = puzzle.replace(notes="\n\n".join(filter(None, (puzzle.intro, puzzle.notes))))
    texts = {name: getattr(puzzle, name).replace("\0", "") for name in _TEXTS}
    latin = all(map(_fits_latin, [*clues, *texts.values(), *cells, *progress]))
    file = puz.Puzzle("1.3" if latin else "2.0")
    vars(file).update(texts, width=puzzle.width, height=puzzle.height, clues=clues)
    file.preamble, after = extras.margins
    file.postscript = after if len(after) < puz_file.SECTION_HEADER else b""
    block = ":" if extras.diagramless else "."
    file.solution, file.fill = _grid(cells, cells, block), _grid(progress, cells, block)
    if extras.diagramless:
        file.puzzletype = _DIAGRAMLESS
    file.extensions = {name.encode("latin-1"): data for name, data in extras.sections.items()}
    if locked := _scrambled(puzzle):
        file.solution, file.scrambled_cksum = locked.solution, locked.checksum
        file.solution_state = _LOCKED
    else:
        file.extensions = {k: v for k, v in file.extensions.items() if k not in _UNDERSTOOD}
        if set(cells) <= {"", BLOCK}:
            file.solution, file.solution_state = file.solution.replace(_EMPTY, "X"), _NO_SOLUTION
    if table := _rebus_table(puzzle):
        file.extensions[b"GRBS"] = bytes(table.index(t) + 1 if t in table else 0 for t in cells)
        file.extensions[b"RTBL"] = file.encode("".join(f"{k:2}:{t};" for k, t in enumerate(table)))
    if puzzle.circles or extras.flags:
        file.extensions[b"GEXT"] = bytes(
            extras.flags.get(cell, 0) | _CIRCLED * (cell in puzzle.circles)
            for cell in range(len(cells))
        )
    if not all(map(_is_plain, progress)):
        rebuses = ["" if _is_plain(text) else text for text in progress]
        file.extensions[b"RUSR"] = file.encode("\0".join(rebuses) + "\0")
    try:
        return bytes(file.tobytes())
    except struct.error as error:
        raise PuzzleError("it has too much rebus text for a .puz file") from error


def _fits_latin(text: str) -> bool:
    in_range = all(ord(each) < 128 or 160 <= ord(each) < 256 for each in text)
    return in_range and _from_latin(text) == text


def _clue_text(puzzle: Crossword, clue: Clue) -> str:
    text = f"{clue.text} ({clue.enumeration})" if clue.enumeration else clue.text
    return links.lead_in_for(puzzle, clue) + text.replace("\0", "")


def losses(puzzle: Crossword) -> list[str]:
    extras, table = unpack(puzzle.extras), _rebus_table(puzzle)
    texts = [*(getattr(puzzle, name) for name in _TEXTS), *(clue.text for clue in puzzle.clues)]
    found = present(
        (puzzle.bars_right or puzzle.bars_below, "the bars"),
        (puzzle.voids, "the grid's outline"),
        (puzzle.numbers, "the grid's own numbering"),
        (_as_puz_numbers_it(puzzle).stray_clues(), "clues that belong to no slot"),
        (any(clue.enumeration for clue in puzzle.clues), "separate word lengths"),
        (any(clue.continued for clue in puzzle.clues), "the links between clues"),
        (puzzle.intro, "a separate intro"),
        (puzzle.alternatives, "the second answers"),
        (len(extras.margins[1]) >= puz_file.SECTION_HEADER, "the text after the puzzle"),
        (any(puzzle.marks), "the pencil marks"),
        (puzzle.givens, "the given letters"),
        (any(not _is_plain(text) and text not in table for text in puzzle.cells), "some rebuses"),
        (any("\0" in text for text in texts), "null characters"),
        (extras.scrambled and not _scrambled(puzzle), "the scrambled solution of the old grid"),
    )
    extras.diagramless = False
    rests = (c.without(*links.LINK_FIELDS * bool(c.continued)).fields for c in puzzle.clues)
    return found + clue_fields(rests) + puzzle.filling_settings() + extras.only_in_ipuz()
