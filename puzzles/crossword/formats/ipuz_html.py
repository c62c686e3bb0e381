"""Text in `.ipuz` is a subset of HTML. In Backjump it is plain."""

import json
import re

from puzzles.errors import PuzzleError

_BREAK = re.compile(r"<br\s*/?>", re.IGNORECASE)
_NAMES = "a|b|i|s|u|em|strong|strike|big|small|sub|sup|span|p|div|font|code|img"
_TAG = re.compile(rf"</?({_NAMES})(\s[^<>]*)?/?>", re.IGNORECASE)
# Only complete entities: many files hold a bare ampersand, as in "R&B" or "cut&copy".
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});")


def text_of(value: object, what: str) -> str:
    if isinstance(value, dict | list):
        raise PuzzleError(f"{what} must be text, not {json.dumps(value)[:40]}")
    return "" if value is None else str(value)


def plain(markup: str) -> str:
    import html

    text = _TAG.sub("", _BREAK.sub("\n", markup))
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def is_formatted(markup: str) -> bool:
    return _TAG.search(markup) is not None


def as_markup(text: str, original: object = None) -> str:
    """The `original` markup if the text is still what that says, or else the text escaped."""
    import html

    if isinstance(original, str) and plain(original) == text:
        return original
    return html.escape(text, quote=False).replace("\n", "<br>")
