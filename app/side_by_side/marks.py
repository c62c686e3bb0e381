"""How the two searches are told apart: by colour, and also by letter and by shape."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from app.history.merged.pair import LETTERS
from app.history.merged.tree import SHARED
from app.widgets.marks import font, pen
from app.widgets.theme import Theme


def owner_colour(owner: int, colours: Theme) -> QColor:
    return (colours.accent, colours.conflict, colours.muted)[owner]


def draw_letter(painter: QPainter, box: QRectF, side: int, colours: Theme) -> None:
    painter.save()
    painter.fillPath(_outline(box, side), owner_colour(side, colours))
    painter.setFont(font(box.height() * 0.72, bold=True))
    painter.setPen(colours.paper)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, LETTERS[side])
    painter.restore()


def draw_node(painter: QPainter, box: QRectF, owner: int, colours: Theme, visited: bool) -> None:
    """A's own nodes are square, B's are round, and shared ones are thin. Visited, they fill."""
    shape, colour = _outline(box, owner), owner_colour(owner, colours)
    strength = 0.16 if owner == SHARED else 0.3
    painter.fillPath(shape, colours.tint(colour, strength) if visited else colours.paper)
    painter.strokePath(shape, pen(colour, 0.8 if owner == SHARED else 1.8))


def _outline(box: QRectF, owner: int) -> QPainterPath:
    shape, radius = QPainterPath(), (0, box.height() / 2, 4)[owner]
    shape.addRoundedRect(box, radius, radius)
    return shape
