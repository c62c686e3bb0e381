"""Draws a custom CSP as its highlighted text, for thumbnails and paper."""

from collections.abc import Mapping
from textwrap import wrap

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFontDatabase, QFontMetricsF, QPainter

from app.theme import Theme
from puzzles.expressions.tokens import scan_custom

_PIXELS = 40
_WIDEST = 90
_NARROWEST = 32
# An area too small to show the text even this large shows the start of it.
_SMALLEST_TEXT = 7


def draw_listing(
    painter: QPainter,
    area: QRectF,
    text: str,
    colours: Theme,
    solution: Mapping[str, object] | None,
) -> None:
    lines = [each.expandtabs(4) for each in text.strip().split("\n")]
    lines = [part for line in lines for part in _wrapped(line)]
    if solution is not None:
        answer = "  ".join(f"{name}={value}" for name, value in solution.items())
        lines = [*_wrapped(answer), "", *lines]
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
