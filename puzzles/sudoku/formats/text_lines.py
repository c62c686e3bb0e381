"""Tells what one line of a Sudoku text file is: a row, a whole puzzle, a rule or a title."""

import re
from enum import Enum, auto
from typing import NamedTuple

from puzzles.files.source import spreadsheet_cells
from puzzles.sudoku.puzzle import BOX_SHAPES, SYMBOLS

BLANKS = frozenset("._*X?-·•–—")
AREAS = {size * size: size for size in BOX_SHAPES}

_BARS = re.compile(r"[|!│┃║]")
_STROKES = re.compile("--|==|──|━━|══|- -")
_ALPHANUMERIC = re.compile(r"[^\W_]")
_COMMENT = re.compile(r"#|//|%|\[Puzzle\]$|sep=.$", re.IGNORECASE)
_LONG_RUN = re.compile(r"[^\s,;:|#\"]{36,}")
_WORD = re.compile(r"[^\W\d_]{3,}")
_DECIMAL = re.compile(r"^(\d\d?)[.,]0+$")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_DATE = re.compile(r"(19|20)\d\d-\d\d-\d\d")


class Role(Enum):
    CELLS = auto()
    RULE = auto()
    TITLE = auto()
    COMMENT = auto()


class Line(NamedTuple):
    """`cells` are upper-case symbols or numbers, with "." for an empty cell; "0" is left as is."""

    number: int
    role: Role
    text: str = ""
    cells: tuple[str, ...] = ()
    box_width: int = 0
    from_spreadsheet: bool = False


def classify(number: int, text: str, dash_rows: int) -> Line:
    """`dash_rows` is the length of an empty row in a file that writes empty cells as dashes."""
    if _COMMENT.match(text):
        # SadMan files give the description as "#D…".
        is_title = re.match("#D(?![a-z])", text) is not None
        return (
            Line(number, Role.TITLE, text[2:].strip()) if is_title else Line(number, Role.COMMENT)
        )
    text = text.translate(_FULL_WIDTH)
    fields = [_DECIMAL.sub(r"\1", field) for field in spreadsheet_cells(text) or ()]
    if len(fields) >= 4 and _is_row_of_fields(fields):
        return Line(number, Role.CELLS, "", _tidy(fields), from_spreadsheet=True)
    drawn = _STROKES.search(text) and not _ALPHANUMERIC.search(text)
    if drawn and _BARS.sub("", text).replace(" ", "") != "-" * dash_rows:
        return Line(number, Role.RULE)
    if (run := _LONG_RUN.search(text)) and _share_of_digits(run[0]) >= 0.25:
        remark = (text[: run.start()] + " " + text[run.end() :]).strip(' \t,;:|#"')
        # What else stands on such lines is often a count, a rating or the solution.
        title = remark if _WORD.search(remark) and not _LONG_RUN.search(remark) else ""
        return Line(number, Role.CELLS, title, _tidy(list(run[0])))
    text = text.strip('\t,;" ')
    boxes = [cells for part in _BARS.split(text) if (cells := part.split())]
    tokens = [token for box in boxes for token in box]
    # Short tokens are cells, such as 12, unless each is a whole box between bars.
    numbered = len(tokens) >= 10 and len(tokens) > len(boxes) and max(map(len, tokens)) <= 2
    cells = tokens if numbered else list("".join(tokens))
    if not _looks_like_cells(text, cells):
        return Line(number, Role.TITLE if text else Role.COMMENT, text)
    widths = {len(box) if numbered else len("".join(box)) for box in boxes}
    box_width = widths.pop() if len(boxes) > 1 and len(widths) == 1 else 0
    return Line(number, Role.CELLS, "", _tidy(cells), box_width)


def _is_row_of_fields(fields: list[str]) -> bool:
    short = sum(len(field) <= 2 for field in fields)
    titled = not any(fields[1:]) and len(fields[0]) > 2
    return short >= len(fields) - 1 and not titled and max(map(len, fields)) < 16


def _looks_like_cells(text: str, cells: list[str]) -> bool:
    """Generous, so that a row with a slip in it is reported and not passed over as a title."""
    joined = "".join(cells).upper()
    if len(cells) < 4 or _DATE.fullmatch(text):
        return False
    if len(cells) in BOX_SHAPES and len(cells) >= 10:
        allowed = BLANKS | set(SYMBOLS[: len(cells) + 1]) | {"0"}
        if set(joined) <= allowed and not joined.isalpha():
            return True
        if len(cells) == 16 and set(joined) <= BLANKS | set("ABCDEFGHIJKLMNOP"):
            return True
    has_word = any(set(word.upper()) != {"X"} for word in _WORD.findall(text))
    return _share_of_digits(joined) >= (0.85 if has_word else 0.5)


def _share_of_digits(text: str) -> float:
    return sum(each.isdigit() or each in BLANKS for each in text.upper()) / len(text)


def _tidy(cells: list[str]) -> tuple[str, ...]:
    return tuple(["." if not cell or cell.upper() in BLANKS else cell.upper() for cell in cells])
