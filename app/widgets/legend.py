"""The key to the marks that a search leaves on a puzzle."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from app.history.moment import Role
from app.widgets.marks import font, mark_role
from app.widgets.text_size import follow_text_size, scaled, text_scale
from app.widgets.theme import Theme, theme

_ROLES = (Role.CURRENT, Role.ASSIGNED, Role.PRUNED, Role.FAILED, Role.CONFLICT, Role.SKIPPED)
_SWATCH, _LINE, _TEXT, _GAP = 18, 22, 11, 11
_SMALLEST = 0.85


class LegendEntry(NamedTuple):
    """`draw` puts a sample in a box that is 18 units high and `width` wide."""

    text: str
    draw: Callable[[QPainter, QRectF, Theme], object]
    width: int = _SWATCH


def _draw_role(role: Role, painter: QPainter, box: QRectF, colours: Theme) -> None:
    painter.fillRect(box, colours.paper)
    mark_role(painter, box, role, colours)


COMMON_ENTRIES = tuple(LegendEntry(role.value, partial(_draw_role, role)) for role in _ROLES)


class Legend(QWidget):
    """It keeps its room while hidden, so that the puzzle does not move when a search starts."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: tuple[LegendEntry, ...] = COMMON_ENTRIES
        self._lines: list[list[tuple[LegendEntry, float]]] = []
        self._scale = 1.0
        self.setAccessibleName("Key to the marks of the search")
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        follow_text_size(self, self._wrap)

    def show_entries(self, own: Sequence[LegendEntry]) -> None:
        """Those of the editor in front, after the ones that all share."""
        if (entries := (*COMMON_ENTRIES, *own)) != self.entries:
            self.entries = entries
            self._wrap()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap()

    def _wrap(self) -> None:
        measure = QFontMetricsF(font(_TEXT)).horizontalAdvance
        widths = [entry.width + 3 + measure(entry.text) + _GAP for entry in self.entries]
        # A key that nearly fits shrinks, as a second line would be taken from the puzzle.
        one_line = min(text_scale(), self.width() / sum(widths))
        self._scale = one_line if one_line >= _SMALLEST * text_scale() else text_scale()
        self._lines, room = [], 0.0
        for entry, width in zip(self.entries, widths, strict=True):
            if width > room:
                self._lines.append([])
                room = self.width() / self._scale + _GAP
            self._lines[-1].append((entry, width))
            room -= width
        self.setFixedHeight(scaled(_LINE * len(self._lines)))
        self.setAccessibleDescription(", ".join(entry.text for entry in self.entries))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.scale(self._scale, self._scale)
            for number, line in enumerate(self._lines):
                spare = self.width() / self._scale + _GAP - sum(width for _, width in line)
                left, top = max(0, spare // 2), number * _LINE + 2
                for entry, width in line:
                    painter.save()
                    entry.draw(painter, QRectF(left, top, entry.width, _SWATCH), theme())
                    painter.restore()
                    painter.setFont(font(_TEXT))
                    painter.setPen(theme().muted)
                    words = QRectF(left + entry.width + 3, top, width, _SWATCH)
                    painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, entry.text)
                    left += width
