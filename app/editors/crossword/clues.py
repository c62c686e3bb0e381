"""The clue list, and a box for writing the chosen clue."""

import msgspec
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from app.documents.document import Document
from app.editors.crossword.fields import TextBox, TextLine
from app.editors.crossword.grid import GridView
from app.widgets.controls import column, row, table_view
from app.widgets.readout import Readout
from app.widgets.table_model import LazyTable
from app.widgets.text_size import (
    follow_text_size,
    scaled,
)
from puzzles.crossword.layout import DIRECTIONS
from puzzles.crossword.puzzle import Clue, Crossword


class ClueTable(LazyTable):
    """A row for each slot, across and then down, and one for each clue whose slot has gone."""

    headings = ("Slot", "Clue")

    def __init__(self) -> None:
        super().__init__()
        self.clues: list[Clue] = []
        self._numbers: dict[int, str] = {}
        self._stray: list[Clue] = []

    def show(self, puzzle: Crossword) -> None:
        written = {(clue.cell, clue.direction): clue for clue in puzzle.clues}
        places = [(slot.cells[0], slot.direction) for slot in puzzle.layout.slots]
        places.sort(key=lambda place: DIRECTIONS.index(place[1]))
        self._numbers, self._stray = puzzle.layout.numbers, puzzle.stray_clues()
        self.clues = [written.get(place) or Clue(*place, "") for place in places] + self._stray
        self.reshape(len(self.clues))

    def text(self, row: int, column: int) -> str:
        if row >= len(self.clues):
            return ""
        clue = self.clues[row]
        if column == 0:
            return f"{self._numbers.get(clue.cell, '–')}{clue.direction[0].upper()}"
        text = f"{clue.text} ({clue.enumeration})" if clue.enumeration else clue.text
        return f"[no slot] {text}" if row >= len(self.clues) - len(self._stray) else text


class CluesPanel(QWidget):
    def __init__(self, document: Document[Crossword], grid: GridView) -> None:
        super().__init__()
        self._document, self._grid = document, grid
        self._following = False
        self.table = ClueTable()
        self.view = table_view("Clues")
        self.view.setModel(self.table)
        self.view.setColumnWidth(0, scaled(44))
        self.entry = Readout("The entry that the clue is for")
        self.box = TextBox("Clue", "Write the clue here", lambda text: self._write(text=text), 3)
        self.lengths = TextLine("Lengths", lambda text: self._write(enumeration=text))
        self.lengths.setToolTip("The lengths of the answer's words, such as 3,4")
        follow_text_size(self, lambda: self.lengths.setFixedWidth(scaled(64)))
        self.setLayout(column(self.view, row(self.entry, self.lengths), self.box, margin=2))
        self.setFocusProxy(self.box)
        self.view.selectionModel().currentRowChanged.connect(self._chosen)
        self.view.activated.connect(lambda: self.box.setFocus())
        document.edited.connect(self._refresh)
        grid.moved.connect(self._follow_cursor)
        self._refresh()

    @property
    def _clue(self) -> Clue | None:
        row = self.view.currentIndex().row()
        return self.table.clues[row] if 0 <= row < len(self.table.clues) else None

    def _refresh(self) -> None:
        self._following = True
        self.table.show(self._document.puzzle)
        self._following = False
        if self.box.hasFocus() or self.lengths.hasFocus():
            self._show_clue()
        else:
            self._follow_cursor()

    def _follow_cursor(self) -> None:
        slot = self._grid.slot
        place = slot and (slot.cells[0], slot.direction)
        rows = (row for row, c in enumerate(self.table.clues) if (c.cell, c.direction) == place)
        self._following = True
        self.view.setCurrentIndex(self.table.index(next(rows, -1), 0))
        self._following = False
        self._show_clue()

    def _chosen(self, index: QModelIndex) -> None:
        if self._following or (clue := self._clue) is None:
            return
        if index.row() < len(self._document.puzzle.layout.slots):
            self._grid.move_to(clue.cell, clue.direction)
        self._show_clue()

    def _show_clue(self) -> None:
        puzzle, clue = self._document.puzzle, self._clue
        slot = puzzle.layout.slot_at.get((clue.cell, clue.direction)) if clue else None
        if clue is None or slot is None or slot.cells[0] != clue.cell:
            self.entry.setText(f"No slot starts at {puzzle.cell_name(clue.cell)}" if clue else "")
        else:
            letters = "".join(puzzle.cells[cell] or "·" for cell in slot.cells)
            self.entry.setText(f"{slot.name}: {letters}")
        self.box.setEnabled(clue is not None)
        self.lengths.setEnabled(clue is not None)
        self.box.show_text(clue.text if clue else "")
        self.lengths.show_text(clue.enumeration if clue else "")

    def _write(self, **fields: str) -> None:
        if (clue := self._clue) is not None:
            edited = self._document.puzzle.with_clue(msgspec.structs.replace(clue, **fields))
            name = self.table.text(self.view.currentIndex().row(), 0)
            self._document.edit(edited, f"Write Clue {name}", merge=True)
