"""The buttons of Set, as a block beside the grid or as one short row above it."""

from collections.abc import Sequence
from itertools import chain

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QBoxLayout, QComboBox, QSplitter, QTabBar, QWidget

from app.widgets.controls import column, row, tool_button

_Style = Qt.ToolButtonStyle
# In lines of text: the width of an editor from which the tools stand beside the grid.
_WIDE = 60


class Tools(QWidget):
    """Each group of actions is a row of the block. The encoding follows them."""

    def __init__(self, groups: Sequence[Sequence[QAction]], encodings: QComboBox, compare: QAction):
        super().__init__()
        rows = [[tool_button(each, text=True) for each in group] for group in groups]
        last = tool_button(compare, text=True)
        # In the short row, only the first three have room for their names.
        self._brief = list(chain(*rows, [last]))[3:]
        lines = [row(*buttons, None, spacing=1) for buttons in rows]
        self._lines = column(*lines, row(encodings, last, None, spacing=2), spacing=1)
        self.setLayout(self._lines)

    def follow(
        self, editor: QWidget, above: QBoxLayout, beside: QBoxLayout, split: QSplitter
    ) -> None:
        """With width to spare, the tools go beside the grid and leave it all the height."""
        self._homes, self._split = (above, beside), split
        self._arrange(as_block=False)
        editor.installEventFilter(self)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and isinstance(editor, QWidget):
            wide = editor.width() > _WIDE * editor.fontMetrics().height()
            if wide != self._as_block:
                hidden = self.isHidden()
                self._arrange(as_block=wide)
                self._homes[not wide].removeWidget(self)
                self._homes[wide].insertWidget(0, self)
                self.setHidden(hidden)
                side = round(editor.width() * 0.4) if wide else 210
                self._split.setSizes([editor.width() - side, side, max(side, 280)])
        return False

    def _arrange(self, as_block: bool) -> None:
        self._as_block = as_block
        way = QBoxLayout.Direction
        self._lines.setDirection(way.TopToBottom if as_block else way.LeftToRight)
        style = _Style.ToolButtonTextBesideIcon if as_block else _Style.ToolButtonIconOnly
        for button in self._brief:
            button.setToolButtonStyle(style)


class NarrowTabBar(QTabBar):
    """Its tabs may be squeezed to their names, so that beside the docks they cost the grid less."""

    def minimumTabSizeHint(self, index: int) -> QSize:
        name = self.fontMetrics().horizontalAdvance(self.tabText(index))
        return QSize(name + self.fontMetrics().height() * 2 // 3, self.tabSizeHint(index).height())
