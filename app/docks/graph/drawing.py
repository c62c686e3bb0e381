"""Draws a constraint graph with the state of the search on it."""

from collections.abc import Iterator
from math import dist

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from app.docks.domains.tables import sample
from app.docks.graph.layout import Layout
from app.history.moment import Moment
from app.theme import Theme
from app.widgets.marks import draw_jump, font, mark_role, pen
from solver.domains import UNASSIGNED

RADIUS = 20
_SQUARE = 7
_CENTRE = Qt.AlignmentFlag.AlignCenter


class GraphDrawing:
    """Variables are round, with their value or their values left. N-ary constraints are square."""

    def __init__(self, layout: Layout, moment: Moment) -> None:
        self.layout, self.moment = layout, moment

    def bounds(self) -> QRectF:
        points = [*self.layout.variables.values(), *self.layout.squares.values()] or [(0, 0)]
        xs, ys = zip(*points, strict=True)
        box = QRectF(QPointF(min(xs), min(ys)), QPointF(max(xs), max(ys)))
        return box.adjusted(-RADIUS - 8, -RADIUS - 8, RADIUS + 8, RADIUS + 8)

    def variable_at(self, point: QPointF) -> int | None:
        places = self.layout.variables.items()
        return next(
            (each for each, at in places if dist(at, (point.x(), point.y())) <= RADIUS), None
        )

    def arcs(self) -> Iterator[tuple[int, int, QLineF]]:
        """Each variable, a constraint on it, and the line from the one to the other."""
        layout, constraints = self.layout, self.moment.model.constraints
        for index in (*layout.lines, *layout.squares):
            ends = {
                v: QPointF(*at)
                for v, at in layout.variables.items()
                if v in constraints[index].scope
            }
            if index in layout.squares:
                hub = QPointF(*layout.squares[index])
            else:
                hub = sum(ends.values(), QPointF()) / 2
            for variable, end in ends.items():
                yield variable, index, QLineF(end, hub)

    def draw(self, painter: QPainter, colours: Theme, selected: int | None) -> None:
        active = getattr(self.moment.event, "constraint", None)
        for _, index, line in self.arcs():
            painter.setPen(pen(colours.failure, 2.5) if index == active else pen(colours.line, 1.4))
            painter.drawLine(line)
        for index, (x, y) in self.layout.squares.items():
            painter.setPen(pen(colours.ink))
            painter.setBrush(colours.failure if index == active else colours.line)
            painter.drawRect(QRectF(x - _SQUARE, y - _SQUARE, 2 * _SQUARE, 2 * _SQUARE))
            text = self.moment.model.constraints[index].label
            self._write(painter, QRectF(x - 40, y + _SQUARE, 80, 14), text, 11)
        for variable, at in self.layout.variables.items():
            self._variable(painter, variable, QPointF(*at), colours, variable == selected)
        jump = self.moment.jump
        if jump is not None and all(each in self.layout.variables for each in jump):
            start, end = (QPointF(*self.layout.variables[each]) for each in jump)
            draw_jump(painter, start, end, colours, RADIUS)

    def _variable(
        self, painter: QPainter, index: int, centre: QPointF, colours: Theme, selected: bool
    ) -> None:
        moment, variable = self.moment, self.moment.model.variables[index]
        disc = QPainterPath()
        disc.addEllipse(centre, RADIUS, RADIUS)
        if selected:
            painter.strokePath(disc, pen(colours.accent, 9))
        painter.fillPath(disc, colours.paper)
        painter.strokePath(disc, pen(colours.muted, 1.2))
        mark_role(painter, disc, moment.role(index), colours)
        domain, value = moment.domains[index], moment.assignment[index]
        state = sample(variable, domain, 7) or "∅"
        if len(state) > 7:
            packed = state.replace(" ", "")
            short = len(packed) == domain.bit_count() <= 5
            state = packed if short else f"({domain.bit_count():,})"
        if value != UNASSIGNED:
            state = f"={variable.label(value)}"
        box = QRectF(centre.x() - RADIUS, centre.y() - 14, 2 * RADIUS, 14)
        painter.setPen(colours.ink)
        self._write(painter, box, variable.name, 12, bold=True)
        self._write(painter, box.translated(0, 13), state, 11)

    @staticmethod
    def _write(painter: QPainter, box: QRectF, text: str, pixels: int, bold: bool = False) -> None:
        painter.setFont(font(pixels, bold))
        if painter.fontMetrics().horizontalAdvance(text) > box.width():
            painter.setFont(font(pixels - 2))
        elide = painter.fontMetrics().elidedText
        painter.drawText(box, _CENTRE, elide(text, Qt.TextElideMode.ElideRight, int(box.width())))
