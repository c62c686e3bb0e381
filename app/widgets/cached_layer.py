"""A layer of a widget that is drawn once, and copied at each frame until it changes."""

from collections.abc import Callable

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap, QPixmapCache
from PySide6.QtWidgets import QWidget

from app.widgets.theme import theme


def drawn_pixmap(size: QSize, ratio: float, draw: Callable[[QPainter], object]) -> QPixmap:
    """A drawing on a clear ground, with `ratio` pixels to each unit."""
    picture = QPixmap(size * ratio)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw(painter)
    return picture


def stamp(painter: QPainter, box: QRect, key: str, draw: Callable[[QPainter], object]) -> None:
    """Draw something small that recurs, in a box's own coordinates. `key` is all it depends on.

    On the screen it is copied from a picture, which is far quicker. Paper gets the lines.
    """
    if box.isEmpty():
        return
    if not isinstance(screen := painter.device(), QWidget) or painter.transform().isScaling():
        painter.save()
        painter.translate(box.topLeft())
        draw(painter)
        painter.restore()
        return
    ratio, picture = screen.devicePixelRatioF(), QPixmap()
    if not QPixmapCache.find(key := f"{key} {ratio}", picture):
        QPixmapCache.insert(key, picture := drawn_pixmap(box.size(), ratio, draw))
    painter.drawPixmap(box.topLeft(), picture)


class CachedLayer:
    def __init__(self, widget: QWidget) -> None:
        self._widget = widget
        self._shown: object = None
        self._picture = QPixmap()

    def show(self, painter: QPainter, content: object, draw: Callable[[QPainter], object]) -> None:
        """`content` is all that `draw` depends on, apart from the widget's size and the theme."""
        size, ratio = self._widget.size(), self._widget.devicePixelRatioF()
        if (shown := (content, size, ratio, theme())) != self._shown:
            self._shown, self._picture = shown, drawn_pixmap(size, ratio, draw)
        painter.drawPixmap(0, 0, self._picture)
