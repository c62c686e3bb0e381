"""The constraint graph on a canvas, kept in step with the session."""

from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.docks.base import Place
from app.docks.domains.tables import sample
from app.docks.graph.drawing import GraphDrawing
from app.docks.graph.layout import Layout, is_small, neighbourhood, whole_graph
from app.docks.graph.links import arc_pen
from app.docks.self_raising import SelfRaisingPanel
from app.export.pictures import Picture, export_drawing
from app.history.consistency import arc_name
from app.history.network import ArcState
from app.running import steering
from app.running.session import Session
from app.running.tasks import Task
from app.widgets.canvas import DescribedCanvas
from app.widgets.controls import action, column, row, tool_button
from app.widgets.marks import font
from app.widgets.readout import Readout
from app.widgets.text_size import follow_text_size, scaled, text_scale
from app.widgets.theme import PRINT, theme
from puzzles.english import counted
from puzzles.kind import Puzzle
from solver import Model


class GraphCanvas(DescribedCanvas):
    """`described` says in words what is being shown."""

    described = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Constraint graph")
        self.drawing: GraphDrawing | None = None
        self._session: Session | None = None
        self._puzzle: Puzzle | None = None
        self._model: Model | None = None
        self._whole: Layout | None = None
        self._constraints_on: list[list[int]] | None = None
        self._task: Task | None = None

    def show_session(self, session: Session | None) -> None:
        self._session = session
        moment = None if session is None else session.moment
        model = None if moment is None else moment.model
        # Each run encodes the puzzle anew. The layout, and the user's zoom, outlast that.
        puzzle = None if session is None or model is None else session.puzzle
        if puzzle is not self._puzzle or _size(model) != _size(self._model):
            self._puzzle = puzzle
            self._start_layout(model)
        self.drawing, text = None, ""
        if session is not None and moment is not None and moment.model.variables:
            model, arcs = moment.model, session.shows("arcs")
            text = counted(len(model.variables), "variable")
            if self._whole is not None:
                self.drawing = GraphDrawing(self._whole, moment, arcs)
                text += f", {counted(len(model.constraints), 'constraint')}"
            elif self._constraints_on is not None:
                following = session.playback is not None and session.playback.playing
                wanted = moment.focus if following or session.selected is None else session.selected
                centre = wanted or 0
                layout = neighbourhood(model, self._constraints_on[centre], centre)
                self.drawing = GraphDrawing(layout, moment, arcs)
                text = f"Around {model.variables[centre].name}, one of {text}"
                text += f"; {layout.left_out:,} not shown" if layout.left_out else ""
        self.described.emit(text)
        self.update()

    def _start_layout(self, model: Model | None) -> None:
        if self._task is not None:
            self._task.cancel()
        self._model, self._whole, self._constraints_on, self._task = model, None, None, None
        self.automatic = True
        if model is not None:
            prepare = whole_graph if is_small(model) else Model.constraints_by_variable
            self._task = Task(lambda task: prepare(model), self._laid_out)

    def _laid_out(self, result: Layout | list[list[int]]) -> None:
        self._task = None
        if isinstance(result, Layout):
            self._whole = result
        else:
            self._constraints_on = result
        self.show_session(self._session)

    def placeholder(self) -> str:
        if self.drawing is not None:
            return ""
        return "Laying out the graph…" if self._task else "There are no variables to show."

    def frame(self) -> None:
        if self.drawing is not None:
            self.fit(self.drawing.bounds(), largest=1.3)

    def export(self) -> None:
        if (drawing := self.drawing) is not None:
            picture = Picture(drawing.bounds(), lambda painter: drawing.draw(painter, PRINT, None))
            export_drawing(self, picture, "Constraint graph")

    def draw(self, painter: QPainter, visible: QRectF) -> None:
        if self.drawing is not None and self._session is not None:
            self.drawing.draw(painter, theme(), self._session.selected)
            if self._whole is not None:
                self.drawing.dead_end(painter, theme(), visible)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reframe()

    def clicked(self, point: QPointF) -> None:
        if self.drawing is None or self._session is None:
            return
        variable, links = self.drawing.variable_at(point), self.drawing.links
        if variable is None and links.queue is not None and (arc := links.arc_at(point)):
            steering.revise(self._session, *arc)
        else:
            self._session.select(variable)

    def describe(self, point: QPointF) -> str:
        """The variable or the arc at a point of the scene, in words."""
        if self.drawing is None:
            return ""
        moment, links = self.drawing.moment, self.drawing.links
        if (index := self.drawing.variable_at(point)) is not None:
            variable = moment.model.variables[index]
            return f"{variable.name}: {sample(variable, moment.domains[index], 30) or 'no value'}"
        if (arc := links.arc_at(point)) is None:
            return ""
        if links.queue is None:
            return moment.model.constraints[arc[1]].label
        state = links.queue.state(arc)
        hint = ". Click to revise it." if state is ArcState.TO_DO else ""
        return f"{arc_name(moment.model, *arc)}: {state.value}{hint}"


def _size(model: Model | None) -> tuple[int, int] | None:
    return None if model is None else (len(model.variables), len(model.constraints))


class ArcLegend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        follow_text_size(self, lambda: self.setFixedHeight(scaled(18)))
        self.setAccessibleName("Key to the arcs")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.scale(text_scale(), text_scale())
            painter.setFont(font(11))
            left = 6
            for state in ArcState:
                painter.setPen(arc_pen(state, theme()))
                painter.drawLine(left, 9, left + 22, 9)
                painter.setPen(theme().muted)
                painter.drawText(left + 27, 13, state.value)
                left += 41 + painter.fontMetrics().horizontalAdvance(state.value)


class GraphPanel(SelfRaisingPanel):
    title = "Constraint graph"
    place = Place.TOP_RIGHT
    leads = ("arc-consistency", "splitting-by-hand", "elimination")

    def __init__(self) -> None:
        super().__init__()
        self.canvas = GraphCanvas()
        self.caption = Readout("What the graph shows", muted=True)
        self.caption.setContentsMargins(4, 0, 0, 0)
        self.canvas.described.connect(self.caption.setText)
        fit = action(self, "Fit the Graph", self.canvas.reframe, None, "fit-to-screen-outline")
        self.legend = ArcLegend()
        self.export = action(self, "Export the Graph…", self.canvas.export, None, "export-variant")
        bar = row(self.caption, tool_button(fit), tool_button(self.export), spacing=0)
        layout = column(bar, self.canvas, self.legend, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def refresh(self) -> None:
        self.canvas.show_session(self.session)
        self.legend.setVisible(self.session is not None and self.session.shows("arcs"))
