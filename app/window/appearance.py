"""How the user likes the window to look. Each choice is remembered."""

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtGui import QGuiApplication

from app.widgets.theme import apply_scheme


class Appearance(QObject):
    changed = Signal()

    def __init__(self, preferences: QSettings, parent: QObject) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self.scheme = str(preferences.value("scheme", "system"))
        apply_scheme(self.scheme)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)

    def set_scheme(self, scheme: str) -> None:
        self.scheme = scheme
        self._preferences.setValue("scheme", scheme)
        self._apply()

    def _apply(self) -> None:
        apply_scheme(self.scheme)
        self.changed.emit()
