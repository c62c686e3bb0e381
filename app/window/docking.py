"""The docks of the window: their layout, which of them apply, and when they redraw."""

from functools import partial

from PySide6.QtCore import QByteArray, QObject, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget

from app.docks import panel_types
from app.docks.base import Panel, Place
from app.session import Session
from solver import ALGORITHMS

_AREA = Qt.DockWidgetArea
_AREAS = {
    Place.TOP_LEFT: _AREA.LeftDockWidgetArea,
    Place.BOTTOM_LEFT: _AREA.LeftDockWidgetArea,
    Place.TOP_RIGHT: _AREA.RightDockWidgetArea,
    Place.BOTTOM_RIGHT: _AREA.RightDockWidgetArea,
    Place.BOTTOM: _AREA.BottomDockWidgetArea,
}
_SIZES = {
    Place.TOP_LEFT: (262, 355),
    Place.BOTTOM_LEFT: (262, 245),
    Place.TOP_RIGHT: (372, 320),
    Place.BOTTOM_RIGHT: (372, 280),
    Place.BOTTOM: (600, 108),
}


class Docks(QObject):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._session: Session | None = None
        self._aside: set[Panel] = set()
        """Open docks that are hidden because they do not apply just now."""
        self._applicable: list[Panel] | None = None
        self._in_sight: set[Panel] = set()
        self._sized = False
        self._turn = 0
        self.docks: dict[Panel, QDockWidget] = {}
        for panel_type in panel_types():
            panel = panel_type()
            dock = self.docks[panel] = QDockWidget(panel.title, window)
            dock.setObjectName(panel.title)
            dock.setWidget(panel)
            dock.visibilityChanged.connect(partial(self._note_visibility, panel))
        window.setTabPosition(_AREA.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        window.setCorner(Qt.Corner.BottomLeftCorner, _AREA.LeftDockWidgetArea)
        window.setCorner(Qt.Corner.BottomRightCorner, _AREA.RightDockWidgetArea)
        self.reset()

    def panel(self, title: str) -> Panel:
        return next(panel for panel in self.docks if panel.title == title)

    def reset(self) -> None:
        """Back to the default layout."""
        leaders: dict[Place, QDockWidget] = {}
        for panel, dock in self.docks.items():
            self._window.removeDockWidget(dock)
            dock.setFloating(False)
            if leaders.setdefault(panel.place, dock) is dock:
                self._window.addDockWidget(_AREAS[panel.place], dock)
        for panel, dock in self.docks.items():
            if leaders[panel.place] is not dock:
                self._window.tabifyDockWidget(leaders[panel.place], dock)
            dock.setVisible(panel.shown_at_first)
        self._aside, self._applicable, self._sized = set(), None, False
        self.refresh()

    def save_state(self) -> QByteArray | None:
        """The layout with nothing set aside, or None while it is the untouched default."""
        for panel in self._aside:
            self.docks[panel].show()
        self._aside, self._applicable = set(), None
        return self._window.saveState() if self._sized else None

    def restore_state(self, state: QByteArray) -> None:
        self.save_state()
        self._sized = self._window.restoreState(state)
        self.refresh()

    def set_session(self, session: Session | None) -> None:
        self._session = session
        for panel in self.docks:
            panel.set_session(session)
        self.refresh()

    def refresh(self) -> None:
        """While a search races, the docks take turns to redraw, to leave the solver its time."""
        self._step_aside()
        in_sight = [panel for panel in self.docks if panel in self._in_sight]
        playback = None if self._session is None else self._session.playback
        if in_sight and playback is not None and playback.racing:
            self._turn += 1
            in_sight = [] if self._turn % 2 else [in_sight[self._turn // 2 % len(in_sight)]]
        for panel in in_sight:
            panel.refresh()

    def _note_visibility(self, panel: Panel, in_sight: bool) -> None:
        """A dock behind another's tab counts as visible to Qt, but this signal knows better."""
        if in_sight:
            self._in_sight.add(panel)
            panel.refresh()
        else:
            self._in_sight.discard(panel)

    def _step_aside(self) -> None:
        applicable = []
        if self._session is not None:
            views = ALGORITHMS[self._session.settings.algorithm].views
            applicable = [panel for panel in self.docks if panel.view in (None, *views)]
        if applicable == self._applicable:
            return
        self._applicable, returning = applicable, []
        for panel, dock in self.docks.items():
            dock.toggleViewAction().setEnabled(panel in applicable)
            if panel in applicable and panel in self._aside:
                self._aside.remove(panel)
                returning.append(dock)
                dock.show()
            elif panel not in applicable and not dock.isHidden():
                self._aside.add(panel)
                dock.hide()
        if applicable and not self._sized:
            self._size_docks()
            returning = list(self.docks.values())
        for dock in reversed(returning):
            dock.raise_()

    def _size_docks(self) -> None:
        self._sized = True
        docks = list(self.docks.values())
        widths, heights = zip(*(_SIZES[panel.place] for panel in self.docks), strict=True)
        scale = max(1, self._window.width() / 1280)
        self._window.resizeDocks(
            docks, [round(w * scale) for w in widths], Qt.Orientation.Horizontal
        )
        self._window.resizeDocks(docks, list(heights), Qt.Orientation.Vertical)
