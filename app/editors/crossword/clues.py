"""The table of answers and clues, and a box for writing the chosen clue."""

from typing import Any

import msgspec
from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtGui import QKeyEvent, QTextCursor
from PySide6.QtWidgets import QHeaderView, QLineEdit, QPushButton, QWidget

from app.documents.document import Document
from app.editors.crossword.fields import TextBox, TextLine
from app.editors.crossword.grid import GridView
from app.widgets.controls import column, label, row, table_view
from app.widgets.keys import with_keys
from app.widgets.readout import Readout
from app.widgets.table_model import LazyTable
from app.widgets.theme import theme
from puzzles.crossword import links
from puzzles.crossword.layout import Place, Slot
from puzzles.crossword.puzzle import Clue, Crossword
from puzzles.errors import PuzzleError

_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_ANSWER, _CLUE = 1, 2


def _letters(puzzle: Crossword, slot: Slot) -> str:
    return "".join(puzzle.cells[cell] or "·" for cell in slot.cells)


def _short_name(slot: Slot) -> str:
    return f"{slot.number or '–'}{slot.direction[0].upper()}"


class ClueTable(LazyTable):
    """A row for each slot, across and then down, and one for each clue whose slot has gone."""

    headings = ("Slot", "Answer", "Clue")

    def __init__(self) -> None:
        super().__init__()
        self.clues: list[Clue] = []
        self.pointers: dict[Place, str] = {}
        self._rows_text: list[tuple[str, str, str]] = []

    def show(self, puzzle: Crossword) -> None:
        written = {clue.place: clue for clue in puzzle.clues}
        slots = sorted(puzzle.layout.slots, key=lambda slot: slot.direction)
        self.pointers, stray = links.pointers(puzzle), puzzle.stray_clues()
        self.clues = [written.get(slot.place) or Clue(*slot.place, "") for slot in slots]
        self._rows_text = []
        for slot, clue in zip(slots, self.clues, strict=True):
            chain = links.chain_of(puzzle, clue)
            link = f"({links.label(puzzle, chain)}) " * (len(chain) > 1)
            text = link + (clue.wording or self.pointers.get(slot.place, ""))
            text = f"⚠ {text}" if clue.written_for else text
            self._rows_text.append((_short_name(slot), _letters(puzzle, slot), text))
        self.clues += stray
        for clue in stray:
            name = f"{puzzle.layout.numbers.get(clue.cell, '–')}{clue.direction[0].upper()}"
            self._rows_text.append((name, "(no slot)", clue.wording))
        self.reshape(len(self.clues))

    def text(self, row: int, column: int) -> str:
        return self._rows_text[row][column] if row < len(self._rows_text) else ""

    def style(self, row: int, column: int, role: int) -> Any:
        if role == Qt.ItemDataRole.ForegroundRole and column == _CLUE and row < len(self.clues):
            if self.clues[row].written_for:
                return theme().failure
            return None if self.clues[row].text else theme().muted
        return None

    def needs_clue(self, row: int) -> bool:
        """A later part of a linked answer does not."""
        return bool(self.clues[row].text) or self.clues[row].place not in self.pointers


