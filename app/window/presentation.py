"""The commands for showing the window to a room: full screen, text size and a lecture layout."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, QObject, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow

from app.widgets.controls import action
from app.widgets.text_size import set_text_scale, system_pixels, text_scale
from app.window.docking import Arrangement, Docks

TEXT_SIZES = (80, 90, 100, 110, 125, 150, 175, 200, 250, 300)
"""In per cent."""
# From the back of a room, letters must be about this share of the screen's height.
_LECTURE_LETTERS = 1 / 45


class Presentation(QObject):
    """The lecture layout has a text size of its own. Both are remembered."""

    changed = Signal()

    def __init__(self, window: QMainWindow, docks: Docks, preferences: QSettings) -> None:
        super().__init__(window)
        self._window, self._docks, self._preferences = window, docks, preferences
        self._before: tuple[Arrangement, bool, QSize] | None = None
        """The docks, whether the window filled the screen, and its size, before the lecture."""
        self._once_resized: Callable[[], object] | None = None
        self.larger = action(self, "&Larger Text", partial(self._step, 1), "Ctrl++ Ctrl+=")
        self.smaller = action(self, "S&maller Text", partial(self._step, -1), "Ctrl+-")
        self.normal = action(self, "&Normal Text", partial(self._choose, 100), "Ctrl+*")
        self.full_screen = action(self, "&Full Screen", self._toggle_full_screen)
        keys = QKeySequence.keyBindings(QKeySequence.StandardKey.FullScreen)
        self.full_screen.setShortcuts(keys or [QKeySequence("F11")])
        self.lecture = action(self, "Le&cture Layout", self._toggle_lecture, "Ctrl+Shift+P")
        for each in (self.larger, self.smaller, self.normal):
            each.setShortcutContext(Qt.ShortcutContext.ApplicationShortcut)
        for each in (self.full_screen, self.lecture):
            each.setCheckable(True)
        self._show_size(self._remembered_size())

    def action_groups(self) -> list[list[QAction]]:
        return [[self.lecture, self.full_screen], [self.larger, self.smaller, self.normal]]

    def end_lecture(self) -> None:
        if self._before is None:
            return
        (arrangement, full_screen, size), self._before = self._before, None
        self.lecture.setChecked(False)
        self._show_size(self._remembered_size())
        self._arrange(full_screen, partial(self._docks.arrange, arrangement))
        if self._window.windowState() == Qt.WindowState.WindowNoState:
            # Large text may have made it grow before the system had made it fill the screen.
            self._window.resize(size)
            self._docks.arrange(arrangement)

    def _toggle_lecture(self) -> None:
        if self._before is not None:
            self.end_lecture()
            return
        self._before = self._docks.arrangement(), self._window.isFullScreen(), self._window.size()
        self._show_size(self._remembered_size())
        self._arrange(True, partial(self._docks.reset, lecture=True))

    def _arrange(self, full_screen: bool, arrange: Callable[[], object]) -> None:
        """The system resizes the window in its own time, and only then do the docks' sizes hold."""
        arrange()
        self._once_resized = None
        if full_screen != self._window.isFullScreen():
            self._once_resized = arrange
            self._toggle_full_screen()

    def _toggle_full_screen(self) -> None:
        self._window.setWindowState(self._window.windowState() ^ Qt.WindowState.WindowFullScreen)

    def window_changed(self, change: QEvent.Type) -> None:
        if change == QEvent.Type.WindowStateChange:
            self.full_screen.setChecked(self._window.isFullScreen())
        elif change == QEvent.Type.Resize and self._once_resized is not None:
            arrange, self._once_resized = self._once_resized, None
            arrange()

    @property
    def _size_key(self) -> str:
        return "text-size" if self._before is None else "lecture-text-size"

    def _remembered_size(self) -> int:
        known = {str(size): size for size in TEXT_SIZES}
        if (size := known.get(str(self._preferences.value(self._size_key)))) is not None:
            return size
        if self._before is None:
            return 100
        wanted = 100 * self._window.screen().size().height() * _LECTURE_LETTERS / system_pixels()
        return max(100, min(TEXT_SIZES, key=lambda size: abs(size - wanted)))

    def _step(self, notches: int) -> None:
        self._choose(TEXT_SIZES[TEXT_SIZES.index(round(100 * text_scale())) + notches])

    def _choose(self, size: int) -> None:
        self._preferences.setValue(self._size_key, size)
        self._show_size(size)

    def _show_size(self, size: int) -> None:
        with self._docks.keeping_proportions():
            set_text_scale(size / 100)
        self.larger.setEnabled(size < TEXT_SIZES[-1])
        self.smaller.setEnabled(size > TEXT_SIZES[0])
        self.changed.emit()
