"""Text set in columns, with hanging numbers. Lines are broken here, so any device gets the same."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from app.widgets.marks import font

Section = tuple[str, Sequence[tuple[str, str]]]
"""A heading, and its paragraphs, each with its number or none."""

# Small letters are rounded to whole pixels, so text is measured at this many times its size.
_MAGNIFIED = 10
_LEADING = 1.2
_MOST_LINES_KEPT_TOGETHER = 6


class Text(NamedTuple):
    """One line or number, from the left end of its baseline."""

    x: float
    y: float
    text: str
    size: int
    bold: bool = False

    def draw(self, painter: QPainter) -> None:
        painter.setFont(print_font(self.size, self.bold))
        painter.drawText(QPointF(self.x, self.y), self.text)


class Block(NamedTuple):
    """Lines that stay together, from their own top left corner."""

    texts: list[Text]
    height: float
    section: str
    is_heading: bool = False

    def at(self, x: float, y: float) -> list[Text]:
        return [each._replace(x=each.x + x, y=each.y + y) for each in self.texts]


def print_font(size: int, bold: bool = False) -> QFont:
    """A narrower face than most screens', where there is one."""
    made = font(size, bold)
    made.setFamilies(
        ["Helvetica", "Arial", "Liberation Sans", "DejaVu Sans Condensed", made.family()]
    )
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return made


@lru_cache(maxsize=64)
def _metrics(size: int, bold: bool) -> QFontMetricsF:
    return QFontMetricsF(print_font(size * _MAGNIFIED, bold))


def width_of(text: str, size: int, bold: bool = False) -> float:
    return _metrics(size, bold).horizontalAdvance(text) / _MAGNIFIED


def elided(text: str, width: float, size: int, bold: bool = False) -> str:
    right = Qt.TextElideMode.ElideRight
    return _metrics(size, bold).elidedText(" ".join(text.split()), right, width * _MAGNIFIED)


def wrapped(text: str, width: float, size: int, indent: float = 0) -> list[str]:
    """Its lines. The first is shorter by `indent`."""
    text = text.expandtabs(4).replace("\n", "\u2028")
    layout, option = QTextLayout(text, print_font(size * _MAGNIFIED)), QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.beginLayout()
    # Qt counts in the units of UTF-16.
    units, lines = text.encode("utf-16-le", "replace"), list[str]()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(max(width - indent * (not lines), size) * _MAGNIFIED)
        part = units[2 * line.textStart() : 2 * (line.textStart() + line.textLength())]
        lines.append(part.decode("utf-16-le", "replace").rstrip())
    layout.endLayout()
    return lines


def heading(text: str, width: float, size: int, section: str) -> Block:
    line = Text(0, size * 1.2, elided(text, width, size + 1, True), size + 1, True)
    return Block([line], size * 1.75, section, is_heading=True)


def blocks(sections: Iterable[Section], width: float, size: int) -> list[Block]:
    listed = list(sections)
    numbers = [number.partition("/")[0] for _, each in listed for number, _ in each]
    widest = max((width_of(number, size, True) for number in numbers), default=0)
    found = []
    for name, paragraphs in listed:
        found.append(heading(name, width, size, name))
        for number, text in paragraphs:
            found += _paragraph(name, number, text, widest if number else 0, width, size)
    return found


def _paragraph(
    section: str, number: str, text: str, margin: float, width: float, size: int
) -> Iterator[Block]:
    """Numbers line up on the right. The rest of one such as "1/3" runs into the first line."""
    left, leading = margin + size * 0.5 * bool(number), size * _LEADING
    start = margin - width_of(number.partition("/")[0], size, True)
    label = elided(number, width - start, size, True)
    indent = max(0, start + width_of(label, size, True) - margin) if number else 0
    own_line = indent > (width - left) * 0.7
    lines = [""] * own_line + wrapped(text, width - left, size, 0 if own_line else indent)
    step = len(lines) if len(lines) <= _MOST_LINES_KEPT_TOGETHER else 2
    for first in range(0, len(lines), step):
        texts = [Text(start, size, label, size, True)] if number and not first else []
        part = lines[first : first + step]
        for row, line in enumerate(part):
            texts.append(Text(left + indent * (first + row == 0), size + row * leading, line, size))
        last = first + step >= len(lines)
        yield Block(texts, len(part) * leading + size * 0.25 * last, section)


def fill(column: QRectF, waiting: list[Block], size: int) -> tuple[list[Text], float]:
    """Take from the front of `waiting` what fits. Returns it placed, and where it ends."""
    placed, y, taken = [], column.top(), 0
    for block in waiting:
        above = size * 0.7 * (block.is_heading and taken > 0)
        # A heading is kept with what follows it.
        below = sum(b.height for b in waiting[taken + 1 : taken + 2]) if block.is_heading else 0
        if y + above + block.height + below > column.bottom():
            break
        placed += block.at(column.left(), y + above)
        y, taken = y + above + block.height, taken + 1
    del waiting[:taken]
    return placed, y if taken else 0
