"""The switch between making a puzzle, in the whole window, and watching the solver in its docks."""

from functools import partial
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QWidget

from app.documents.document import Document
from app.widgets.controls import action, row, tool_button
from puzzles.kind import Puzzle
from puzzles.kinds import KIND_NAMES
from solver import Settings

_START_IN_MAKING = ("crossword",)
# Release 0.1.0 has this one choice for all kinds. It stands for any kind that has none of its own.
_FOR_ALL = "puzzle-only"


class Workspace(QObject):
    """The choice is remembered for each kind. A watched search brings the docks while it lasts."""

    changed = Signal()

    def __init__(self, preferences: QSettings, parent: QObject) -> None:
        super().__init__(parent)
        self._preferences = preferences
        self._document: Document[Any] | None = None
        for_all = preferences.value(_FOR_ALL, False, bool)
        self._making = {
            kind: bool(
                preferences.value(f"making/{kind}", for_all or kind in _START_IN_MAKING, bool)
            )
            for kind in KIND_NAMES
        }
        self._searched: WeakKeyDictionary[Document[Any], tuple[Puzzle, Settings]]
        self._searched = WeakKeyDictionary()
        self._chosen: WeakSet[Document[Any]] = WeakSet()
        self.toggle = action(self, "&Puzzle Only, Until a Run", self._toggle, "Ctrl+Shift+D")
        self.toggle.setCheckable(True)
        tip = "Give the puzzle the whole window, until a Run ({Ctrl+Shift+D})"
        self.make = action(self, "Make", partial(self.choose, True), None, "crop-free", tip)
        tip = "Show the solver's docks ({Ctrl+Shift+D})"
        self.watch = action(self, "Watch", partial(self.choose, False), None, "eye-outline", tip)
        modes = QActionGroup(self)
        for mode in (self.make, self.watch):
            modes.addAction(mode).setCheckable(True)
        self.switch = QWidget()
        self.switch.setLayout(row(*(tool_button(m, text=True) for m in modes.actions()), spacing=0))

    @property
    def making(self) -> bool:
        """Whether the docks are to stay away just now."""
        return self.make.isChecked()

    def show_document(self, document: Document[Any] | None) -> None:
        self._document = document
        making = document is not None and not self._wants_docks(document)
        (self.make if making else self.watch).setChecked(True)
        self.toggle.setChecked(making)
        self.toggle.setEnabled(document is not None)
        self.switch.setVisible(document is not None and not document.playing)

    def choose(self, making: bool) -> None:
        """Making puts any watched search away."""
        if (document := self._document) is None:
            return
        self._making[document.kind.name] = making
        for kind, choice in self._making.items():
            self._preferences.setValue(f"making/{kind}", choice)
        self._preferences.setValue(_FOR_ALL, making)
        self._chosen.add(document)
        self._searched.pop(document, None)
        if making and document.session.playback is not None:
            document.session.set_puzzle(document.puzzle)
        self.changed.emit()

    def _toggle(self) -> None:
        self.choose(not self.making)

    def _wants_docks(self, document: Document[Any]) -> bool:
        session, kind = document.session, document.kind.name
        if session.playback is not None:
            self._searched[document] = session.puzzle, session.settings
            return True
        # To choose another algorithm ends the search, but its dock must not go from under the hand.
        puzzle, settings = self._searched.get(document, (None, None))
        if puzzle is session.puzzle and settings is not session.settings and not session.solving:
            return True
        self._searched.pop(document, None)
        is_lesson = document.lesson is not None and document not in self._chosen
        return not self._making[kind] or (is_lesson and kind in _START_IN_MAKING)
