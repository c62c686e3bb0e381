"""How a colour is shown: by its hue, and by a letter or a pattern for those who cannot see it."""

from itertools import count

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QIcon, QPainter, QPixmap

from app.widgets.marks import font, pen
from app.widgets.theme import LIGHT, Theme
from puzzles.colouring import Map, palette

ON_COLOUR = LIGHT.ink
"""The fills are the same in both themes, so what is written on them is too."""

_keys = count()
_Style = Qt.BrushStyle
_PATTERNS = (
    _Style.HorPattern,
    _Style.VerPattern,
    _Style.Dense6Pattern,
    _Style.NoBrush,
    _Style.FDiagPattern,
    _Style.CrossPattern,
    _Style.Dense7Pattern,
    _Style.Dense5Pattern,
)


class Swatches:
    def __init__(self, puzzle: Map) -> None:
        self._puzzle = puzzle
        self.key = next(_keys)
        """Tells pictures made with it from those of any other."""
        self._known: dict[int, tuple[QColor, str]] = {}

    def _look(self, colour: int) -> tuple[QColor, str]:
        if colour not in self._known:
            fill = QColor(palette.fill(self._puzzle, colour))
            self._known[colour] = fill, palette.letter(self._puzzle, colour)
        return self._known[colour]

    def fill(self, colour: int) -> QColor:
        return self._look(colour)[0]

    def letter(self, colour: int) -> str:
        return self._look(colour)[1]

    def pattern(self, colour: int) -> QBrush:
        return QBrush(self.fill(colour).darker(170), _PATTERNS[colour % len(_PATTERNS)])

    def chip(
        self, painter: QPainter, box: QRectF, colour: int, struck: Theme | None = None
    ) -> None:
        """A lettered square, in the painter's font. With a theme, it is struck out."""
        painter.fillRect(box, struck.paper if struck else self.fill(colour))
        painter.setPen(struck.failure if struck else ON_COLOUR)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, self.letter(colour))
        if struck:
            painter.setPen(pen(struck.failure, 1.4))
            painter.drawLine(QLineF(box.bottomLeft(), box.topRight()))

    def icon(self, colour: int) -> QIcon:
        picture = QPixmap(64, 64)
        with QPainter(picture) as painter:
            painter.setFont(font(44 if len(self.letter(colour)) < 3 else 30, bold=True))
            self.chip(painter, QRectF(picture.rect()), colour)
        return QIcon(picture)
