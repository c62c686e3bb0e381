"""Draws a custom CSP as its highlighted text and a form, for thumbnails and paper."""

from collections.abc import Mapping
from math import isqrt
from textwrap import wrap

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontDatabase, QFontMetricsF, QPainter

from app.widgets.theme import Theme
from puzzles.custom.program import read_program
from puzzles.custom.puzzle import CustomCSP, Value
from puzzles.expressions.tokens import scan_custom

_PIXELS = 40
_WIDEST = 90
_NARROWEST = 40
_MOST_LINES = 50
# An area too small to show the text even this large shows the start of it.
_SMALLEST_TEXT = 7


def is_long(text: str) -> bool:
    """Whether on paper the text has to flow under the picture, leaving that to the answers."""
    return len(_lines(text)) > _MOST_LINES


def draw_sheet(
    painter: QPainter,
    area: QRectF,
    puzzle: CustomCSP,
    colours: Theme,
    solution: Mapping[str, Value] | None,
) -> None:
    """The text, and under it a blank for each variable."""
    domains, lines = read_program(puzzle.text).domains, _lines(puzzle.text)
    values = solution or puzzle.entries_within(domains)
    blanks = [f"{name} = {values.get(name, '____')}" for name in domains]
    width = max(map(len, blanks), default=0) + 3
    across = max(1, max(_NARROWEST, isqrt(2 * width * len(blanks)), *map(len, lines)) // width)
    form = [
        "".join(each.ljust(width) for each in blanks[start : start + across]).rstrip()
        for start in range(0, len(blanks), across)
    ]
    spaced = [line for each in form for line in ("", each)] if len(form) <= 12 else ["", *form]
    alone = form and len(lines) > _MOST_LINES
    _draw_lines(painter, area, spaced if alone else [*lines, "", *spaced], colours)


def _lines(text: str) -> list[str]:
    return [part for line in text.strip().split("\n") for part in _wrapped(line.expandtabs(4))]


def _draw_lines(painter: QPainter, area: QRectF, lines: list[str], colours: Theme) -> None:
    fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    fixed.setPixelSize(_PIXELS)
    metrics = QFontMetricsF(fixed)
    step, width = metrics.lineSpacing(), metrics.horizontalAdvance("0")
    widest = max(_NARROWEST, *map(len, lines))
    scale = min(area.width() / (widest * width), area.height() / (len(lines) * step))
    if scale < _SMALLEST_TEXT / _PIXELS:
        scale = _SMALLEST_TEXT / _PIXELS
        room = int(area.height() / (step * scale))
        lines = [line for line in lines if line.strip() and not line.lstrip().startswith("#")]
        lines[room - 1 :] = ["…"] if len(lines) > room else lines[room - 1 :]
    painter.save()
    painter.setClipRect(area)
    painter.translate(area.topLeft())
    painter.scale(scale, scale)
    painter.setFont(fixed)
    inks = {"NAME": colours.ink, "NUMBER": colours.conflict, "COMMENT": colours.muted}
    for number, line in enumerate(lines):
        done = 0
        for token in scan_custom(line):
            is_word = token.text.isalpha()
            painter.setPen(inks.get(token.kind, colours.accent if is_word else colours.ink))
            at = QPointF(metrics.horizontalAdvance(line[: token.start]), number * step)
            painter.drawText(
                at + QPointF(0, metrics.ascent()), line[max(done, token.start) : token.end]
            )
            done = token.end
    painter.restore()


def _wrapped(line: str) -> list[str]:
    indent = "# " if line.lstrip().startswith("#") else "    "
    return [line] if len(line) <= _WIDEST else wrap(line, _WIDEST, subsequent_indent=indent) or [""]
