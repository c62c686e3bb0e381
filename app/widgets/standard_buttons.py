"""Qt's own small buttons have black pictures, which vanish in the dark. These follow the theme."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QAbstractButton, QDockWidget, QWidget

from app.widgets.theme import icon

_ICONS = {
    "qt_toolbar_ext_button": "chevron-double-right",
    "qt_menubar_ext_button": "chevron-double-right",
    "qt_dockwidget_floatbutton": "window-restore",
    "qt_dockwidget_closebutton": "close-thick",
}


def titled_dock(title: str, window: QWidget) -> QDockWidget:
    """A dock whose title bar follows the theme and the text size."""
    dock = QDockWidget(title, window)
    # While a dock's font equals the application's, its title keeps the size that it started with.
    unequal = QFont()
    unequal.setStyleHint(QFont.StyleHint.SansSerif)
    dock.setFont(unequal)
    theme_standard_buttons(dock)
    return dock


def show_title_bar(dock: QDockWidget, shown: bool) -> None:
    if (blank := dock.titleBarWidget()) is not None:
        blank.deleteLater()
    dock.setTitleBarWidget(None if shown else QWidget())  # type: ignore[arg-type]


def theme_standard_buttons(holder: QWidget) -> None:
    """Those of a tool bar, a menu bar or a dock."""
    for button in holder.children():
        if isinstance(button, QAbstractButton) and button.objectName() in _ICONS:
            _IconKeeper(button)


class _IconKeeper(QObject):
    """Qt puts its own picture back whenever a dock floats, lands or is restored."""

    def __init__(self, button: QAbstractButton) -> None:
        super().__init__(button)
        self._icon = icon(_ICONS[button.objectName()])
        button.installEventFilter(self)

    def eventFilter(self, button: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.Paint or not isinstance(button, QAbstractButton):
            return False
        if button.icon().cacheKey() != self._icon.cacheKey():
            button.setIcon(self._icon)
        return False
