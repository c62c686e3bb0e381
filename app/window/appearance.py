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
        self.puzzle_only = bool(preferences.value("puzzle-only", False, bool))
        """Whether the docks stay away until there is a search to watch."""
        apply_scheme(self.scheme)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)

    def set_scheme(self, scheme: str) -> None:
        self.scheme = scheme
        self._preferences.setValue("scheme", scheme)
        self._apply()

    def toggle_puzzle_only(self) -> None:
        self.puzzle_only = not self.puzzle_only
        self._preferences.setValue("puzzle-only", self.puzzle_only)
        self.changed.emit()

    def _apply(self) -> None:
        apply_scheme(self.scheme)
        self.changed.emit()
