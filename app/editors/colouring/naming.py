"""Renaming a region, and finding one by its name."""

from functools import partial

from PySide6.QtCore import QObject

from app.editors.colouring.board import Board
from app.editors.colouring.controls import NameBox
from app.editors.colouring.edits import Edits
from app.widgets.controls import action


class Naming(QObject):
    def __init__(self, board: Board, edits: Edits) -> None:
        super().__init__(board)
        self._board, self._document, self._edits = board, board.document, edits
        self.box = NameBox(board)
        self.rename = action(self, "Re&name…", self._ask_new_name, "F2")
        self.find = action(self, "&Find a Region…", self._ask_whom_to_find, "Ctrl+F")
        board.rename_asked.connect(self._ask_new_name)
        self._document.mode_changed.connect(self.box.hide)

    def _ask_new_name(self) -> None:
        region, drawing = self._board.region, self._board.drawing
        if region is not None and drawing is not None:
            at, name = drawing.centres[region].toPoint(), self._document.puzzle.regions[region].name
            self.box.ask("New name", at, partial(self._edits.rename, region), name)

    def _ask_whom_to_find(self) -> None:
        names = [region.name for region in self._document.puzzle.regions]
        self.box.ask("Find a region", self._board.rect().topRight(), self._go_to, offered=names)

    def _go_to(self, text: str) -> None:
        wanted = text.strip().casefold()
        names = [region.name.casefold() for region in self._document.puzzle.regions]
        matches = [(len(name), index) for index, name in enumerate(names) if wanted in name]
        if matches:
            self._board.select(min(matches)[1])
            self._board.reveal(min(matches)[1])
        else:
            self._document.session.say(f"No region has “{text}” in its name.")