class CluesPanel(QWidget):
    def __init__(self, document: Document[Crossword], grid: GridView) -> None:
        super().__init__()
        self._document, self._grid = document, grid
        self._following = False
        self.table = ClueTable()
        self.view = table_view("Clues")
        self.view.setModel(self.table)
        # A last section that is only stretched never gets narrower than 100 pixels.
        self.view.horizontalHeader().setStretchLastSection(False)
        self.view.horizontalHeader().setSectionResizeMode(_CLUE, QHeaderView.ResizeMode.Stretch)
        self.entry = Readout("The entry that the clue is for")
        hint = with_keys("Write the clue. {Enter} goes to the next.")
        self.box = TextBox("Clue", hint, lambda text: self._write(text=text, written_for=""), 3)
        self.box.setToolTip(with_keys(f"{hint} {{Shift+Enter}} starts a new line."))
        self.lengths = TextLine("Lengths", lambda text: self._write(enumeration=text))
        self.lengths.setToolTip("The lengths of the answer's words, such as 3,4")
        self.link = QLineEdit(placeholderText="Goes on at…")
        self.link.setAccessibleName("The entries in which the answer goes on")
        self.link.setToolTip("For one clue to several entries, name the later ones, as in 3, 5d")
        self.link.editingFinished.connect(self._link)
        self.fault = label(wrap=True)
        self.outdated = label(wrap=True)
        self.confirm = QPushButton("Confirm")
        self.confirm.setToolTip("The clue suits the new answer too")
        self.confirm.clicked.connect(lambda: self._write(written_for=""))
        warning = row(self.outdated, self.confirm)
        warning.setStretchFactor(self.outdated, 1)
        below = self.entry, warning, self.box, row(self.lengths, self.link), self.fault
        self.setLayout(column(self.view, *below, margin=2))
        self.setFocusProxy(self.box)
        for each in (self.view, self.box, self.lengths):
            each.installEventFilter(self)
        self.view.selectionModel().currentRowChanged.connect(self._chosen)
        self.view.activated.connect(lambda: self.box.setFocus())
        document.edited.connect(self._refresh)
        grid.moved.connect(self._follow_cursor)
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is self.view and event.type() in (QEvent.Type.Resize, QEvent.Type.FontChange):
            self._fit_columns()
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if watched is self.view:
            # Typing in the table writes in the box.
            typed = event.text().strip() and event.text().isprintable() and self.box.isEnabled()
            if typed:
                self.box.setFocus()
                self.box.insertPlainText(event.text())
            return bool(typed)
        if event.key() not in _ENTER:
            return False
        if not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._go_to_next()
        elif watched is self.box:
            self.box.insertPlainText("\n")
        return True

    def _fit_columns(self) -> None:
        """The answers may take no more than their share, since the chosen one is whole below."""
        width = self.view.fontMetrics().horizontalAdvance
        answers = (self.table.text(row, _ANSWER) for row in range(len(self.table.clues)))
        longest = max(map(width, ("Answer", *answers))) + width("MM") // 2
        self.view.setColumnWidth(0, width("000A") + 6)
        self.view.setColumnWidth(_ANSWER, min(longest, round(self.view.width() * 0.36)))

    @property
    def _clue(self) -> Clue | None:
        row = self.view.currentIndex().row()
        return self.table.clues[row] if 0 <= row < len(self.table.clues) else None

    def _go_to_next(self) -> None:
        count, now = len(self.table.clues), self.view.currentIndex().row()
        rows = ((now + step) % count for step in range(1, count + 1))
        row = next(filter(self.table.needs_clue, rows), now)
        self.view.setCurrentIndex(self.table.index(row, 0))
        self.box.setFocus()

    def _refresh(self) -> None:
        self._following = True
        self.table.show(self._document.puzzle)
        self._following = False
        self._fit_columns()
        if any(each.hasFocus() for each in (self.box, self.lengths, self.link)):
            self._show_clue()
        else:
            self._follow_cursor()

    def _follow_cursor(self) -> None:
        place = self._grid.slot and self._grid.slot.place
        rows = (row for row, clue in enumerate(self.table.clues) if clue.place == place)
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
        chain = links.chain_of(puzzle, clue) if clue else ()
        if chain:
            whole = links.chain_through(puzzle, chain[0])
            letters = " ".join(_letters(puzzle, slot) for slot in whole)
            name = links.name(puzzle, whole) if len(whole) < 3 else links.label(puzzle, whole)
            self.entry.setText(f"{name}: {letters}")
        else:
            self.entry.setText(f"No slot starts at {puzzle.cell_name(clue.cell)}" if clue else "")
        old = clue.written_for if clue and chain else ""
        self.outdated.setText(f"⚠ Written for {old}.")
        for each in (self.outdated, self.confirm):
            each.setVisible(bool(old))
        self.box.setEnabled(clue is not None)
        self.lengths.setEnabled(clue is not None)
        if self.box.toPlainText() != (text := clue.text if clue else ""):
            self.box.show_text(text)
            self.box.moveCursor(QTextCursor.MoveOperation.End)
        self.lengths.show_text(clue.enumeration if clue else "")
        self.link.setText(", ".join(map(_short_name, chain[1:])))
        self.link.setEnabled(bool(chain) and chain[0].place not in self.table.pointers)
        self.fault.hide()

    def _write(self, **fields: Any) -> None:
        if (clue := self._clue) is not None:
            edited = self._document.puzzle.with_clue(msgspec.structs.replace(clue, **fields))
            name = self.table.text(self.view.currentIndex().row(), 0)
            self._document.edit(edited, f"Write Clue {name}", merge=True)

    def _link(self) -> None:
        puzzle, clue = self._document.puzzle, self._clue
        first = puzzle.layout.starting_at(clue.place) if clue else None
        if first is None or not self.link.isModified():
            return
        self.link.setModified(False)
        try:
            later = links.slots_named(puzzle, first, self.link.text())
            edited = links.with_link(puzzle, first, later)
        except PuzzleError as error:
            self.fault.setText(f"⚠ Not linked: {error}.")
            self.fault.show()
        else:
            self._document.edit(edited, f"{'Link' if later else 'Unlink'} {_short_name(first)}")
            self._show_clue()
