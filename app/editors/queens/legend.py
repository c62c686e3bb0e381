"""The key to what is written on the squares."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from app.widgets.legend import LegendEntry
from app.widgets.marks import font
from app.widgets.theme import Theme


def _sample(text: str, bold: bool, painter: QPainter, box: QRectF, colours: Theme) -> None:
    painter.fillRect(box, colours.paper)
    painter.setPen(colours.ink)
    painter.setFont(font(11, bold))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


CULPRIT = LegendEntry("culprit", partial(_sample, "Q3", False), 22)
ATTACKERS = LegendEntry("attackers", partial(_sample, "2", True))
