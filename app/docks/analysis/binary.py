"""The model as a binary CSP: its graph, with a variable for each larger constraint."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from app.docks.analysis.page import Page
from app.docks.domains.tables import sample
from app.docks.graph.drawing import GraphDrawing
from app.docks.graph.layout import Layout, is_small, neighbourhood, whole_graph
from app.history.moment import Moment, Replay
from app.widgets.canvas import Canvas
from app.widgets.controls import column, table_view
from app.widgets.table_model import LazyTable
from app.widgets.text_size import follow_text_size
from app.widgets.theme import theme
from puzzles.english import counted
from solver import Model, Monitor, Variable
from solver.domains import full
from solver.structure.binarisation import binarise, larger_constraints


class BinaryForm(NamedTuple):
    model: Model
    constraints_on: list[list[int]]
    whole: Layout | None


def binary_form(model: Model, monitor: Monitor) -> BinaryForm:
    binary = binarise(model, monitor)
    layout = whole_graph(binary) if is_small(binary) else None
    return BinaryForm(binary, binary.constraints_by_variable(), layout)


class _Auxiliaries(LazyTable):
    headings = ("Auxiliary", "Stands for", "Values")

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[tuple[Variable, str]] = []

    def text(self, row: int, column: int) -> str:
        if row >= len(self.rows):
            return ""
        variable, origin = self.rows[row]
        return (variable.name, origin, sample(variable, full(len(variable.values))))[column]


class _Graph(Canvas):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("The graph of the binary CSP")
        self.drawing: GraphDrawing | None = None
        self.selected: int | None = None

    def frame(self) -> None:
        if self.drawing is not None:
            self.fit(self.drawing.bounds())

    def draw(self, painter: QPainter, visible: QRectF) -> None:
        if self.drawing is not None:
            self.drawing.draw(painter, theme(), self.selected)


class BinaryPage(Page[BinaryForm]):
    def __init__(self) -> None:
        super().__init__()
        self._form: BinaryForm | None = None
        self.graph, self.auxiliaries = _Graph(), _Auxiliaries()
        self.table = table_view("Auxiliary variables")
        self.table.setModel(self.auxiliaries)
        self.table.setColumnWidth(0, 64)
        self.table.setColumnWidth(1, 84)
        self.table.selectionModel().currentRowChanged.connect(self._draw)
        layout = column(self.verdict, self.graph, self.table, margin=4, spacing=2)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        follow_text_size(self, self._fit_table)

    def work(self) -> Callable[[Model, Monitor], BinaryForm]:
        return binary_form

    def show_answer(self, model: Model, answer: BinaryForm) -> None:
        self._form, added = answer, answer.model.variables[len(model.variables) :]
        origins = [constraint.label for constraint in larger_constraints(model)]
        self.auxiliaries.rows = list(zip(added, origins, strict=True))
        self.auxiliaries.reshape(len(added))
        self._fit_table()
        self.table.setVisible(bool(added))
        binary = sum(len(each.scope) == 2 for each in answer.model.constraints)
        self.verdict.setText(
            f"{counted(len(added), 'auxiliary variable')}, {counted(binary, 'binary constraint')}."
            if added
            else "No constraint has more than two variables, so the model is binary already."
        )
        self._draw()

    def _fit_table(self) -> None:
        line = self.table.verticalHeader().defaultSectionSize()
        self.table.setFixedHeight(line * min(len(self.auxiliaries.rows), 3) + line + 6)

    def clear(self) -> None:
        self._form = None
        self.auxiliaries.reshape(0)
        self.table.hide()
        self._draw()

    def _draw(self) -> None:
        """The whole graph if it is small, or else the part around one auxiliary variable."""
        form, rows, graph = self._form, self.auxiliaries.rows, self.graph
        graph.drawing = None
        if form is not None and form.model.variables:
            graph.selected = (
                rows[max(self.table.currentIndex().row(), 0)][0].index if rows else None
            )
            centre = graph.selected or 0
            layout = form.whole or neighbourhood(form.model, form.constraints_on[centre], centre)
            graph.drawing = GraphDrawing(layout, Moment(Replay(form.model)))
        graph.reframe()
