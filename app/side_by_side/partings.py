"""The list of the places where two searches part, with a running total of the nodes saved."""

from typing import Any

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QHeaderView, QWidget

from app.history.merged import wording
from app.history.merged.pair import LETTERS
from app.history.merged.tree import SHARED, MergedTree
from app.running.paired_session import PairedSession
from app.widgets.controls import column, table_view, tooltip
from app.widgets.table_model import Index, LazyTable

_WHY = 1
_DISPLAY = int(Qt.ItemDataRole.DisplayRole)


class PartingsTable(LazyTable):
    headings = ("#", "Where they part", "Saves", "So far")
    tree: MergedTree | None = None
    widest = ("", "", "", "")
    """For each column of figures, a text that none of its cells outgrows."""
    _both_save = False

    def show(self, tree: MergedTree | None) -> None:
        self.reshape(0)
        self.tree = tree
        if tree is not None and tree.partings:
            self._both_save = all(tree.counts()[:SHARED])
            more = "≥ " * wording.is_unfinished(tree, tree.partings[-1])
            most = f"{more}{max(each.saved for each in tree.partings):,}"
            total = f"{'B: ' * self._both_save}{more}{max(tree.counts()[:SHARED]):,}"
            self.widest = str(len(tree.partings)), "", most, total
            self.reshape(len(tree.partings))

    def text(self, row: int, column: int) -> str:
        if self.tree is None or row >= len(self.tree.partings):
            return ""
        parting = self.tree.partings[row]
        if column <= _WHY:
            return wording.explanation(self.tree, parting) if column else str(row + 1)
        more = "≥ " * wording.is_unfinished(self.tree, parting)
        if column == _WHY + 1:
            return f"{more}{parting.saved:,}"
        whose = f"{LETTERS[parting.saver]}: " * self._both_save
        return f"{whose}{more}{parting.before + parting.saved:,}"

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == Qt.ItemDataRole.ToolTipRole and (tree := self.tree) is not None:
            place = wording.place(tree, tree.parent[tree.partings[index.row()].first])
            return tooltip(f"{wording.parting_sentence(tree, index.row())}\nUnder {place}.")
        return super().data(index, role)


class Partings(QWidget):
    """The row selected is the parting on show. Selecting another goes there."""

    def __init__(self, session: PairedSession) -> None:
        super().__init__()
        self._session = session
        self._following = False
        self.model = PartingsTable(self)
        self.table = table_view("Where the searches part")
        self.table.setModel(self.model)
        header = self.table.horizontalHeader()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(_WHY, QHeaderView.ResizeMode.Stretch)
        self.table.clicked.connect(self._go)
        self.table.selectionModel().selectionChanged.connect(self._selected)
        self.setLayout(column(self.table))

    def refresh(self) -> None:
        pair, table = self._session.pair, self.table
        tree = None if pair is None else pair.tree
        self._following = True
        if tree is not self.model.tree:
            self.model.show(tree)
        self._fit_columns()
        shown = None if tree is None else tree.parting_at(self._session.position)
        if shown is None:
            table.clearSelection()
        elif not table.selectionModel().isRowSelected(shown):
            table.setCurrentIndex(self.model.index(shown, 0))
            table.selectRow(shown)
        self._following = False

    def _fit_columns(self) -> None:
        measure = self.fontMetrics().horizontalAdvance
        for index, texts in enumerate(zip(self.model.widest, self.model.headings, strict=True)):
            if index != _WHY:
                self.table.setColumnWidth(index, max(map(measure, texts)) + 12)

    def _selected(self) -> None:
        for index in self.table.selectionModel().selectedRows():
            self._go(index)

    def _go(self, index: QModelIndex) -> None:
        if index.isValid() and not self._following:
            self._session.go_to_parting(index.row())
