"""Where the cells of a Sudoku lie."""

from PySide6.QtCore import QPointF, QRectF

from app.widgets.theme import Theme
from puzzles.sudoku.puzzle import Sudoku


class GridGeometry:
    """The largest grid that fits an area."""

    def __init__(self, area: QRectF, puzzle: Sudoku, colours: Theme) -> None:
        self.area, self.puzzle, self.colours = area, puzzle, colours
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
