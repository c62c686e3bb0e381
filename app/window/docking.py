"""The docks of the window: their layout, which of them apply, and when they redraw."""

from functools import partial
from weakref import WeakSet

from PySide6.QtCore import QByteArray, QObject, QPoint, QSettings, QSize, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabBar, QTabWidget

from app.docks import panel_types
from app.docks.base import Panel, Place
from app.running.session import Session
from app.window.views import views_of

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
        self.make_room = False
        """Whether every dock should step aside, as for a game."""
        self._sized = False
        self._sizes: dict[Panel, tuple[int, int]] = {}
        self._turn = 0
        self._watched: WeakSet[Session] = WeakSet()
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

    def reveal(self, name: str) -> None:
        """Bring forward the dock, or the page of one, that has this name, unless it is closed."""
        for panel, dock in self.docks.items():
            if panel.show_part(name) and not dock.isHidden():
                dock.raise_()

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
            if panel.floating_size is not None:
                dock.setFloating(True)
                dock.resize(panel.floating_size)
                dock.move(self._window.geometry().center() - dock.rect().center())
        self._aside, self._applicable, self._sized = set(), None, False
        self.refresh()

    def save(self, preferences: QSettings) -> None:
        """Qt's own state has every dock on show at once, so the sizes are kept beside it."""
        self._note_sizes()
        for panel, size in self._sizes.items():
            preferences.setValue(f"docks/{panel.title}", QSize(*size))
        self._recall()
        preferences.setValue("layout", self._window.saveState() if self._sized else None)

    def restore(self, preferences: QSettings) -> None:
        if not isinstance(state := preferences.value("layout"), QByteArray):
            return
        self._recall()
        self._sized = self._window.restoreState(state)
        self.refresh()
        for panel in self.docks:
            if isinstance(size := preferences.value(f"docks/{panel.title}"), QSize):
                self._sizes[panel] = size.width(), size.height()

    def _recall(self) -> None:
        for panel in self._aside:
            self.docks[panel].show()
        self._aside, self._applicable = set(), None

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

    def _views(self, session: Session) -> frozenset[str]:
        """The list of backjumps leaves its room to the puzzle until a tab's first watched search.

        Beside the By hand dock it takes no room of its own.
        """
        if session.playback is not None:
            self._watched.add(session)
        views = views_of(session.settings)
        return views if session in self._watched or "by-hand" in views else views - {"backjumps"}

    def _step_aside(self) -> None:
        applicable = []
        if self._session is not None and not self.make_room:
            views = self._views(self._session)
            applicable = [panel for panel in self.docks if panel.view in (None, *views)]
        if applicable == self._applicable:
            return
        self._applicable, returning = applicable, []
        self._note_sizes()
        for panel, dock in self.docks.items():
            dock.toggleViewAction().setEnabled(panel in applicable)
            if panel not in applicable and not dock.isHidden():
                self._aside.add(panel)
                dock.hide()
        for panel in (each for each in applicable if each in self._aside):
            self._aside.remove(panel)
            returning.append(panel)
            self.docks[panel].show()
        if applicable and not self._sized:
            self._sized, returning = True, applicable
            scale = max(1, self._window.width() / 1280)
            for panel in self.docks:
                width, height = _SIZES[panel.place]
                self._sizes[panel] = round(width * scale), height
        self._bring_back([panel for panel in returning if not self.docks[panel].isHidden()])

    def _note_sizes(self) -> None:
        """Qt forgets the size of an area that has been empty."""
        for panel in self._in_sight:
            dock = self.docks[panel]
            if self._sized and not dock.isFloating():
                sharing = [dock, *self._window.tabifiedDockWidgets(dock)]
                for other in (each for each in self.docks if self.docks[each] in sharing):
                    self._sizes[other] = dock.width(), dock.height() + self._tabs_above(dock)

    def _tabs_above(self, dock: QDockWidget) -> int:
        """Their height, which `resizeDocks` counts as part of the dock's."""
        above = dock.pos() + QPoint(2, -2)
        bars = (each for each in self._window.children() if isinstance(each, QTabBar))
        return sum(
            bar.height() for bar in bars if bar.isVisible() and bar.geometry().contains(above)
        )

    def _bring_back(self, panels: list[Panel]) -> None:
        """A dock made for the algorithm chosen comes in front of a general one."""
        front_first = sorted(panels, key=lambda panel: panel.view is None)
        for panel in reversed(front_first):
            self.docks[panel].raise_()
        sized = [panel for panel in panels if panel in self._sizes]
        if sized:
            docks = [self.docks[panel] for panel in sized]
            widths, heights = zip(*(self._sizes[panel] for panel in sized), strict=True)
            self._window.resizeDocks(docks, list(widths), Qt.Orientation.Horizontal)
            self._window.resizeDocks(docks, list(heights), Qt.Orientation.Vertical)
