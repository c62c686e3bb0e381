"""N-queens as text: `queens 8`, then any given queens, such as `r1c4`."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from puzzles.errors import PuzzleError
from puzzles.files.losses import plain_text_losses
from puzzles.files.source import MAX_PUZZLES, Source
from puzzles.kind import Writer
from puzzles.queens.puzzle import MAX_PLACED, MAX_SIZE, Queens, Square, square_name

MAX_CHARACTERS = 4_000_000

_NUMBER = r"[0-9]{1,3}(?:[,_][0-9]{3})+(?![0-9])|[0-9]+"
_HEADING = re.compile(
    rf"(?:n-?)?queens[\s:=,;]*({_NUMBER})(?![^\s,;])|({_NUMBER})[\s-]*queens\b", re.IGNORECASE
)
_ATTEMPT = re.compile(r"(?:n-?)?queens\b|\S+[\s-]queens$", re.IGNORECASE)
_SQUARE = re.compile(r"r([0-9]{1,9})c([0-9]{1,9})", re.IGNORECASE)
_LARGEST_DRAWN = 40


def detect(source: Source) -> float:
    lines = [line for _, line in islice(_content(enumerate(source.head().split("\n"))), 2)]
    first = lines[0] if lines else ""
    if _is_whole_heading(first):
        return 1
    if len(lines) > 1 and _is_whole_heading(lines[1]):
        return 0.9
    meant = _HEADING.match(first) or _ATTEMPT.match(first) or source.suffix == ".queens"
    return 0.35 if meant else 0


def _is_whole_heading(line: str) -> bool:
    heading = _HEADING.match(line)
    return heading is not None and all(map(_SQUARE.fullmatch, _words(line, heading)))


def _has_title(lines: Sequence[str]) -> bool:
    """A size or a square with a slip in it, such as `queens eight`, is no title."""
    if len(lines) < 2 or _HEADING.match(lines[0]) or _SQUARE.match(lines[0]):
        return False
    slip = _ATTEMPT.match(lines[0]) and len(lines[0].split()) == 2
    return not slip and _is_whole_heading(lines[1])


def read(source: Source) -> list[Queens]:
    """Each heading starts a puzzle."""
    found: list[tuple[int, dict[int, int]]] = []
    lines = list(_content(enumerate(source.limited_lines(MAX_PUZZLES, MAX_CHARACTERS), 1)))
    title = lines.pop(0)[1] if _has_title([line for _, line in lines[:2]]) else ""
    if title:
        source.warn_of_title(title)
    for number, line in lines:
        if heading := _HEADING.match(line):
            found.append((_size(heading[1] or heading[2], number), {}))
        elif not found or _ATTEMPT.match(line):
            raise PuzzleError(f"expected a size such as 'queens 8', not {line[:40]!r}", number)
        size, givens = found[-1]
        for word in _words(line, heading):
            row, column = _square(word, size, number)
            if givens.setdefault(row, column) != column:
                raise PuzzleError(f"row {row + 1} holds two queens", number)
            if len(givens) > MAX_PLACED:
                raise PuzzleError(f"at most {MAX_PLACED:,} queens can be given", number)
    if not found:
        raise PuzzleError("it is empty")
    return [Queens(title=title, size=size, givens=tuple(givens.items())) for size, givens in found]


def _content(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Without comments, or the quotes and empty cells that a spreadsheet adds."""
    for number, line in lines:
        if kept := line.partition("#")[0].replace('"', " ").strip(" \t,;"):
            yield number, kept


def _words(line: str, heading: re.Match[str] | None) -> list[str]:
    return re.findall(r"[^\s,;]+", line[heading.end() if heading else 0 :])


def _size(text: str, line: int) -> int:
    digits = re.sub("[,_]", "", text).lstrip("0")
    if not digits or len(digits) > 9 or int(digits) > MAX_SIZE:
        raise PuzzleError(f"the number of queens must be from 1 to {MAX_SIZE:,}", line)
    return int(digits)


def _square(word: str, size: int, line: int) -> Square:
    if (match := _SQUARE.fullmatch(word)) is None:
        raise PuzzleError(f"expected a square such as r1c4, not {word[:40]!r}", line)
    row, column = int(match[1]) - 1, int(match[2]) - 1
    if not (0 <= row < size and 0 <= column < size):
        raise PuzzleError(f"{word} is off the board, whose rows run from 1 to {size:,}", line)
    return row, column


def line_text(size: int, queens: Sequence[Square]) -> str:
    return " ".join([f"queens {size}", *map(square_name, queens)])


def board_text(columns: Sequence[int]) -> str:
    """A picture of a small board. For a large one, each row's column, from 0."""
    size = len(columns)
    if size > _LARGEST_DRAWN:
        return " ".join(map(str, columns))
    return "\n".join(" ".join(".Q"[each == column] for each in range(size)) for column in columns)


def _write(puzzles: Sequence[Queens]) -> bytes:
    return "".join(f"{line_text(each.size, each.givens)}\n" for each in puzzles).encode()


def _losses(puzzle: Queens) -> list[str]:
    return plain_text_losses(puzzle.title, puzzle.entries, puzzle.marks)


WRITERS = (Writer("Queens text", (".queens", ".txt"), _write, _losses, holds_many=True),)
