"""The grid on screen: it draws, keeps the cursor and the selection, and turns keys into edits."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import (
    QHelpEvent,
    QInputMethodEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from app.documents.document import Document
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.drawing import GridDrawing
from app.history.lost_values import loss_lines
from app.widgets.controls import tooltip
from app.widgets.keys import is_command
from app.widgets.marks import pen
from app.widgets.theme import theme
from puzzles.crossword import editing, fills, player_view
from puzzles.crossword.encoding import CrosswordEncoding
from puzzles.crossword.layout import Direction, Slot
from puzzles.crossword.puzzle import BLOCK, Crossword, Fill

_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, tuple[Direction, int]] = {
    _Key.Key_Left: ("across", -1),
    _Key.Key_Right: ("across", 1),
    _Key.Key_Up: ("down", -1),
    _Key.Key_Down: ("down", 1),
}


class GridView(QWidget):
    """`cell` and `direction` are the cursor. `symmetry` applies to blocks and bars."""

    moved = Signal()

    def __init__(self, document: Document[Crossword], candidate_search: CandidateSearch) -> None:
        super().__init__()
        self.document, self._candidate_search = document, candidate_search
        cells = document.puzzle.cells
        self.cell = next((cell for cell, text in enumerate(cells) if text != BLOCK), 0)
        self.direction: Direction = "across"
        self.selection: frozenset[int] = frozenset()
        self.marked: frozenset[int] = frozenset()
        self.symmetry = editing.symmetry_of(document.puzzle)
        self._anchor = self.cell
        self._shape = document.puzzle.width, len(cells)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled)
        self.setMinimumSize(200, 200)
        self.setAccessibleName("Crossword grid")
        document.edited.connect(self.mark)

    @property
    def puzzle(self) -> Crossword:
        return self.document.puzzle

    @property
    def slot(self) -> Slot | None:
        """The slot under the cursor, or the one across it if none runs the cursor's way."""
        at = self.puzzle.layout.slot_at
        return at.get((self.cell, self.direction)) or at.get((self.cell, self._other_way))

    @property
    def _other_way(self) -> Direction:
        return "down" if self.direction == "across" else "across"

    def visible(self) -> Fill:
        """The text that is on show in each cell."""
        return self.puzzle.cells

    def drawing(self) -> GridDrawing:
        """A search is drawn on the grid that it started from, without the fill that it replaces."""
        session, puzzle = self.document.session, self.puzzle
        searched = session.encoding if session.search and session.solution is None else None
        if isinstance(searched, CrosswordEncoding):
            puzzle = fills.without(
                puzzle, (c for c in puzzle.filled if not searched.puzzle.cells[c])
            )
        return GridDrawing(QRectF(self.rect()), puzzle, theme())

    # The cursor.

    def fit_cursor(self) -> None:
        """Keep the cursor inside a grid whose size has changed."""
        puzzle = self.puzzle
        if self._shape != (shape := (puzzle.width, len(puzzle.cells))):
            row, column = divmod(self.cell, self._shape[0])
            self.cell = min(row, puzzle.height - 1) * puzzle.width + min(column, puzzle.width - 1)
            self._shape, self._anchor, self.selection = shape, self.cell, frozenset()

    def move_to(self, cell: int, direction: Direction | None = None, extend: bool = False) -> None:
        """With `extend`, the selection becomes the rectangle from where it began to this cell."""
        self.cell, self.direction, width = cell, direction or self.direction, self.puzzle.width
        if extend:
            top, bottom = sorted((cell // width, self._anchor // width))
            left, right = sorted((cell % width, self._anchor % width))
            rows, columns = range(top, bottom + 1), range(left, right + 1)
            self.select(row * width + column for row in rows for column in columns)
        else:
            self._anchor = cell
            self.select(())

    def select(self, cells: Iterable[int]) -> None:
        self.selection, self.marked = frozenset(cells), frozenset()
        held = {"": "empty", BLOCK: "block"}.get(text := self.visible()[self.cell], text)
        where = self.slot.name if self.slot else self.direction
        self.setAccessibleDescription(f"{self.puzzle.cell_name(self.cell)}, {held}, {where}")
        self.moved.emit()
        self.update()

    def mark(self, cells: frozenset[int] = frozenset()) -> None:
        """Point these cells out, until the cursor moves or the puzzle changes."""
        self.marked = cells
        self.update()

    def _neighbour(self, direction: Direction, step: int) -> int:
        row, column = divmod(self.cell, self.puzzle.width)
        if direction == "across":
            return self.cell + step * (0 <= column + step < self.puzzle.width)
        return self.cell + step * self.puzzle.width * (0 <= row + step < self.puzzle.height)

    def _along_slot(self, step: int) -> None:
        """Typing stops at the ends of its slot, so that it never eats a block."""
        slot = self.slot
        if slot is not None:
            place = min(max(slot.cells.index(self.cell) + step, 0), len(slot.cells) - 1)
            self.move_to(slot.cells[place], slot.direction)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab goes through the slots, and from the last on to the next control."""
        slots = sorted(self.puzzle.layout.slots, key=lambda slot: slot.direction)
        index = slots.index(self.slot) + (1 if forward else -1) if self.slot else 0
        if self.hasFocus() and 0 <= index < len(slots):
            self._enter_slot(slots[index])
            return True
        return super().focusNextPrevChild(forward)

    def _enter_slot(self, slot: Slot) -> None:
        self.move_to(slot.cells[0], slot.direction)

    # Edits.

    def put(self, text: str, action: str, cells: Iterable[int] | None = None) -> None:
        edited = editing.with_text(self.puzzle, cells or [self.cell], text, self.symmetry)
        self.document.edit(edited, action)

    def type_text(self, text: str) -> None:
        for letter in filter(str.isalnum, text.upper()):
            self.put(letter, f"Type {letter}")
            self._along_slot(1)

    def toggle_block(self) -> None:
        cells = self.selection or {self.cell}
        if all(self.puzzle.cells[cell] == BLOCK for cell in cells):
            self.put("", "Remove Block", cells)
        else:
            self.put(BLOCK, "Add Block", cells)

    def toggle_bar(self, direction: Direction) -> None:
        edited = editing.toggle_bar(self.puzzle, self.cell, direction, self.symmetry)
        self.document.edit(edited, "Bar")

    def toggle_circle(self) -> None:
        puzzle = self.puzzle
        cells = {cell for cell in self.selection or {self.cell} if puzzle.cells[cell] != BLOCK}
        circles = puzzle.circles - cells if cells <= puzzle.circles else puzzle.circles | cells
        self.document.edit(puzzle.replace(circles=circles), "Circle")

    def erase(self, cells: Iterable[int], action: str = "Erase") -> None:
        """Letters go, and blocks stay."""
        blanks = {cell: "" for cell in cells if self.puzzle.cells[cell] != BLOCK}
        self.document.edit(self.puzzle.with_cells(blanks), action)

    def _delete(self, backwards: bool) -> None:
        if self.selection:
            self.erase(self.selection)
            return
        if backwards and not self.puzzle.cells[self.cell]:
            self._along_slot(-1)
        self.put("", "Erase")

    # Gestures.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, text = event.key(), event.text()
        shift = bool(event.modifiers() & _Modifier.ShiftModifier)
        if is_command(event):
            super().keyPressEvent(event)
        elif key in _ARROWS:
            self._arrow(*_ARROWS[key], shift)
        elif key in (_Key.Key_Return, _Key.Key_Enter):
            self.move_to(self.cell, self._other_way)
        elif key in (_Key.Key_Home, _Key.Key_End) and self.slot is not None:
            self.move_to(self.slot.cells[-(key == _Key.Key_End)], extend=shift)
        elif key in (_Key.Key_Delete, _Key.Key_Backspace):
            self._delete(backwards=key == _Key.Key_Backspace)
        elif key == _Key.Key_Escape and self.selection:
            self.select(())
        elif not self._character(text):
            super().keyPressEvent(event)

    def _arrow(self, direction: Direction, step: int, extend: bool) -> None:
        """An arrow across the cursor's direction first turns it, if a slot runs that way."""
        turns = direction != self.direction and (self.cell, direction) in self.puzzle.layout.slot_at
        cell = self.cell if turns and not extend else self._neighbour(direction, step)
        self.move_to(cell, direction, extend)

    def _character(self, text: str) -> bool:
        if text in (".", BLOCK):
            self.toggle_block()
            self.move_to(self._neighbour(self.direction, 1))
        elif text in ("|", "_"):
            self.toggle_bar("across" if text == "|" else "down")
        elif text == "*":
            self.toggle_circle()
        elif text == " ":
            self.erase([self.cell])
            self._along_slot(1)
        elif text.isalnum():
            self.type_text(text)
        else:
            return False
        return True

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self.type_text(event.commitString())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (cell := self.drawing().cell_at(event.position())) is None:
            return
        if event.button() == Qt.MouseButton.RightButton:
            self.move_to(cell)
            self.toggle_block()
        elif event.modifiers() & _Modifier.ControlModifier:
            self.select(self.selection ^ {cell})
        elif event.modifiers() & _Modifier.ShiftModifier:
            self.move_to(cell, extend=True)
        else:
            again = cell == self.cell and not self.selection
            self.move_to(cell, self._other_way if again else None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        cell = self.drawing().cell_at(event.position())
        dragging = event.buttons() == Qt.MouseButton.LeftButton and not event.modifiers()
        if dragging and cell is not None and cell != self.cell:
            self.move_to(cell, extend=True)

    # Showing.

    def paintEvent(self, event: QPaintEvent) -> None:
        session, drawing, colours = self.document.session, self.drawing(), theme()
        encoding, fill, fits = session.encoding, session.solution, self._candidate_search.latest
        moment = session.search if fill is None else None
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            drawing.paper(painter)
            drawing.locks(painter)
            if moment is not None and isinstance(encoding, CrosswordEncoding):
                drawing.search(painter, moment, encoding)
            elif fits is not None:
                drawing.tight_cells(painter, fits.letters)
                for slot in fits.faults:
                    drawing.hopeless(painter, slot.cells)
            if moment is None and self.isEnabled() and self.slot is not None:
                drawing.tint(painter, self.slot.cells, colours.accent, 0.16)
            drawing.tint(painter, () if moment else self.marked, colours.current, 0.35)
            assert isinstance(session.puzzle, Crossword)
            drawing.selection(painter, self.selection or session.puzzle.selection)
            drawing.advice(painter, self.document.coaching.spotlight)
            drawing.lines(painter)
            drawing.letters(painter)
            written = player_view.entries(self.puzzle).items()
            drawing.entries(painter, {c: t for c, t in written if not drawing.puzzle.cells[c]})
            painter.setBrush(Qt.BrushStyle.NoBrush)
            if self.isEnabled() and self.slot is not None and self.puzzle.encoding == "primal":
                painter.setPen(pen(colours.accent, 1))
                painter.drawRect(drawing.span(self.slot.cells).translated(0.5, 0.5))
            painter.setPen(pen(colours.accent, 3 if self.hasFocus() else 1.5))
            if self.isEnabled():
                painter.drawRoundedRect(drawing.rect(self.cell).adjusted(0, 0, 1, 1), 2, 2)
            if moment is not None and isinstance(encoding, CrosswordEncoding):
                drawing.jump(painter, moment, encoding)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            cell = self.drawing().cell_at(event.pos().toPointF())
            QToolTip.showText(event.globalPos(), tooltip(self.about(cell)), self)
            return True
        return super().event(event)

    def about(self, cell: int | None) -> str:
        """In a search, why a variable's values are gone. Otherwise, the letters that fit."""
        moment, encoding = self.document.session.search, self.document.session.encoding
        fits = self._candidate_search.latest
        if cell is None:
            return ""
        if moment is None or not isinstance(encoding, CrosswordEncoding):
            if fits is None or cell not in fits.letters:
                return ""
            letters = " ".join(fits.letters[cell][:60]) or "no letter"
            return f"{self.puzzle.cell_name(cell)} can take {letters}"
        index = encoding.variable_at(cell, self.direction)
        if index is None and (index := encoding.variable_at(cell, self._other_way)) is None:
            return ""
        return "\n".join([moment.model.variables[index].name, *loss_lines(moment, index)])
