"""Plain text that may change at every frame."""

from math import ceil

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QTextLayout, QTextOption
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.widgets.text_size import follow_text_size, set_relative_font
from app.widgets.theme import theme

# The longest sentences are those of backjumps, of about 300 characters like these.
_LONG_SENTENCE = "Q8 has no value left to try, so jump back to Q5, the latest. " * 5
_FEWEST_LINES, _MOST_LINES = 2, 3


class Readout(QWidget):
    """Unlike a QLabel it never asks for a new layout, which costs more than drawing a frame.

    Text that is too long is elided, and shown whole as the accessible description.
    """

    def __init__(self, name: str, *, muted: bool = False, right: bool = False, scale: float = 1):
        super().__init__()
        self._text = ""
        self._muted = muted
        side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
        self._alignment = side | Qt.AlignmentFlag.AlignVCenter
        self.setAccessibleName(name)
        if scale != 1:
            set_relative_font(self, scale)
        follow_text_size(self, lambda: self.setMinimumHeight(self.fontMetrics().height()))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Maximum)

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self.setAccessibleDescription(text)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setPen(theme().muted if self._muted else theme().ink)
            self._write(painter)

    def _write(self, painter: QPainter) -> None:
        box = self.contentsRect()
        text = self.fontMetrics().elidedText(self._text, Qt.TextElideMode.ElideRight, box.width())
        painter.drawText(box, self._alignment, text)


class WrappedReadout(Readout):
    """It is never cut off: it wraps in a fixed area, and shrinks only if that is not enough."""

    def make_room(self, width: int) -> None:
        """Take as many lines as a long sentence needs at this width."""
        metrics = self.fontMetrics()
        needed = ceil(metrics.horizontalAdvance(_LONG_SENTENCE) / max(width, 1))
        self.setFixedHeight(metrics.height() * min(max(needed, _FEWEST_LINES), _MOST_LINES) + 1)

    def laid_out(self) -> tuple[QTextLayout, float]:
        """The text in the largest font that fits, and its height."""
        sized, pixels = self.font(), self.fontInfo().pixelSize()
        while True:
            layout, height = _wrapped(self._text, sized, self.width())
            if height <= self.height() or pixels == 1:
                return layout, height
            # Far too much text skips the sizes that cannot hold it.
            pixels = max(1, min(pixels - 1, int(1.3 * pixels * (self.height() / height) ** 0.5)))
            sized.setPixelSize(pixels)

    def _write(self, painter: QPainter) -> None:
        layout, height = self.laid_out()
        layout.draw(painter, QPointF(0, (self.height() - height) // 2))


def _wrapped(text: str, font: QFont, width: int) -> tuple[QTextLayout, float]:
    layout, option, height = QTextLayout(text, font), QTextOption(), 0.0
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout.setTextOption(option)
    layout.setCacheEnabled(True)
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        line.setPosition(QPointF(0, height))
        height += line.ascent() + line.descent()
    layout.endLayout()
    return layout, height
