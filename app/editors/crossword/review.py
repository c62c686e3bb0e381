"""The review of the grid, kept up to date while it is in sight."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from app.documents.document import Document
from app.editors.crossword.grid import GridView
from app.running.background_task import BackgroundTask
from app.running.tasks import Task
from app.widgets.controls import tooltip
from app.widgets.theme import theme
from puzzles import PuzzleError
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.review import Finding, review

_MOST_DETAILS = 200


class ReviewPanel(QTreeWidget):
    """A click on a line marks all its places and goes to the first. Another goes to the next."""

    def __init__(self, document: Document[Crossword], grid: GridView) -> None:
        super().__init__(columnCount=2)
        self.setHeaderHidden(True)
        self.setIndentation(14)
        self.setUniformRowHeights(True)
        self._document, self._grid = document, grid
        self._background = BackgroundTask(self)
        self._findings: Sequence[Finding] = ()
        self._reviewed: Crossword | None = None
        self.setAccessibleName("Review of the grid")
        self.setToolTip("Click a line to go to its place, and again for the next")
        self.setFrameShape(QTreeWidget.Shape.NoFrame)
        self.setExpandsOnDoubleClick(False)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.itemPressed.connect(self._go_to)
        document.edited.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.topLevelItemCount():
            self._show(self.invisibleRootItem(), self._findings)

    def refresh(self) -> None:
        puzzle, symmetry = self._document.puzzle, self._grid.symmetry

        def work(task: Task) -> list[Finding]:
            poll = task.monitor().poll
            try:
                scores = lexicon_for(puzzle, poll).scores
            except PuzzleError:
                # The line under the grid says what is wrong with the words.
                return review(puzzle, (), lambda word: None, symmetry, poll)
            return review(puzzle, scores, scores.listed, symmetry, poll)

        def done(findings: list[Finding]) -> None:
            self._findings, self._reviewed = findings, puzzle
            self._show(self.invisibleRootItem(), findings)

        if self.isVisible():
            self._background.start(work, done)

    def _show(self, parent: QTreeWidgetItem, findings: Sequence[Finding]) -> None:
        """Lines are reused, so that what is unfolded, chosen and scrolled to stays so."""
        if len(findings) > _MOST_DETAILS:
            more = Finding(f"And {len(findings) - _MOST_DETAILS:,} more")
            findings = [*findings[:_MOST_DETAILS], more]
        while parent.childCount() > len(findings):
            parent.takeChild(parent.childCount() - 1)
        for row, finding in enumerate(findings):
            item = parent.child(row) if row < parent.childCount() else QTreeWidgetItem(parent)
            assert item is not None
            item.setText(0, finding.text)
            item.setToolTip(0, tooltip(finding.text))
            item.setText(1, f"⚠ {finding.figure}" if finding.is_fault else finding.figure)
            item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            item.setForeground(1, theme().failure if finding.is_fault else theme().muted)
            self._show(item, finding.details)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        item = self.currentItem()
        if item is not None and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._go_to(item)
        else:
            super().keyPressEvent(event)

    def _go_to(self, item: QTreeWidgetItem) -> None:
        grid, index = self._grid, self.indexFromItem(item)
        above = index.parent()
        listed = self._findings[above.row()].details if above.isValid() else self._findings
        if self._reviewed is not self._document.puzzle or index.row() >= _MOST_DETAILS:
            return
        finding = listed[index.row()]
        item.setExpanded(True)
        if spots := finding.spots:
            here = (
                place
                for place, (cell, direction) in enumerate(spots)
                if cell == grid.cell and direction in (None, grid.direction)
            )
            again = grid.marked == finding.cells
            grid.move_to(*spots[(next(here, -1) + 1) % len(spots) if again else 0])
            grid.mark(finding.cells)
