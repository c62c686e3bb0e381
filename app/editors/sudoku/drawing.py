"""Draws a Sudoku, and a search or an answer on it."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from app.history.moment import Moment, Role
from app.theme import Theme
from app.widgets.marks import draw_jump, font, mark_role, pen
from puzzles.sudoku.encoding import SudokuEncoding
from puzzles.sudoku.puzzle import SYMBOLS, Sudoku
from solver.domains import UNASSIGNED, members

_CENTRE = Qt.AlignmentFlag.AlignCenter
# Where the values left would be smaller than this many pixels, their number is shown instead.
_SMALLEST_TEXT = 6.5


class GridDrawing:
    """The largest grid that fits an area. Call the layers from the bottom up."""

    def __init__(self, area: QRectF, puzzle: Sudoku, colours: Theme) -> None:
        self.puzzle, self.colours = puzzle, colours
        # Whole pixels keep the lines sharp.
        self.side = max(1, int((min(area.width(), area.height()) - 3) / puzzle.size))
        span = self.side * puzzle.size
        left, top = round(area.center().x() - span / 2), round(area.center().y() - span / 2)
        self.bounds = QRectF(left, top, span, span)
        self._left, self._top, self._size = left, top, puzzle.size

    def rect(self, cell: int) -> QRectF:
        row, column = divmod(cell, self._size)
        return QRectF(
            self._left + column * self.side, self._top + row * self.side, self.side, self.side
        )

    def cell_at(self, point: QPointF) -> int | None:
        inside, size = (point - self.bounds.topLeft()) / self.side, self.puzzle.size
        if 0 <= inside.x() < size and 0 <= inside.y() < size:
            return int(inside.y()) * size + int(inside.x())
        return None

    def paper(self, painter: QPainter) -> None:
        painter.fillRect(self.bounds, self.colours.paper)
        shade = self.colours.tint(self.colours.ink, 0.05)
        for cell, digit in enumerate(self.puzzle.givens):
            if digit:
                painter.fillRect(self.rect(cell), shade)

    def clashes(self, painter: QPainter) -> None:
        """A tint, and a folded corner for those who cannot see the tint."""
        for cell in {cell for clash in self.puzzle.clashes() for cell in clash[:2]}:
            box, fold = self.rect(cell), self.side * 0.32
            painter.fillRect(box, self.colours.tint(self.colours.failure, 0.25))
            corner = box.topRight()
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.colours.failure)
            painter.drawPolygon(
                QPolygonF([corner, corner - QPointF(fold, 0), corner + QPointF(0, fold)])
            )

    def lines(self, painter: QPainter) -> None:
        puzzle, bounds = self.puzzle, self.bounds
        thick = 2 if self.side >= 16 else 1
        for colour, width, across, down in (
            (self.colours.line, 1, 1, 1),
            (self.colours.ink, thick, puzzle.box_width, puzzle.box_height),
        ):
            for index in range(0, puzzle.size + 1, across):
                x = bounds.left() + index * self.side - width // 2
                painter.fillRect(QRectF(x, bounds.top(), width, bounds.height() + 1), colour)
            for index in range(0, puzzle.size + 1, down):
                y = bounds.top() + index * self.side - width // 2
                painter.fillRect(QRectF(bounds.left(), y, bounds.width() + 1, width), colour)

    def digits(self, painter: QPainter, solution: Sequence[int] | None = None) -> None:
        """Givens are bold, entries plain, and the solver's digits italic."""
        puzzle, colours = self.puzzle, self.colours
        self._write(painter, puzzle.givens, colours.ink, bold=True)
        self._write(painter, puzzle.entries, colours.accent)
        if solution is not None:
            found = [0 if was else now for was, now in zip(puzzle.digits, solution, strict=True)]
            self._write(painter, found, colours.answer, italic=True)

    def search(self, painter: QPainter, moment: Moment, encoding: SudokuEncoding) -> None:
        tried = [0] * self.puzzle.size**2
        for variable, cell in enumerate(encoding.cells):
            mark_role(painter, self.rect(cell), moment.role(variable), self.colours)
            tried[cell] = moment.assignment[variable] + 1
        self._write(painter, tried, self.colours.answer, italic=True)
        self._values_left(painter, moment, encoding)

    def jump(self, painter: QPainter, moment: Moment, encoding: SudokuEncoding) -> None:
        if moment.jump is not None:
            start, end = (self.rect(encoding.cells[each]).center() for each in moment.jump)
            draw_jump(painter, start, end, self.colours, self.side * 0.34)

    def _values_left(self, painter: QPainter, moment: Moment, encoding: SudokuEncoding) -> None:
        across, down = self.puzzle.box_width, self.puzzle.box_height
        margin = self.side * 0.07
        width, height = (self.side - 2 * margin) / across, (self.side - 2 * margin) / down
        pixels = min(width * 1.15, height * 0.82, self.side * 0.3)
        roomy = pixels >= _SMALLEST_TEXT
        painter.setFont(font(pixels if roomy else self.side * 0.42))
        slots = [
            QRectF(
                margin + value % across * width, margin + value // across * height, width, height
            )
            for value in range(self.puzzle.size)
        ]
        for variable, cell in enumerate(encoding.cells):
            if moment.assignment[variable] != UNASSIGNED:
                continue
            box, domain = self.rect(cell), moment.domains[variable]
            painter.setPen(
                self.colours.muted if moment.role(variable) is Role.OPEN else self.colours.ink
            )
            if not roomy:
                painter.drawText(box, _CENTRE, f"({domain.bit_count()})")
                continue
            corner, struck = box.topLeft(), moment.just_pruned.get(variable, 0)
            if moment.role(variable) is Role.FAILED:
                domain, struck = 0, struck | domain
            for value in members(domain):
                painter.drawText(slots[value].translated(corner), _CENTRE, SYMBOLS[value + 1])
            for value in members(struck):
                slot = slots[value].translated(corner)
                painter.setPen(pen(self.colours.failure, 1.4))
                painter.drawText(slot, _CENTRE, SYMBOLS[value + 1])
                slot.adjust(2, 2, -2, -2)
                painter.drawLine(QLineF(slot.bottomLeft(), slot.topRight()))

    def _write(
        self,
        painter: QPainter,
        digits: Sequence[int],
        colour: QColor,
        bold: bool = False,
        italic: bool = False,
    ) -> None:
        painter.setFont(font(self.side * (0.58 if self.side > 24 else 0.72), bold, italic))
        painter.setPen(colour)
        for cell, digit in enumerate(digits):
            if digit:
                painter.drawText(self.rect(cell), _CENTRE, SYMBOLS[digit])
