"""What is typed under Fits: letters, a pattern or a regular expression.

Qt's expressions are used, since Python's cannot be stopped, and hold every thread while they run.
"""

import re
from collections.abc import Callable, Sequence

from PySide6.QtCore import QRegularExpression

from puzzles import PuzzleError
from puzzles.crossword.word_list import fold

HELP = (
    "ING finds the words that contain it.\n"
    "A pattern is a whole word: ? is a letter, * any letters, @ a vowel, # a consonant.\n"
    "A regular expression, such as ^(RE|UN).*S$, may stand between slashes."
)

_WILDCARDS = {"?": ".", ".": ".", "_": ".", "*": ".*", "@": "[AEIOU]", "#": "[^AEIOU]"}
_CLASS = r"\[[^\[\]]+\]"
# A word takes a few dozen steps. This many still pass in well under a frame.
_STEP_LIMIT = "(*LIMIT_MATCH=100000)"
_BATCH = 200


def is_plain(text: str) -> bool:
    return not re.search(r"[][?._*@#^$()|+{}\\/]", text)


def matching(text: str, words: Sequence[str], poll: Callable[[], object]) -> list[int]:
    """The indices of the words that it lets through. Raises `PuzzleError` for a bad expression."""
    if is_plain(text):
        wanted = fold(text)
        return [index for index, word in enumerate(words) if wanted in word]
    expression = _expression(text.strip())
    found = []
    for index, word in enumerate(words):
        if index % _BATCH == 0:
            poll()
        match = expression.match(word)
        if not match.isValid():
            raise PuzzleError("That expression is too slow. Take out a repeat inside a repeat.")
        if match.hasMatch():
            found.append(index)
    return found


def _expression(text: str) -> QRegularExpression:
    if re.search(r"[][^$()|+{}\\/]|\.\*", re.sub(_CLASS, "A", text)):
        source = text.removeprefix("/").removesuffix("/")
    else:
        parts = re.findall(f"{_CLASS}|.", re.sub(r"\*+", "*", text))
        source = "".join(p if len(p) > 1 else _WILDCARDS.get(p, fold(p)) for p in parts)
        source = f"^{source}$"
    options = QRegularExpression.PatternOption
    either_case = options.CaseInsensitiveOption | options.UseUnicodePropertiesOption
    expression = QRegularExpression(_STEP_LIMIT + source, either_case)
    if not expression.isValid():
        raise PuzzleError(f"That is no regular expression: {expression.errorString()}.")
    return expression
