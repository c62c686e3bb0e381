"""The crossword tab. It wires the grid, the fill and the side panels together."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QRectF
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QComboBox, QInputDialog, QSplitter, QTabWidget, QWidget

from app.document import Document
from app.editors.base import Editor
from app.editors.crossword.candidates import CandidatesPanel
from app.editors.crossword.clues import CluesPanel
from app.editors.crossword.comparison import Comparison
from app.editors.crossword.drawing import GridDrawing
from app.editors.crossword.filling import Filling
from app.editors.crossword.grid import GridView
from app.editors.crossword.setup import SetupPanel
from app.editors.crossword.surveyor import Surveyor
from app.editors.crossword.word_lists import WordListsPanel
from app.theme import Theme
from app.widgets.controls import action, column, row, tool_button, tooltip
from app.widgets.readout import Readout
from puzzles.crossword.encoding import CrosswordEncoding
from puzzles.crossword.puzzle import ENCODINGS, LONGEST_REBUS, Crossword
from puzzles.crossword.word_list import fold


class CrosswordEditor(Editor[Crossword]):
    def __init__(self, document: Document[Crossword]) -> None:
        super().__init__(document)
        self._synced: tuple[object, int | None] = None, None
        self.surveyor = Surveyor(document)
        self.grid = grid = GridView(document, self.surveyor)
        self.filling = Filling(document, grid)
        self.candidates = CandidatesPanel(document, grid, self.surveyor, self.filling)
        self.clues = CluesPanel(document, grid)
        self.word_lists = WordListsPanel(document, self.surveyor)
        self.setup = SetupPanel(document, grid)
        self.comparison: Comparison | None = None
        self.setFocusProxy(grid)

        self.pages = QTabWidget(documentMode=True, usesScrollButtons=False)
        self.pages.tabBar().setAccessibleName("Crossword tools")
        self._go = [action(self, "Go to the &Grid", grid.setFocus, "Ctrl+0")]
        pages = self.candidates, self.clues, self.word_lists, self.setup
        for index, title in enumerate(("Fits", "Clues", "Words", "Setup")):
            self.pages.addTab(pages[index], title)
            show = partial(self._show_page, pages[index])
            self._go.append(action(self, f"Go to {title}", show, f"Ctrl+{index + 1}"))
            self.pages.setTabToolTip(index, self._go[-1].toolTip())
        self.encodings = QComboBox()
        self.encodings.setToolTip("What the variables are: whole slots, or single cells")
        self.encodings.setAccessibleName("Encoding")
        self.encodings.addItems(["Primal: words", "Dual: letters"])
        self.encodings.activated.connect(self._set_encoding)
        tip = "Compare the two encodings side by side"
        self.compare = action(
            self, "C&ompare Encodings…", self._compare, None, "scale-balance", tip
        )
        self.compare.setIconText("Compare")
        self.status = Readout("What is wrong with the grid")
        self._edits = self._edit_actions()
        self._lay_out()

        grid.moved.connect(self._select_cursor)
        grid.moved.connect(self._show_status)
        self.surveyor.changed.connect(self._show_status)
        self.refresh()
        self._show_status()

    def _edit_actions(self) -> list[QAction]:
        grid = self.grid
        return [
            action(self, "Bloc&k\t.", grid.toggle_block),
            action(self, "Bar on the Ri&ght\t|", partial(grid.toggle_bar, "across")),
            action(self, "Bar Belo&w\t_", partial(grid.toggle_bar, "down")),
            action(self, "C&ircle\t*", grid.toggle_circle),
            action(self, "&Rebus…", self._rebus, "Ctrl+R"),
            action(self, "&Select the Slot", self._select_slot, "Ctrl+L"),
            action(self, "&Clear the Letters", self._clear),
            action(self, "Switch the &Encoding", self._switch_encoding, "Ctrl+Shift+E"),
        ]

    def _lay_out(self) -> None:
        fills = [tool_button(each, text=True) for each in self.filling.actions]
        top = row(*fills, None, self.encodings, tool_button(self.compare, text=True), spacing=2)
        split = QSplitter(childrenCollapsible=False)
        split.addWidget(self.grid)
        split.addWidget(self.pages)
        split.setStretchFactor(0, 1)
        split.setSizes([420, 210])
        layout = column(top, split, self.status, margin=4, spacing=2)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    @staticmethod
    def draw(
        painter: QPainter, area: QRectF, puzzle: Crossword, colours: Theme, solution: Any
    ) -> None:
        drawing = GridDrawing(area, puzzle, colours)
        drawing.paper(painter)
        drawing.lines(painter)
        drawing.letters(painter, solution)

    def refresh(self) -> None:
        grid, encoding, selected = self.grid, self.session.encoding, self.session.selected
        grid.fit_cursor()
        self.encodings.setCurrentIndex(ENCODINGS.index(self.puzzle.encoding))
        if encoding is not self._synced[0]:
            self._select_cursor()
        elif isinstance(encoding, CrosswordEncoding) and selected not in (None, self._synced[1]):
            assert selected is not None
            cells = encoding.cells_of[selected]
            across = cells[-1] - cells[0] < self.puzzle.width
            grid.move_to(cells[0], None if len(cells) == 1 else "across" if across else "down")
        grid.update()

    def puzzle_actions(self) -> list[QAction]:
        words = [self.candidates.ban, self.word_lists.load]
        return [*self.filling.actions, *words, *self._edits, self.compare, *self._go]

    def copy_text(self) -> str:
        """The grid as text, with the fill if one is on show."""
        return "\n".join(self.puzzle.rows(self.session.solution))

    def paste_text(self, text: str, open_as_new: Callable[[str], object]) -> None:
        """A word or phrase that fits the rest of the slot goes in at the cursor."""
        slot, line = self.grid.slot, text.strip()
        cells = slot.cells[slot.cells.index(self.grid.cell) :] if slot else ()
        word = fold(line) if len(line) < 200 and not set(line) & set("\n#.=+") else ""
        if 0 < len(word) <= len(cells) and not word[-1].isdigit():
            letters = dict(zip(cells, word, strict=False))
            self.document.edit(self.puzzle.with_cells(letters), "Paste")
        else:
            open_as_new(text)

    def _select_cursor(self) -> None:
        encoding, slot = self.session.encoding, self.grid.slot
        variable = None
        if isinstance(encoding, CrosswordEncoding) and slot is not None:
            variable = encoding.variable_at(self.grid.cell, slot.direction)
        self._synced = encoding, variable
        self.session.select(variable)

    def _show_status(self) -> None:
        survey, puzzle, slot = self.surveyor.latest, self.puzzle, self.grid.slot
        faults = survey.faults if survey else {}
        if self.surveyor.error:
            text = f"⚠ The words cannot be read: {self.surveyor.error}."
        elif faults:
            fault = faults[slot] if slot in faults else next(iter(faults.values()))
            more = f" ({len(faults) - 1} more)" if len(faults) > 1 else ""
            text = f"⚠ {fault[0].upper()}{fault[1:]}{more}."
        elif slot is not None and (clue := puzzle.clue_for(slot).text):
            text = f"{slot.name}: {' '.join(clue.split())}"
        else:
            slots, blocks = len(puzzle.layout.slots), puzzle.cells.count("#")
            text = f"{puzzle.width}×{puzzle.height}, slots: {slots}, blocks: {blocks}"
        self.status.setText(text)
        self.status.setToolTip(tooltip("\n".join(list(faults.values())[:20]) or text))
        self.grid.update()

    def _show_page(self, page: QWidget) -> None:
        self.pages.setCurrentWidget(page)
        page.setFocus()

    def _set_encoding(self, index: int) -> None:
        self.document.edit(self.puzzle.replace(encoding=ENCODINGS[index]), "Switch the Encoding")

    def _switch_encoding(self) -> None:
        self._set_encoding(1 - ENCODINGS.index(self.puzzle.encoding))

    def _compare(self) -> None:
        if self.comparison is not None:
            self.comparison.reject()
            self.comparison.deleteLater()
        puzzle = self.puzzle.replace(selection=self.filling.scope)
        self.comparison = Comparison(self, puzzle, self.session.settings)
        self.comparison.show()

    def _select_slot(self) -> None:
        if self.grid.slot is not None:
            self.grid.select(self.grid.selection.union(self.grid.slot.cells))

    def _clear(self) -> None:
        self.grid.erase(self.grid.selection or range(len(self.puzzle.cells)), "Clear the Letters")

    def _rebus(self) -> None:
        held = self.puzzle.cells[self.grid.cell].strip("#")
        text, accepted = QInputDialog.getText(self, "Rebus", "The letters in this cell:", text=held)
        if accepted:
            self.grid.put("".join(filter(str.isalnum, text.upper()))[:LONGEST_REBUS], "Rebus")
