"""The main window. It only wires its parts together."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QEvent, QSettings
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QWidget

from app.editors.base import Editor
from app.tasks import Task, hold_tasks_for_a_frame
from app.theme import apply_scheme
from app.widgets.controls import column, row
from app.widgets.legend import Legend
from app.window.docking import Docks
from app.window.filing import Filing
from app.window.menus import Menus
from app.window.play import PlayControls, wants_room
from app.window.tabs import Tabs
from app.window.timeline import Timeline
from app.window.transport import Transport


class MainWindow(QMainWindow):
    def __init__(self, preferences: QSettings) -> None:
        super().__init__()
        self._preferences = preferences
        self._editor: Editor[Any] | None = None
        self.scheme = str(preferences.value("scheme", "system"))
        self.puzzle_only = bool(preferences.value("puzzle-only", False, bool))
        """Whether the docks stay away until there is a search to watch."""
        apply_scheme(self.scheme)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        self.resize(1280, 720)
        self.setAcceptDrops(True)

        self.tabs = Tabs()
        self.legend = Legend()
        centre = QWidget()
        self.play = PlayControls(self)
        self.tabs.setCornerWidget(self.play.switch)
        beside = row(column(self.tabs, self.legend, spacing=0), self.play.panel, spacing=0)
        beside.setStretch(0, 1)
        centre.setLayout(beside)
        self.setCentralWidget(centre)
        self.timeline = Timeline()
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().addPermanentWidget(self.timeline, 1)
        self.filing = Filing(self.tabs, preferences)
        self.transport = Transport(self)
        self.docks = Docks(self)
        self.menus = Menus(self)

        self.tabs.changed.connect(self._refresh)
        self.tabs.tabCloseRequested.connect(self.filing.close)
        self.tabs.gallery.chosen.connect(self.filing.open_example)
        if isinstance(geometry := preferences.value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self.docks.restore(preferences)
        self.menus.show_editor(None)
        self.tabs.show_gallery()

    def set_scheme(self, scheme: str) -> None:
        self.scheme = scheme
        self._preferences.setValue("scheme", scheme)
        self._follow_system()

    def toggle_puzzle_only(self) -> None:
        self.puzzle_only = not self.puzzle_only
        self._preferences.setValue("puzzle-only", self.puzzle_only)
        self._refresh()

    def reset_layout(self) -> None:
        if self.puzzle_only:
            self.menus.puzzle_only.trigger()
        self.docks.reset()

    def _follow_system(self) -> None:
        apply_scheme(self.scheme)
        self._refresh()

    def _refresh(self) -> None:
        editor = self.tabs.editor
        session = None if editor is None else editor.session
        # What takes less room goes first, or the window would grow to hold both for a moment.
        unwatched = session is not None and session.playback is None
        self.docks.make_room = wants_room(editor) or (self.puzzle_only and unwatched)
        if not self.docks.make_room:
            self.play.show_editor(editor)
        if editor is not self._editor:
            self._editor = editor
            self.menus.show_editor(editor)
            self.docks.set_session(session)
        else:
            self.docks.refresh()
        if self.docks.make_room:
            self.play.show_editor(editor)
        self.transport.show_session(session)
        self.timeline.show_session(session, editor is not None and editor.document.playing)
        self.legend.setVisible(session is not None and session.search is not None)
        self.setWindowTitle(
            "Backjump" if editor is None else f"{editor.document.name}[*] — Backjump"
        )
        self.setWindowModified(editor is not None and editor.document.modified)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.UpdateRequest:
            hold_tasks_for_a_frame()
        return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        dragged = event.mimeData()
        if any(url.isLocalFile() for url in dragged.urls()) or (
            dragged.hasText() and not dragged.hasUrls()
        ):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        dropped = event.mimeData()
        for url in dropped.urls():
            if url.isLocalFile():
                self.filing.open_path(Path(url.toLocalFile()))
        if not dropped.hasUrls():
            self.filing.open_text(dropped.text())
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not all(self.filing.may_close(editor) for editor in self.tabs.editors()):
            event.ignore()
            return
        for editor in self.tabs.editors():
            editor.document.close()
        self._preferences.setValue("geometry", self.saveGeometry())
        self.docks.save(self._preferences)
        Task.finish_all()
