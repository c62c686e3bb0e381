"""A table model that asks for each cell as it is drawn, so its size costs nothing."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from app.widgets.controls import tooltip

Index = QModelIndex | QPersistentModelIndex

_DISPLAY = int(Qt.ItemDataRole.DisplayRole)
_TOOLTIP = int(Qt.ItemDataRole.ToolTipRole)
_NO_PARENT = QModelIndex()


class LazyTable(QAbstractTableModel):
    """Subclasses give `text`, and call `reshape` whenever their content changes."""

    headings: tuple[str, ...] = ()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._rows = 0
        self._columns = len(self.headings)

    def text(self, row: int, column: int) -> str:
        return ""

    def style(self, row: int, column: int, role: int) -> Any:
        """The cell's data for any role but its text and its tooltip."""
        return None

    def heading(self, section: int, horizontal: bool) -> str:
        return self.headings[section] if horizontal else ""

    def reshape(self, rows: int, columns: int | None = None) -> None:
        """Redraw at this size. Views keep their scroll position unless the columns change."""
        if columns not in (None, self._columns):
            assert columns is not None
            self.beginResetModel()
            self._rows, self._columns = rows, columns
            self.endResetModel()
        elif rows > self._rows:
            self.beginInsertRows(_NO_PARENT, self._rows, rows - 1)
            self._rows = rows
            self.endInsertRows()
        elif rows < self._rows:
            self.beginRemoveRows(_NO_PARENT, rows, self._rows - 1)
            self._rows = rows
            self.endRemoveRows()
        if self._rows and self._columns:
            last = self.index(self._rows - 1, self._columns - 1)
            self.dataChanged.emit(self.index(0, 0), last)

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self._rows

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else self._columns

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        if role == _TOOLTIP:
            return tooltip(self.text(index.row(), index.column()))
        return self.style(index.row(), index.column(), role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.heading(section, orientation == Qt.Orientation.Horizontal)
        return None
