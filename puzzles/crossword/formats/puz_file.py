"""Opens a `.puz` file with puzpy, which alone would refuse many that other programs play."""

import re
import struct
from typing import Any

from puzzles.crossword.puzzle import check_size
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

MAGIC = b"ACROSS&DOWN\0"
SECTION_HEADER = 8
"""A section's name, length and checksum. Programs take any tail of this length for one."""

_MOST_BYTES = 2**21
_VERSION, _SIZE, _HEADER = 0x18, 0x2C, 0x34
_KNOWN_SECTIONS = (b"GRBS", b"RTBL", b"RUSR", b"GEXT", b"LTIM")
_CUT_SHORT = "the .puz file is damaged: it is cut short"


def load(source: Source) -> Any:
    import puz

    data, start = source.data, source.data.find(MAGIC, 2) - 2
    if start < 0:
        raise PuzzleError("it is not a .puz crossword: the mark ACROSS&DOWN is missing")
    if len(data) > _MOST_BYTES:
        raise PuzzleError(f"it is larger than the limit of {_MOST_BYTES // 2**20} MB for .puz")
    body, tail = _split(data[start:])
    if not body[_VERSION : _VERSION + 4].strip(b"\0"):
        body = body[:_VERSION] + b"1.3\0" + body[_VERSION + 4 :]
    file = puz.Puzzle()
    try:
        file.load(body)
    except puz.PuzzleFormatError as error:
        # The checksums are compared last, when all has been read.
        if "checksum" not in error.message:
            raise PuzzleError(_CUT_SHORT) from error
        source.warnings.append(
            "Its checksums do not match, so a letter or a clue may be damaged."
            if any(body[:2])
            else "It has no checksums, so damage to it would not be noticed."
        )
    except (ValueError, struct.error) as error:
        raise PuzzleError("the .puz file is damaged: its version or text is unreadable") from error
    if not len(file.solution) == len(file.fill) == file.width * file.height:
        raise PuzzleError("the .puz file is damaged: its grid is cut short")
    if tail.strip(b"\0\r\n \t"):
        source.warnings.append(f"The {len(tail):,} bytes after the puzzle were passed over.")
    elif len(tail) >= SECTION_HEADER:
        tail = b""
    file.preamble, file.postscript = data[:start], tail
    return file


def _split(data: bytes) -> tuple[bytes, bytes]:
    """The puzzle with its sections, and whatever a server or a mail program has put after it."""
    if len(data) < _HEADER:
        raise PuzzleError(_CUT_SHORT)
    width, height, clues = struct.unpack_from("<BBH", data, _SIZE)
    check_size(width, height)
    end = _HEADER + 2 * width * height
    # The title, the author, the copyright and the clues; then the notes, which old files lack.
    for _ in range(3 + clues):
        if not (end := data.find(b"\0", end) + 1):
            raise PuzzleError(_CUT_SHORT)
    if not (end := data.find(b"\0", end) + 1):
        return data + b"\0", b""
    while re.fullmatch(b"[A-Za-z0-9]{4}", name := data[end : end + 4]):
        after = end + SECTION_HEADER + int.from_bytes(data[end + 4 : end + 6], "little")
        if name in _KNOWN_SECTIONS and after > len(data):
            raise PuzzleError(_CUT_SHORT)
        if name not in _KNOWN_SECTIONS and data[after : after + 1] != b"\0":
            break
        end = after + 1
    return data[:end], data[end:]
