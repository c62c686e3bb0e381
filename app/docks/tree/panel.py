"""The search tree on a canvas that follows the search."""

from PySide6.QtCore import QPointF, QRectF, Signal
from PySide6.QtGui import QMouseEvent, QPainter
from PySide6.QtWidgets import QCheckBox

from app.docks.base import Place
from app.docks.self_raising import SelfRaisingPanel
from app.docks.tree.drawing import ROW, TreeDrawing
from app.export.pictures import Picture, export_drawing
from app.history.moment import Moment
from app.history.record import History
from app.history.tree import Node, Tree
from app.widgets.canvas import DescribedCanvas
from app.widgets.controls import action, column, row, tool_button
from app.widgets.text_size import text_scale
from app.widgets.theme import PRINT, theme
from puzzles.english import counted
from solver.events import DeadEnd


class TreeCanvas(DescribedCanvas):
    picked = Signal(object)
    """The variable of a box that was clicked, or None."""
    sought = Signal(object)
    """The step of a box that was double-clicked."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Search tree")
        self.fold = True
        self.drawing: TreeDrawing | None = None
        self.selected: int | None = None
        self._history: History | None = None
        self._opened: dict[int, bool] = {}

    def show_moment(self, history: History | None, moment: Moment | None) -> None:
        if history is not self._history:
            self._opened, self.automatic = {}, True
        self._history, self.drawing = history, None
        if history is not None and moment is not None:
            self.drawing = TreeDrawing(Tree(history, moment, self._opened, self.fold), moment)
        self.update()

    def placeholder(self) -> str:
        return "" if self.drawing else "Run or Step draws the search tree here."

    def frame(self) -> None:
        """Keep the current node in sight, and at a dead end the whole of the jump."""
        if self.drawing is None:
            return
        event, depth = self.drawing.moment.event, self.drawing.tree.current.depth
        first = event.target_depth if isinstance(event, DeadEnd) else depth
        whole_jump = self.height() / ((depth - first + 2.6) * ROW)
        self.zoom = max(0.55 * text_scale(), min(text_scale(), whole_jump))
        room = self.drawing.column / 2 + 92
        y = self.height() - (depth + 2.1) * ROW * self.zoom
        self.offset = QPointF(self.width() - room * self.zoom, min(10, y))

    def fit_all(self) -> None:
        if self.drawing is not None:
            self.show_whole(self.drawing.bounds())

    def picture(self) -> Picture | None:
        if (drawing := self.drawing) is None:
            return None
        bounds = drawing.bounds()
        return Picture(bounds, lambda painter: drawing.draw(painter, bounds, PRINT, None))

    def export(self) -> None:
        if (picture := self.picture()) is not None:
            export_drawing(self, picture, "Search tree")

    def draw(self, painter: QPainter, visible: QRectF) -> None:
        if self.drawing is not None:
            self.drawing.draw(painter, visible, theme(), self.selected)

    def clicked(self, point: QPointF) -> None:
        """On a box, select its variable. Under it, fold or unfold."""
        if self.drawing is None or (node := self.drawing.node_at(point)) is None:
            return
        if point.y() > self.drawing.box(node).bottom():
            was_open = self._opened.get(node.step, bool(node.children) and not node.on_path)
            self._opened[node.step] = not was_open
            self.show_moment(self._history, self.drawing.moment)
        else:
            self.picked.emit(getattr(node.event, "variable", None))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (node := self._node_under(event.position())) is not None:
            self.sought.emit(node.step)

    def describe(self, point: QPointF) -> str:
        if self.drawing is None or (node := self.drawing.node_at(point)) is None:
            return ""
        return (
            f"{self.drawing.caption(node)}\nAt step {node.step:,}, for "
            f"{counted(node.last - node.step + 1, 'step')}. Double-click to go there; "
            "click under it to fold or unfold."
        )

    def _node_under(self, point: QPointF) -> Node | None:
        return None if self.drawing is None else self.drawing.node_at(self.to_scene(point))


class TreePanel(SelfRaisingPanel):
    title = "Search tree"
    place = Place.TOP_RIGHT
    view = "tree"
    leads = ("generate-and-test", "splitting")

    def __init__(self) -> None:
        super().__init__()
        self.canvas = canvas = TreeCanvas()
        canvas.picked.connect(self._select)
        canvas.sought.connect(self._seek)
        self.fold = QCheckBox("Fold failed subtrees")
        self.fold.setChecked(True)
        self.fold.toggled.connect(self.refresh)
        self.export = action(self, "Export the Tree…", canvas.export, None, "export-variant")
        tools = (
            action(self, "Zoom Out", lambda: canvas.zoom_by(0.8), None, "magnify-minus-outline"),
            action(self, "Zoom In", lambda: canvas.zoom_by(1.25), None, "magnify-plus-outline"),
            action(self, "Show the Whole Tree", canvas.fit_all, None, "fit-to-screen-outline"),
            action(self, "Follow the Search", canvas.reframe, None, "crosshairs-gps"),
            self.export,
        )
        bar = row(self.fold, None, *map(tool_button, tools), spacing=0)
        bar.setContentsMargins(4, 0, 0, 0)
        layout = column(bar, canvas, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def refresh(self) -> None:
        self.canvas.fold = self.fold.isChecked()
        self.canvas.selected = None if self.session is None else self.session.selected
        playback = None if self.session is None else self.session.playback
        history, moment = (playback.history, playback.moment) if playback else (None, None)
        self.canvas.show_moment(history, moment)
        self.export.setEnabled(self.canvas.drawing is not None)

    def _select(self, variable: int | None) -> None:
        if self.session is not None:
            self.session.select(variable)

    def _seek(self, step: int) -> None:
        if self.session is not None and self.session.playback is not None:
            self.session.playback.seek(step)
