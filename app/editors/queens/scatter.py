"""Draws a board that is too large for squares as a scatter plot: a dot for each queen."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from app.editors.queens.board import Board, Frame
from app.editors.queens.scene import Scene
from app.history.moment import Role
from app.widgets.marks import font, mark_role, pen
from app.widgets.theme import Theme
from puzzles.queens.puzzle import Square

LARGEST_BOARD = 40
MOST_DOTS = 4000
_MOST_MARKS = 150


def drawing_of(area: QRectF, scene: Scene, colours: Theme) -> Frame:
    return (Board if scene.puzzle.size <= LARGEST_BOARD else Scatter)(area, scene, colours)


def row_stride(size: int) -> int:
    """Of more queens than `MOST_DOTS`, one row in this many is plotted."""
    return -(-size // MOST_DOTS)


class Scatter(Frame):
    def draw(self, painter: QPainter) -> None:
        scene, colours, span = self.scene, self.colours, self.bounds.width()
        painter.setPen(pen(colours.muted))
        painter.setBrush(colours.paper)
        painter.drawRect(self.bounds)
        self._axes(painter)
        if not scene.solving and not scene.own:
            painter.setFont(font(span * 0.085))
            painter.drawText(self.bounds, Qt.AlignmentFlag.AlignCenter, f"{self.size:,}\nqueens")
        dot = max(self.side * 0.9, span * (0.004 if self.size > 2000 else 0.007))
        rows = range(0, self.size, row_stride(self.size))
        self._dots(painter, scene.found(rows), colours.answer, dot)
        self._dots(painter, list(scene.puzzle.givens), colours.ink, dot * 2)
        entries = set(scene.own.items()) - set(scene.puzzle.givens)
        self._dots(painter, list(entries), colours.accent, dot * 1.5)
        marked = sorted(scene.marked_rows())
        self._attack_lines(painter, scene.attacks(rows if rows.step == 1 else marked)[:_MOST_MARKS])
        focus = [] if scene.moment is None or scene.moment.focus is None else [scene.moment.focus]
        for row in (*marked[:: len(marked) // _MOST_MARKS + 1], *focus):
            self._mark(painter, row, max(self.side * 1.6, span * 0.028))
        self._jump(painter, span * 0.014)
        self._card(painter)

    def _axes(self, painter: QPainter) -> None:
        bounds, margin, align = self.bounds, self.margin, Qt.AlignmentFlag
        painter.setFont(font(margin * 0.42))
        for axis, turn, origin in (
            ("column", 0, bounds.topLeft()),
            ("row", -90, bounds.bottomLeft()),
        ):
            painter.save()
            painter.translate(origin)
            painter.rotate(turn)
            texts = ["1", axis, f"{self.size:,}"][:: -1 if turn else 1]
            strip = QRectF(0, -margin * 0.7, bounds.width(), margin * 0.7)
            sides = (align.AlignLeft, align.AlignHCenter, align.AlignRight)
            for text, side in zip(texts, sides, strict=True):
                painter.drawText(strip, side | align.AlignVCenter, text)
            painter.restore()

    def _dots(self, painter: QPainter, squares: list[Square], colour: QColor, width: float) -> None:
        side, corner = self.side, self.centre((0, 0))
        left, top = corner.x(), corner.y()
        painter.save()
        # Thousands of smoothed dots take several frames to draw.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(squares) < 500)
        painter.setPen(pen(colour, width))
        painter.drawPoints([QPointF(left + x * side, top + y * side) for y, x in squares])
        painter.restore()

    def _mark(self, painter: QPainter, row: int, width: float) -> None:
        role, column = self.scene.role(row), self.scene.column(row)
        if role in (Role.OPEN, Role.ASSIGNED):
            return
        box = QRectF(0, 0, self.bounds.width() if column is None else width, width)
        box.moveCenter(self.centre((row, column or 0)))
        if column is None:
            box.moveLeft(self.bounds.left())
        mark_role(painter, box, role, self.colours)
