"""A tool bar. Where room is short it gives up labels, so that every command stays in reach."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolBar, QToolButton

from app.widgets.standard_buttons import theme_standard_buttons
from app.widgets.text_size import follow_text_size, scaled

_Style = Qt.ToolButtonStyle


class ToolBar(QToolBar):
    def __init__(self, name: str, icon_size: int = 16) -> None:
        super().__init__(name, movable=False)
        self._icon_size = icon_size
        self._labelled: Sequence[Sequence[QAction]] = ()
        self.setObjectName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        theme_standard_buttons(self)
        self.toggleViewAction().setVisible(False)
        follow_text_size(self, self._fit)

    def label(self, *groups: Sequence[QAction]) -> None:
        """These show their text. The last group is the first to go without."""
        self._labelled = groups
        self._fit()

    def button(self, action: QAction) -> QToolButton:
        button = self.widgetForAction(action)
        assert isinstance(button, QToolButton)
        return button

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _fit(self) -> None:
        self.setIconSize(QSize(1, 1) * scaled(self._icon_size))
        for group in self._labelled:
            self._set_style(group, _Style.ToolButtonTextBesideIcon)
        for group in reversed(self._labelled):
            if self.sizeHint().width() <= self.width():
                break
            self._set_style(group, _Style.ToolButtonIconOnly)

    def _set_style(self, actions: Sequence[QAction], style: Qt.ToolButtonStyle) -> None:
        for each in actions:
            self.button(each).setToolButtonStyle(style)
