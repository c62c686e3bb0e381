"""Reads cryptarithms from text: one to a line, or set out in columns over a ruled line."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from puzzles.cryptarithm.puzzle import Cryptarithm, symbols_of
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

MAX_PUZZLES = 20_000
MAX_LINES = 250_000
MAX_CHARACTERS = 4_000_000

_RULE = r"[-=_─━═—–](?: ?[-=_─━═—–])+"
_SIGNS = r"[-+*×−–＋]"
_WORD = r"[^\s!-/:-@\[-`{-~×−–＋─━═—]"
_TIMES = rf"[xX](?= +{_WORD}{{2}}|  )"
_ROW = rf"(?:({_SIGNS}|=|{_TIMES})\s*)?({_WORD}+|{_WORD}(?:\s+{_WORD})+)\s*({_SIGNS}|=)?"
_RELATION = "[=<>≠≤≥＝]"
_BASE = r"(?i)[,;\s(]+base[ :]+([0-9]{1,9})\)?$"


class _Line(NamedTuple):
    """`indent` is how much of the file's line comes before `text`."""

    number: int
    indent: int
    text: str


def detect(source: Source) -> float:
    head = source.head()
    if head.startswith(("{", "<?", "<!")) or re.search(r"</|/>|->|[=<>] *[\"{]", head):
        return 0
    lines = [line.text for line in _lines(head) if line.text][:200]
    worded = [line for line in lines if re.search(r"[^\W\d_]", line)]
    ruled = [place for place, line in enumerate(lines[2:-1], 2) if re.fullmatch(_RULE, line)]
    for place in ruled if worded else ():
        rows = [re.fullmatch(_ROW, lines[place + offset]) for offset in (-2, -1, 1)]
        if all(rows):
            signs = "".join(row[1] or row[3] or "" for row in rows[:2] if row)
            return 0.85 if signs.strip("-") else 0.6 if signs else 0.25
    related = [line for line in worded if re.search(_RELATION, line)]
    clean = [line for line in related if not re.search(r"[{}:@$\\|~]|\.\.", line)]
    if clean and 2 * len(clean) >= len(lines):
        return 0.85
    return 0.3 if clean or any(re.search(r"[^\W\d_] *[+*×^] *\w", line) for line in worded) else 0


def read(source: Source) -> list[Cryptarithm]:
    from puzzles.cryptarithm.formula import formula_of

    source.limited_lines(MAX_LINES, MAX_CHARACTERS)
    puzzles: list[Cryptarithm] = []
    entries = list(_entries(list(_lines(source.text)), source))
    title = ""
    if len(entries) > 1 and _is_title(entries[0].text):
        title = entries.pop(0).text
    if len(entries) > MAX_PUZZLES:
        raise PuzzleError(f"it holds more than the limit of {MAX_PUZZLES:,} puzzles")
    for number, indent, text in entries:
        base = re.search(_BASE, text[-30:])
        text = text.removesuffix(base[0]) if base else text
        try:
            puzzle = Cryptarithm(title=title, text=text, base=int(base[1]) if base else 10)
            formula_of(puzzle)
        except PuzzleError as error:
            column = error.column + indent if error.column and indent >= 0 else None
            raise PuzzleError(error.cause, number, column) from None
        puzzles.append(puzzle)
    if not puzzles:
        raise PuzzleError("it holds no puzzle, such as SEND + MORE = MONEY")
    return puzzles


def _lines(text: str) -> Iterator[_Line]:
    """Without comments, or the quotes and empty cells that a spreadsheet adds."""
    for number, line in enumerate(text.split("\n"), 1):
        kept = line.partition("#")[0].rstrip(" \t,;")
        if re.fullmatch(r"[,;]*[^,;\s]([,;]+[^,;\s])+", kept):
            kept = re.sub("[,;]", " ", kept)
        kept = re.sub(rf"[,;](?={_SIGNS}|=)|(?<={_SIGNS}|=)[,;]", " ", kept)
        bare = kept.lstrip(" \t,;")
        indent = len(kept) - len(bare)
        if len(bare) > 1 and bare[0] == bare[-1] == '"':
            bare, indent = bare[1:-1], indent + 1
        if bare:
            yield _Line(number, indent, bare)


def _is_title(text: str) -> bool:
    return not re.search(rf"{_RELATION}|[+*×^÷]", text)


