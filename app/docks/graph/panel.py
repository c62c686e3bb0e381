"""The constraint graph on a canvas, kept in step with the session."""

from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QPainter

from app.docks.base import Panel, Place
from app.docks.graph.drawing import GraphDrawing
from app.docks.graph.layout import Layout, is_small, neighbourhood, whole_graph
from app.session import Session
from app.tasks import Task
from app.theme import theme
from app.widgets.canvas import Canvas
from app.widgets.controls import action, column, row, tool_button
from app.widgets.readout import Readout
from app.words import counted
from solver import Model


class GraphCanvas(Canvas):
    """`described` says in words what is being shown."""

    described = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Constraint graph")
        self.drawing: GraphDrawing | None = None
        self._session: Session | None = None
        self._model: Model | None = None
        self._whole: Layout | None = None
        self._constraints_on: list[list[int]] | None = None
        self._task: Task | None = None

    def show_session(self, session: Session | None) -> None:
        self._session = session
        moment = None if session is None else session.moment
        model = None if moment is None else moment.model
        if model is not self._model:
            self._start_layout(model)
        self.drawing, text = None, ""
        if session is not None and moment is not None and moment.model.variables:
            model = moment.model
            text = counted(len(model.variables), "variable")
            if self._whole is not None:
                self.drawing = GraphDrawing(self._whole, moment)
                text += f", {counted(len(model.constraints), 'constraint')}"
            elif self._constraints_on is not None:
                following = session.playback is not None and session.playback.playing
                wanted = moment.focus if following or session.selected is None else session.selected
                centre = wanted or 0
                layout = neighbourhood(model, self._constraints_on[centre], centre)
                self.drawing = GraphDrawing(layout, moment)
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

    def draw(self, painter: QPainter, visible: QRectF) -> None:
        if self.drawing is not None and self._session is not None:
            self.drawing.draw(painter, theme(), self._session.selected)

    def clicked(self, point: QPointF) -> None:
        if self.drawing is not None and self._session is not None:
            self._session.select(self.drawing.variable_at(point))


class GraphPanel(Panel):
    title = "Constraint graph"
    place = Place.TOP_RIGHT

    def __init__(self) -> None:
        super().__init__()
        self.canvas = GraphCanvas()
        self.caption = Readout("What the graph shows", muted=True)
        self.caption.setContentsMargins(4, 0, 0, 0)
        self.canvas.described.connect(self.caption.setText)
        fit = action(self, "Fit the Graph", self.canvas.reframe, None, "fit-to-screen-outline")
        layout = column(row(self.caption, tool_button(fit)), self.canvas, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def refresh(self) -> None:
        self.canvas.show_session(self.session)
