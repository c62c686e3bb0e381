"""Qt's own small buttons have black pictures, which vanish in the dark. These follow the theme."""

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
    # Qt puts its own pictures back whenever a dock floats or lands.
    dock.topLevelChanged.connect(lambda: theme_standard_buttons(dock))
    return dock


def theme_standard_buttons(holder: QWidget) -> None:
    for button in holder.children():
        if isinstance(button, QAbstractButton) and button.objectName() in _ICONS:
            button.setIcon(icon(_ICONS[button.objectName()]))
