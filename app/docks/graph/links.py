"""Draws what ties the variables of a constraint graph: arcs, constraints and derived tables."""

from collections.abc import Iterator
from math import hypot

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from app.docks.graph.layout import RADIUS, Layout
from app.history.moment import Moment
from app.history.network import ArcQueue, ArcState, Remains
from app.widgets.marks import font, pen
from app.widgets.theme import Theme
from puzzles.english import counted
from solver.consistency.arcs import Arc
from solver.events import Join, Project

_SQUARE = 7
_REACH = 9
# With more binary constraints than this, only the one in use is labelled.
_LABELLED = 12


def arc_pen(state: ArcState, colours: Theme) -> QPen:
    if state is ArcState.TO_DO:
        return pen(colours.accent, 2.4, Qt.PenStyle.DotLine)
    return pen(colours.current, 5) if state is ArcState.REVISING else pen(colours.answer, 1.4)


def write(painter: QPainter, box: QRectF, text: str, pixels: int, bold: bool = False) -> None:
    painter.setFont(font(pixels, bold))
    if painter.fontMetrics().horizontalAdvance(text) > box.width():
        painter.setFont(font(pixels - 2))
    text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


class Links:
    """An arc is a line from a variable to a constraint's hub: its square, or its edge's middle."""

    def __init__(
        self, layout: Layout, moment: Moment, queue: ArcQueue | None, gone: Remains
    ) -> None:
        self.layout, self.moment, self.queue, self.gone = layout, moment, queue, gone
        self.hubs = {index: QPointF(*at) for index, at in layout.squares.items()}
        between: dict[tuple[int, ...], list[int]] = {}
        for index in layout.lines:
            between.setdefault(tuple(sorted(moment.model.constraints[index].scope)), []).append(
                index
            )
        for ends, indices in between.items():
            # Constraints on the same two variables bow apart, so that each can be seen.
            line = QLineF(*(QPointF(*layout.variables[each]) for each in ends))
            aside = QPointF(line.dy(), -line.dx()) * 24 / (line.length() or 1)
            for place, index in enumerate(indices):
                self.hubs[index] = line.center() + aside * (place - (len(indices) - 1) / 2)
        for index in gone.constraints:
            self.hubs.pop(index, None)

    def arcs(self) -> Iterator[tuple[Arc, QLineF]]:
        for index, hub in self.hubs.items():
            scope = self.moment.model.constraints[index].scope
            for variable, at in self.layout.variables.items():
                if variable in scope:
                    yield (variable, index), QLineF(QPointF(*at), hub)

    def arc_at(self, point: QPointF) -> Arc | None:
        near = ((_distance(point, line), arc) for arc, line in self.arcs())
        distance, arc = min(near, default=(_REACH, None))
        return arc if distance < _REACH else None

    def draw(self, painter: QPainter, colours: Theme) -> None:
        event = self.moment.event
        active = (
            event.constraints if isinstance(event, Join) else [getattr(event, "constraint", -1)]
        )
        for arc, line in self.arcs():
            if self.queue is not None:
                painter.setPen(arc_pen(self.queue.state(arc), colours))
            else:
                painter.setPen(
                    pen(colours.failure, 2.5) if arc[1] in active else pen(colours.line, 1.4)
                )
            painter.drawLine(line)
        for table in self.gone.tables:
            joining = isinstance(event, Join) and table.variable in event.eliminated
            self._table(painter, table, colours, joining)
        labelled = self.queue is not None and len(self.layout.lines) <= _LABELLED
        for index, hub in self.hubs.items():
            text = self.moment.model.constraints[index].label
            if index in self.layout.squares:
                painter.setPen(pen(colours.ink))
                painter.setBrush(colours.failure if index in active else colours.line)
                painter.drawRect(QRectF(hub.x() - _SQUARE, hub.y() - _SQUARE, 14, 14))
                write(painter, QRectF(hub.x() - 40, hub.y() + _SQUARE, 80, 14), text, 11)
            elif labelled or (self.queue is not None and index in active):
                _tag(painter, hub, text, colours, pen(colours.muted, 0.8))

    def _table(self, painter: QPainter, table: Project, colours: Theme, joining: bool) -> None:
        places = self.layout.variables
        ends = [QPointF(*places[each]) for each in table.variables if each in places]
        if not ends:
            return
        hub = sum(ends, QPointF()) / len(ends)
        # Leaning towards the variable that it replaces keeps it off the edges already there.
        away = QPointF(*places[table.variable]) - hub if table.variable in places else QPointF()
        if (length := hypot(away.x(), away.y())) < 1:
            away, length = QPointF(0, -1), 1
        # Where that variable is in the way itself, the table goes well beyond it.
        reach = RADIUS + (22 if len(ends) == 1 else 6)
        hub += away * (length + 2 * RADIUS if length < 2 * reach else reach) / length
        colour = colours.failure if joining else colours.conflict
        painter.setPen(pen(colour, 2, Qt.PenStyle.DashLine))
        painter.drawLines([QLineF(end, hub) for end in ends])
        _tag(painter, hub, counted(table.size, "row"), colours, pen(colour, 1.4))


def _tag(painter: QPainter, centre: QPointF, text: str, colours: Theme, outline: QPen) -> None:
    painter.setFont(font(10))
    box = QRectF(0, 0, min(painter.fontMetrics().horizontalAdvance(text) + 6, 80), 14)
    box.moveCenter(centre)
    painter.setPen(outline)
    painter.setBrush(colours.paper)
    painter.drawRect(box)
    painter.setPen(colours.ink)
    write(painter, box, text, 10)


def _distance(point: QPointF, line: QLineF) -> float:
    span, offset = line.p2() - line.p1(), point - line.p1()
    along = QPointF.dotProduct(offset, span) / (QPointF.dotProduct(span, span) or 1)
    return QLineF(point, line.pointAt(min(max(along, 0), 1))).length()
