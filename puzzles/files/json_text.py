"""JSON as other programs and people write it, and plain words for what is wrong with it."""

import json
import re
from typing import Any

import msgspec

from puzzles.errors import PuzzleError

_STRING_OR_ODD_SPACE = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*"?)|\xa0', re.DOTALL)
_SLIPS = (
    (r"\s*\Z", "it is cut short"),
    (r"//|/\*|#", "JSON allows no comments"),
    (r"['‘’“”]", 'JSON needs straight double quotation marks (")'),
)


def with_plain_spaces(text: str) -> str:
    """A web page indents with non-breaking spaces. Those inside strings are kept."""
    return _STRING_OR_ODD_SPACE.sub(lambda found: found[1] or " ", text) if "\xa0" in text else text


def parse(text: str) -> Any:
    """Accepts line breaks inside strings, and reads the NaN that pandas writes as null.

    A whole number is an `int` even if it is written as 2.0. Raises `PuzzleError`.
    """
    if not text.strip():
        raise PuzzleError("it is empty")
    text = with_plain_spaces(text)
    try:
        value = json.loads(text, strict=False, parse_float=_number, parse_constant=lambda _: None)
        msgspec.json.encode(value)
    except json.JSONDecodeError as error:
        cause = f"it is not valid JSON: {_cause(error)}"
        raise PuzzleError(cause, error.lineno, error.colno) from error
    except RecursionError as error:
        raise PuzzleError("it is nested too deeply") from error
    except (ValueError, OverflowError) as error:
        raise PuzzleError("it holds a broken character or an enormous number") from error
    return value


def _number(text: str) -> float:
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _cause(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    # Python 3.13 points at the comma, and earlier versions at the bracket.
    if re.match(r",\s*[]}]", before[-1:] + rest) or re.match(r",\s*[]}]", rest):
        return "a comma stands before a closing bracket"
    return next((cause for slip, cause in _SLIPS if re.match(slip, rest)), error.msg)
