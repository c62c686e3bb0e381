"""The custom CSP tab: the text, its constraint graph beside it, and the answer below."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QHideEvent, QPainter, QShowEvent
from PySide6.QtWidgets import QPlainTextEdit, QSplitter

from app.docks.graph.panel import GraphCanvas
from app.document import Document
from app.editors.custom.drawing import draw_listing
from app.editors.custom.listing import Listing
from app.editors.textual import TextualEditor
from app.theme import Theme
from app.widgets.controls import action, column
from puzzles.custom import CustomCSP
from puzzles.custom.program import Program, read_program
from puzzles.custom.puzzle import MAX_TEXT
from puzzles.expressions.syntax import Fault


class _Graph(GraphCanvas):
    faulty = False

    def placeholder(self) -> str:
        return (
            "The graph is drawn once there is no mistake." if self.faulty else super().placeholder()
        )


class CustomEditor(TextualEditor[CustomCSP]):
    most_text = MAX_TEXT

    def __init__(self, document: Document[CustomCSP]) -> None:
        listing = Listing(document.session)
        super().__init__(document, listing)
        self.listing = listing
        self.graph = _Graph()
        self.answer = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.answer.setAccessibleName("Values of the solution")
        self.show_graph = action(self, "Show the &Graph", self.refresh, "Ctrl+Shift+G")
        self.show_graph.setCheckable(True)
        self.show_graph.setChecked(True)
        self._shown: Any = None
        side = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        side.addWidget(self.graph)
        side.addWidget(self.answer)
        side.setSizes([600, 400])
        self._side = side
        split = QSplitter(childrenCollapsible=False)
        split.addWidget(listing)
        split.addWidget(side)
        split.setSizes([5600, 4400])
        layout = column(split, self.problem, margin=4, spacing=2)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.follow_puzzle()
        self.refresh()

    @staticmethod
    def draw(
        painter: QPainter, area: QRectF, puzzle: CustomCSP, colours: Theme, solution: Any
    ) -> None:
        draw_listing(painter, area, puzzle.text, colours, solution)

    @staticmethod
    def parse(puzzle: CustomCSP) -> tuple[Program, Sequence[Fault]]:
        program = read_program(puzzle.text)
        return program, program.faults

    def follow_puzzle(self) -> None:
        self.listing.forget_program()
        super().follow_puzzle()

    def show_parsed(self, parsed: Program) -> None:
        self.listing.show_program(parsed)
        self.graph.faulty = bool(parsed.faults)
        self.graph.update()

    def refresh(self) -> None:
        self.listing.refresh()
        solution = self.session.solution
        if solution != self._shown:
            self._shown = solution
            pairs = (f"{name}\xa0=\xa0{value}" for name, value in (solution or {}).items())
            self.answer.setPlainText(",  ".join(pairs))
        # A watched search passes through solutions too quickly to make room for each.
        answered = self.session.answer is not None and solution is not None
        wanted = self.show_graph.isChecked()
        self.answer.setVisible(answered)
        self.graph.setVisible(wanted)
        self._side.setVisible(wanted or answered)
        self.graph.show_session(self.session if wanted and self.isVisible() else None)

    def puzzle_actions(self) -> list[QAction]:
        return [self.show_graph, *super().puzzle_actions()]

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        """This also cancels a layout that would otherwise outlive a closed tab."""
        self.graph.show_session(None)
