"""The Sudoku tab: the grid, a keypad, and the edits that they make."""

from collections.abc import Callable
from functools import partial
from typing import Any

import msgspec
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QActionGroup, QPainter
from PySide6.QtWidgets import QComboBox, QGridLayout, QToolButton, QWidget

from app.document import Document
from app.editors.base import Editor
from app.editors.sudoku.drawing import GridDrawing
from app.editors.sudoku.grid import GridView
from app.theme import Theme
from app.widgets.controls import action, column, label, row, tool_button
from puzzles import PuzzleError, loads
from puzzles.sudoku.encoding import SudokuEncoding
from puzzles.sudoku.puzzle import BOX_SHAPES, SYMBOLS, Sudoku
from puzzles.sudoku.writing import line_text

# A longer paste is no single Sudoku, and is read off the GUI thread.
_LONGEST_PASTE = 10_000


class SudokuEditor(Editor[Sudoku]):
    def __init__(self, document: Document[Sudoku]) -> None:
        super().__init__(document)
        self.grid = GridView(document)
        self.grid.cursor_moved.connect(self._select_cursor)
        self.grid.digit_typed.connect(self._type)
        self.grid.erased.connect(partial(self._put, 0))
        self.setFocusProxy(self.grid)

        self.set_givens = action(
            self, "Type &Givens", self.grid.setFocus, "Ctrl+1", "lock-outline", "Set the puzzle"
        )
        self.set_entries = action(
            self, "Type &Entries", self.grid.setFocus, "Ctrl+2", "pencil-outline", "Solve by hand"
        )
        modes = QActionGroup(self)
        for mode, short in ((self.set_givens, "Givens"), (self.set_entries, "Entries")):
            mode.setCheckable(True)
            mode.setIconText(short)
            modes.addAction(mode)
        (self.set_entries if any(self.puzzle.givens) else self.set_givens).setChecked(True)
        self.keep = action(self, "&Keep the Answer as Entries", self._keep_answer, "Ctrl+Shift+K")
        self._clear_entries = action(self, "&Clear Entries", partial(self._clear, False))
        self._clear_all = action(self, "Clear &All", partial(self._clear, True))

        self.sizes = QComboBox()
        self.sizes.setToolTip("The size of the grid. Digits that fit are kept.")
        self.sizes.setAccessibleName("Size of the grid")
        for size in sorted(BOX_SHAPES):
            for height in range(2, size // 2 + 1):
                if size % height == 0:
                    shape = f"{height}×{size // height}"
                    self.sizes.addItem(f"{size}×{size}, {shape}", shape)
        self.sizes.activated.connect(self._resize)
        self._keypad = QGridLayout()
        self._keypad.setSpacing(2)
        self._keys = [self._key(digit) for digit in range(len(SYMBOLS))]
        buttons = [tool_button(mode, text=True) for mode in modes.actions()]
        side = QWidget()
        side.setLayout(
            column(
                label("Grid, boxes", muted=True),
                self.sizes,
                label("Typing puts in", muted=True),
                *buttons,
                self._keypad,
                None,
            )
        )
        layout = row(self.grid, side, margin=6, spacing=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        document.edited.connect(self._show_size)
        self._show_size()
        self._encoding: object = None
        self.refresh()

    @staticmethod
    def draw(
        painter: QPainter, area: QRectF, puzzle: Sudoku, colours: Theme, solution: Any
    ) -> None:
        drawing = GridDrawing(area, puzzle, colours)
        drawing.paper(painter)
        drawing.lines(painter)
        drawing.digits(painter, solution)

    def refresh(self) -> None:
        encoding, selected = self.session.encoding, self.session.selected
        self.grid.cell %= self.puzzle.size**2
        if encoding is not self._encoding:
            self._encoding = encoding
            self._select_cursor()
        elif isinstance(encoding, SudokuEncoding) and selected is not None:
            self.grid.cell = encoding.cells[selected]
        self.keep.setEnabled(self.session.solution is not None)
        self.grid.update()

    def puzzle_actions(self) -> list[QAction]:
        return [self.set_givens, self.set_entries, self.keep, self._clear_entries, self._clear_all]

    def copy_text(self) -> str:
        """The answer if one is on show, else the givens."""
        shown = self.session.solution or self.puzzle.givens
        return line_text(msgspec.structs.replace(self.puzzle, givens=shown, entries=()))

    def paste_text(self, text: str, open_as_new: Callable[[str], object]) -> None:
        """One Sudoku replaces the grid, and one symbol goes in at the cursor."""
        symbol = text.strip().upper()
        if len(symbol) == 1 and symbol in SYMBOLS[: self.puzzle.size + 1]:
            self._put(SYMBOLS.index(symbol))
            return
        try:
            contents = loads(text) if len(text) <= _LONGEST_PASTE else None
        except PuzzleError:
            contents = None
        pasted = contents.puzzles if contents and not contents.warnings else ()
        if len(pasted) == 1 and isinstance(pasted[0], Sudoku):
            self.document.edit(pasted[0], "Paste")
        else:
            open_as_new(text)

    def _key(self, digit: int) -> QToolButton:
        key = QToolButton()
        key.setText(SYMBOLS[digit] if digit else "Erase")
        key.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        key.setSizePolicy(self.sizes.sizePolicy())
        key.clicked.connect(lambda: self._put(digit))
        return key

    def _show_size(self) -> None:
        puzzle = self.puzzle
        self.sizes.setCurrentIndex(self.sizes.findData(f"{puzzle.box_height}×{puzzle.box_width}"))
        across = puzzle.box_width if puzzle.size <= 9 else 4
        for digit, key in enumerate(self._keys):
            self._keypad.removeWidget(key)
            if digit:
                self._keypad.addWidget(key, *divmod(digit - 1, across))
            else:
                self._keypad.addWidget(key, len(SYMBOLS), 0, 1, across)
            key.setVisible(digit <= puzzle.size)

    def _select_cursor(self) -> None:
        encoding = self.session.encoding
        if isinstance(encoding, SudokuEncoding):
            variable = encoding.variable_at.get(self.grid.cell)
            self.session.select(None if variable is None else variable.index)

    def _type(self, digit: int) -> None:
        """Givens are typed in reading order, so the cursor moves on by itself."""
        self._put(digit)
        if self.set_givens.isChecked():
            self.grid.move_to(self.grid.cell + 1)

    def _put(self, digit: int) -> None:
        cell, given = self.grid.cell, self.set_givens.isChecked()
        name = self.puzzle.cell_name(cell)
        if self.puzzle.givens[cell] and not given:
            self.session.say(f"{name} is a given. Choose Givens to change it.")
            return
        edited = self.puzzle.with_digit([cell], digit, given=given)
        self.document.edit(edited, f"Set {name}" if digit else f"Erase {name}")

    def _clear(self, givens: bool) -> None:
        cleared = self.puzzle.with_digit(range(self.puzzle.size**2), 0, given=givens)
        self.document.edit(cleared, "Clear All" if givens else "Clear Entries")

    def _keep_answer(self) -> None:
        pairs = zip(self.puzzle.givens, self.session.solution, strict=True)
        entries = tuple(0 if given else digit for given, digit in pairs)
        self.document.edit(msgspec.structs.replace(self.puzzle, entries=entries), "Keep the Answer")

    def _resize(self) -> None:
        height, width = map(int, self.sizes.currentData().split("×"))
        self.document.edit(self.puzzle.resized(height, width), "Resize")
        self.grid.setFocus()
