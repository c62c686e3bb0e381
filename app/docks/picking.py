"""Controls that the docks for picking share."""

from collections.abc import Callable

from PySide6.QtCore import QModelIndex, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeyEvent, QPainter
from PySide6.QtWidgets import QListView, QSizePolicy, QStyledItemDelegate, QStyleOptionViewItem

from app.docks.base import Panel
from app.running import steering
from app.widgets.controls import action
from app.widgets.table_model import Index, LazyTable
from app.widgets.text_size import follow_text_size, scaled
from app.widgets.theme import theme


class _Texts(LazyTable):
    headings = ("",)

    def __init__(self) -> None:
        super().__init__()
        self.text_of: Callable[[int], str] = str

    def text(self, row: int, column: int) -> str:
        return self.text_of(row) if row < self.rowCount() else ""

    def style(self, row: int, column: int, role: int) -> object:
        return Qt.AlignmentFlag.AlignCenter if role == Qt.ItemDataRole.TextAlignmentRole else None


class Chips(QListView):
    """Short texts side by side. A click or Enter says that one is `chosen`."""

    chosen = Signal(int)

    def __init__(self, name: str, tip: str) -> None:
        super().__init__()
        self.texts = _Texts()
        self.cell = QSize()
        self.setModel(self.texts)
        self.setAccessibleName(name)
        self.setAccessibleDescription(tip)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setUniformItemSizes(True)
        self.setItemDelegate(_ChipDelegate(self))
        self.setSpacing(2)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        follow_text_size(self, self._measure)
        self.clicked.connect(self._choose)

    def show_texts(self, count: int, text_of: Callable[[int], str]) -> None:
        self.texts.text_of = text_of
        with QSignalBlocker(self):
            self.texts.reshape(count)
        self._measure()

    def _measure(self) -> None:
        measure, text_of = self.fontMetrics().horizontalAdvance, self.texts.text_of
        count = self.texts.rowCount()
        widest = max((measure(text_of(row)) for row in range(min(count, 40))), default=0)
        cell = QSize(
            min(max(widest + scaled(16), scaled(34)), scaled(220)), self.fontMetrics().height() + 8
        )
        if cell != self.cell:
            self.cell = cell
            self.setMinimumHeight(cell.height() + 8)
            self.doItemsLayout()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            current = self.currentIndex()
            self._choose(current if current.isValid() else self.texts.index(0, 0))
        else:
            super().keyPressEvent(event)

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(index.row())


class _ChipDelegate(QStyledItemDelegate):
    def __init__(self, chips: Chips) -> None:
        super().__init__(chips)
        self._chips = chips

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return self._chips.cell

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        painter.setPen(theme().line)
        painter.drawRect(option.rect.adjusted(0, 0, -1, -1))


def take_back_action(panel: Panel) -> QAction:
    def take_back() -> None:
        if panel.session is not None:
            steering.take_back(panel.session)

    return action(panel, "Take Back", take_back, None, "undo-variant", "Take back your last pick")
