"""A layer of a widget that is drawn once, and copied at each frame until it changes."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QWidget

from app.theme import theme


class Still:
    def __init__(self, widget: QWidget) -> None:
        self._widget = widget
        self._shown: object = None
        self._picture = QPixmap()

    def show(self, painter: QPainter, content: object, draw: Callable[[QPainter], object]) -> None:
        """`content` is all that `draw` depends on, apart from the widget's size and the theme."""
        size, ratio = self._widget.size(), self._widget.devicePixelRatioF()
        if (shown := (content, size, ratio, theme())) != self._shown:
            self._shown, self._picture = shown, QPixmap(size * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as own:
                own.setRenderHint(QPainter.RenderHint.Antialiasing)
                draw(own)
        painter.drawPixmap(0, 0, self._picture)
