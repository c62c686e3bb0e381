"""The buttons of Set, as a block beside the grid or as one short row above it."""

from collections.abc import Sequence
from itertools import chain

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QSplitter,
    QStyle,
    QStyleOptionTab,
    QStylePainter,
    QTabBar,
    QWidget,
)

from app.widgets.controls import column, row, tool_button
from app.widgets.toolbar import ToolBar

_Style = Qt.ToolButtonStyle
# In lines of text: the width of an editor from which the tools stand beside the grid.
_WIDE = 60


class Tools(QWidget):
    """Each group of actions is a row of the block. The encoding follows them."""

    def __init__(self, groups: Sequence[Sequence[QAction]], encodings: QComboBox, compare: QAction):
        super().__init__()
        rows = [
            row(*(tool_button(a, text=True) for a in group), None, spacing=1) for group in groups
        ]
        self._block = QWidget()
        self._block.setLayout(column(*rows, spacing=1))
        self._bar = ToolBar("Filling")
        self._bar.addActions(actions := list(chain(*groups)))
        self._bar.label(*([each] for each in actions))
        self._compare = tool_button(compare, text=True)
        last = row(self._bar, encodings, self._compare, spacing=2)
        last.setStretch(0, 1)
        last.addStretch(0)
        self.setLayout(column(self._block, last, spacing=1))

    def follow(
        self, editor: QWidget, above: QBoxLayout, beside: QBoxLayout, split: QSplitter
    ) -> None:
        """With width to spare, the tools go beside the grid and leave it all the height."""
        self._homes, self._split = (above, beside), split
        self._arrange(as_block=False)
        self._dragged = False
        split.splitterMoved.connect(lambda: setattr(self, "_dragged", True))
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
                self._dragged = False
            if not self._dragged:
                side = round(editor.width() * 0.4) if wide else 210
                self._split.setSizes([editor.width() - side, side, max(side, 280)])
        return False

    def _arrange(self, as_block: bool) -> None:
        self._as_block = as_block
        self._block.setVisible(as_block)
        self._bar.setHidden(as_block)
        style = _Style.ToolButtonTextBesideIcon if as_block else _Style.ToolButtonIconOnly
        self._compare.setToolButtonStyle(style)


class NarrowTabBar(QTabBar):
    """Its tabs may be squeezed to their names, so that beside the docks they cost the grid less."""

    def minimumTabSizeHint(self, index: int) -> QSize:
        name = self.fontMetrics().horizontalAdvance(self.tabText(index))
        return QSize(name + self.fontMetrics().height() * 2 // 3, self.tabSizeHint(index).height())

    def paintEvent(self, event: QPaintEvent) -> None:
        """The style would keep its own wide margins, and cut the names short."""
        painter = QStylePainter(self)
        with painter:
            for index in range(self.count()):
                self.initStyleOption(tab := QStyleOptionTab(), index)
                tab.text = ""
                painter.drawControl(QStyle.ControlElement.CE_TabBarTab, tab)
                painter.drawText(
                    self.tabRect(index), Qt.AlignmentFlag.AlignCenter, self.tabText(index)
                )