def _entries(lines: list[_Line], source: Source) -> Iterator[_Line]:
    """The lines, with each block of columns turned into one."""
    block: list[_Line] = []
    place = 0
    while place < len(lines):
        line = lines[place]
        if re.fullmatch(_RULE, line.text):
            while len(block) > 2 and _heads(block):
                yield block.pop(0)
            below = _rows_below(block, lines, place)
            doubts = _doubts(block, below[-1]) if block[0] is lines[0] else 0
            if doubts > 1:
                source.warn_of_title(block[0].text)
                yield block.pop(0)
                below = _rows_below(block, lines, place)
            elif doubts:
                added = f"{block[0].text[:40]!r} was added to the sum"
                source.warnings.append(f"{added}. If it is a title, put # before it.")
            yield _Line(block[0].number, -1, _as_one_line(block, below))
            block, place = [], place + len(below) + (len(below) > 1)
        elif re.fullmatch(_ROW, line.text):
            block.append(line)
        else:
            yield from [*block, line]
            block = []
        place += 1
    yield from block


def _heads(block: list[_Line]) -> bool:
    """Whether the first row is a title of one word, which its letter case or a gap gives away."""
    first, second = block[:2]
    cased = first.text.istitle() and not first.text.isupper() and not second.text.istitle()
    apart = second.number - first.number > block[2].number - second.number
    return first.text[-1].isalnum() and second.text[0].isalnum() and (cased or apart)


def _doubts(block: list[_Line], total: _Line) -> int:
    """How many signs there are that the top row is a title in capitals, and not an addend.

    None is proof by itself: the base, or leading zeros, may be chosen after the file is read.
    """
    if len(block) < 3:
        return 0
    top, *rest = rows = [_row(line) for line in (*block, total)]
    if top[0] or top[2] or rest[0][0]:
        return 0
    words = [symbols_of(word) for _, word, _ in rows]
    letters = [{each for word in some for each in word} for some in (words, words[1:])]
    others = [*block[1:], total]
    edges = {line.indent + len(line.text) for line in others}
    aligned = len(edges) == 1 and any(line.indent for line in others)
    return sum(
        (
            len(words[0]) > len(words[-1]),
            len(letters[0]) > 10 >= len(letters[1]),
            aligned and block[0].indent + len(block[0].text) not in edges,
            len(block) > 3 and all(before for before, _, _ in rest[1:-1]),
        )
    )


def _row(line: _Line) -> tuple[str, str, str]:
    """The sign before, the word, and the sign after."""
    row = re.fullmatch(_ROW, line.text)
    if row is None:
        raise PuzzleError("under a ruled line comes one word, the result", line.number)
    before, after = (
        {"x": "*", "X": "*", "×": "*", "=": ""}.get(sign, sign or "") for sign in (row[1], row[3])
    )
    return before, "".join(row[2].split()), after


def _rows_below(block: list[_Line], lines: list[_Line], rule: int) -> list[_Line]:
    """The result, after the partial products if it is a long multiplication."""
    if len(block) < 2 or rule + 1 == len(lines):
        cause = "a ruled line needs two or more words above it, and their result below"
        raise PuzzleError(cause, lines[rule].number)
    before, multiplier, after = _row(block[-1])
    second = rule + len(symbols_of(multiplier)) + 1
    if len(block) == 2 and "*" in (before, after, _row(block[0])[2]) and rule + 2 < second:
        between = lines[rule + 1 : second]
        ruled = second + 1 < len(lines) and re.fullmatch(_RULE, lines[second].text)
        if ruled and not any(re.match(r"[*×]|[xX] ", line.text) for line in between):
            return [*between, lines[second + 1]]
    return [lines[rule + 1]]


def _as_one_line(block: list[_Line], below: list[_Line]) -> str:
    rows = [_row(line) for line in block]
    # A sign may stand before its word, after the word above, or once after the last word.
    signs = [row[0] or above[2] for above, row in pairwise(rows)]
    signs[-1] = signs[-1] or rows[-1][2]
    if not all(signs) and set(signs) - {"", "+", "＋"}:
        raise PuzzleError("give each row its sign, as they are not all added", block[0].number)
    text = rows[0][0].strip("+") + rows[0][1]
    text += "".join(f" {sign or '+'} {row[1]}" for sign, row in zip(signs, rows[1:], strict=True))
    *partials, (sign, result, _) = map(_row, below)
    steps = zip(reversed(symbols_of(rows[-1][1])), partials, strict=False)
    products = "".join(f" and {rows[0][1]} * {digit} = {partial[1]}" for digit, partial in steps)
    return f"{text} = {sign.strip('+')}{result}{products}"
