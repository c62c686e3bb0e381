"""A line of plain text that may change at every frame."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.widgets.marks import font
from app.widgets.theme import theme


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
            self.setFont(font(self.fontInfo().pixelSize() * scale))
        self.setMinimumHeight(self.fontMetrics().height())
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
            box = self.contentsRect()
            text = self.fontMetrics().elidedText(
                self._text, Qt.TextElideMode.ElideRight, box.width()
            )
            painter.drawText(box, self._alignment, text)
