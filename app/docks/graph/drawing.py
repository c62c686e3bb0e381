"""Draws a constraint graph with the state of the search on it."""

from functools import lru_cache
from math import dist

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from app.docks.domains.tables import sample
from app.docks.graph.layout import RADIUS, Layout, is_small, neighbourhood, whole_graph
from app.docks.graph.links import Links, write
from app.history.moment import Moment
from app.history.network import ArcQueue, Remains, remains
from app.widgets.dead_end_card import draw_dead_end_card
from app.widgets.marks import draw_jump, fit_into, mark_role, pen
from app.widgets.theme import Theme
from solver import ALGORITHMS
from solver.domains import UNASSIGNED, lowest


class GraphDrawing:
    """Variables are round, with their value or their values left. N-ary constraints are square."""

    def __init__(self, layout: Layout, moment: Moment, arcs: bool = False) -> None:
        """With `arcs`, each line shows its state in arc consistency."""
        self.layout, self.moment = layout, moment
        # Once solutions are being read back, the eliminated variables return.
        gone = remains(moment) if len(moment.path) == 1 else Remains(set(), set(), [])
        self.links = Links(layout, moment, ArcQueue(moment) if arcs else None, gone)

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

    def draw(self, painter: QPainter, colours: Theme, selected: int | None) -> None:
        self.links.draw(painter, colours)
        for variable, at in self.layout.variables.items():
            if variable in self.links.gone.variables:
                self._eliminated(painter, variable, QPointF(*at), colours)
            else:
                self._variable(painter, variable, QPointF(*at), colours, variable == selected)
        jump = self.moment.jump
        if jump is not None and all(each in self.layout.variables for each in jump):
            start, end = (QPointF(*self.layout.variables[each]) for each in jump)
            draw_jump(painter, start, end, colours, RADIUS, within=self.bounds())

    def dead_end(self, painter: QPainter, colours: Theme, area: QRectF) -> None:
        disc, places = QRectF(-RADIUS, -RADIUS, 2 * RADIUS, 2 * RADIUS), self.layout.variables

        def place_of(variable: int) -> QRectF:
            return disc.translated(*places[variable]) if variable in places else QRectF()

        draw_dead_end_card(painter, self.moment, place_of, area, colours)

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
            first, last = lowest(domain), domain.bit_length() - 1
            if isinstance(variable.values, range) and last - first + 1 == domain.bit_count() > 2:
                run = f"{variable.label(first)}..{variable.label(last)}"
                state = run if len(run) <= 7 else state
        if value != UNASSIGNED:
            state = f"={variable.label(value)}"
        box = QRectF(centre.x() - RADIUS, centre.y() - 14, 2 * RADIUS, 14)
        painter.setPen(colours.ink)
        write(painter, box, variable.name, 12, bold=True)
        write(painter, box.translated(0, 13), state, 11)

    def _eliminated(self, painter: QPainter, index: int, centre: QPointF, colours: Theme) -> None:
        painter.setPen(pen(colours.line, 1.2, Qt.PenStyle.DashLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawEllipse(centre, RADIUS - 6, RADIUS - 6)
        painter.setPen(colours.muted)
        box = QRectF(centre.x() - RADIUS, centre.y() - 7, 2 * RADIUS, 14)
        write(painter, box, self.moment.model.variables[index].name, 11)


def draw_graph(painter: QPainter, area: QRectF, moment: Moment, colours: Theme) -> None:
    """All of a small model, or else the neighbours of the step's variable, fitted to an area."""
    model, centre = moment.model, moment.focus or 0
    if not model.variables:
        return
    if is_small(model):
        layout = _whole_graph(model)
    else:
        layout = neighbourhood(model, model.constraints_by_variable()[centre], centre)
    views = ALGORITHMS[moment.past.settings.algorithm].views if moment.past else ()
    drawing = GraphDrawing(layout, moment, arcs="arcs" in views)
    bounds = drawing.bounds()
    painter.save()
    visible = fit_into(painter, area, bounds, largest=2)
    drawing.draw(painter, colours, None)
    drawing.dead_end(painter, colours, visible)
    painter.restore()


# The pages of one search share a layout.
_whole_graph = lru_cache(1)(whole_graph)
