"""How many values are left, on a tag that cannot be taken for a clue's number."""

from functools import partial

from PySide6.QtCore import QPoint, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPolygonF

from app.widgets.cached_layer import stamp
from app.widgets.legend import LegendEntry
from app.widgets.marks import font
from app.widgets.theme import Theme
from puzzles.crossword.layout import Direction


class CountTags:
    """Tags for the bottom right of cells `side` wide. A slot's tag points the way that it runs."""

    def __init__(self, painter: QPainter, side: float, colours: Theme) -> None:
        self._painter, self._side, self._colours = painter, side, colours
        self._size = max(8, side * 0.24)
        self._height, self._point = round(self._size * 1.2), round(self._size * 0.5)
        self._room = QPoint(round(side) + 8, self._height + self._point)
        self._style = f"{side} {colours.paper.rgb()}"

    def draw(self, corner: QPointF, count: int, direction: Direction | None) -> None:
        number = str(count) if count < 1000 else f"{count // 1000}k"
        box = QRect(corner.toPoint() - self._room, QSize(self._room.x(), self._room.y()))
        key = f"count {number} {direction} {self._style}"
        stamp(self._painter, box, key, partial(self._draw, number, direction))

    def _draw(self, number: str, direction: Direction | None, painter: QPainter) -> None:
        painter.translate(self._room)
        painter.setFont(font(self._size))
        text, box, point = self._shape(number, direction)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self._colours.accent)
        painter.drawConvexPolygon(point)
        painter.fillRect(box, self._colours.tint(self._colours.accent, 0.24))
        painter.setPen(self._colours.ink)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def _shape(self, number: str, direction: Direction | None) -> tuple[str, QRectF, QPolygonF]:
        """The sign is left out where there is no room for it, and the point never is."""
        measure, point = QFontMetrics(font(self._size)).horizontalAdvance, self._point
        right, bottom = -point * (direction == "across"), -point * (direction == "down")
        text = f"×{number}" if measure(f"×{number}") + 4 - right <= self._side else number
        width = measure(text) + 2
        box = QRectF(right - width, bottom - self._height, width, self._height)
        corners = []
        if direction == "across":
            corners = [box.topRight(), QPointF(0, box.center().y()), box.bottomRight()]
        elif direction == "down":
            tip = QPointF(box.center().x(), 0)
            corners = [tip + QPointF(-1.2 * point, -point), tip, tip + QPointF(1.2 * point, -point)]
        return text, box, QPolygonF(corners)


def _entry(text: str, *directions: Direction | None) -> LegendEntry:
    def draw(painter: QPainter, box: QRectF, colours: Theme) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        tags = CountTags(painter, 42, colours)
        for place, way in enumerate(directions, 1):
            corner = QPointF(box.left() + 22 * place, box.bottom() - 3 * (way != "down"))
            tags.draw(corner, 3, way)

    return LegendEntry(text, draw, 22 * len(directions))


LEGEND = {
    "primal": (_entry("words left", "across", "down"),),
    "dual": (_entry("letters left", None),),
}
"""For each encoding."""
