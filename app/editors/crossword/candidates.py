"""The words that fit the slot under the cursor."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QFont, QKeySequence, QShortcut
from PySide6.QtWidgets import QHeaderView, QLineEdit, QWidget

from app.documents.document import Document
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.filling import Filling
from app.editors.crossword.grid import GridView
from app.widgets.controls import action, column, label, row, table_view, tool_button
from app.widgets.table_model import LazyTable
from app.widgets.text_size import (
    scaled,
)
from app.widgets.theme import theme
from puzzles.crossword.candidates import Candidates
from puzzles.crossword.layout import Slot
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_list import fold
from puzzles.english import counted


class CandidateTable(LazyTable):
    """Only the first `viable` words leave something for every crossing. The rest are struck out."""

    headings = ("Word", "Score")

    def __init__(self) -> None:
        super().__init__()
        self.words: list[str] = []
        self.viable = 0
        self.scores: Mapping[str, int] = {}

    def text(self, row: int, column: int) -> str:
        if row >= len(self.words):
            return ""
        return str(self.scores[self.words[row]]) if column else self.words[row]

    def style(self, row: int, column: int, role: int) -> Any:
        if row < self.viable:
            return None
        if role == Qt.ItemDataRole.FontRole:
            struck = QFont()
            struck.setStrikeOut(True)
            return struck
        return theme().muted if role == Qt.ItemDataRole.ForegroundRole else None


class CandidatesPanel(QWidget):
    def __init__(
        self,
        document: Document[Crossword],
        grid: GridView,
        candidate_search: CandidateSearch,
        filling: Filling,
    ) -> None:
        super().__init__()
        self._document, self._grid = document, grid
        self._candidate_search, self._filling = candidate_search, filling
        self._shown: tuple[Candidates | None, Slot | None, str] | None = None
        self.heading = label(wrap=True)
        self.heading.setAccessibleName("The slot under the cursor")
        self.heading.setToolTip("Words that would block a crossing are listed last, not counted")
        self.table = CandidateTable()
        self.view = table_view("Words that fit")
        self.view.setModel(self.table)
        header = self.view.horizontalHeader()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(1, scaled(48))
        self.view.doubleClicked.connect(self._place)
        for key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            shortcut = QShortcut(QKeySequence(key), self.view)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            shortcut.activated.connect(lambda: self._place(self.view.currentIndex()))
        self.filter = QLineEdit(placeholderText="Find a word", clearButtonEnabled=True)
        self.filter.setAccessibleName("Show only the words that contain this")
        self.filter.setToolTip("Double-click a word to place it. Struck-out ones block a crossing.")
        tip = "Never use the word chosen in the list, or else the one in this slot"
        self.ban = action(self, "&Ban the Word", self._ban, "Ctrl+B", "cancel", tip)
        self.ban.setIconText("Ban")
        tools = row(self.filter, tool_button(self.ban, text=True))
        self.setLayout(column(self.heading, self.view, tools, margin=2))
        self.setFocusProxy(self.view)
        for signal in (grid.moved, candidate_search.changed, self.filter.textChanged):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        fits, slot, wanted = (
            self._candidate_search.latest,
            self._grid.slot,
            fold(self.filter.text()),
        )
        if self._shown == (fits, slot, wanted):
            return
        self._shown = fits, slot, wanted
        words, viable = fits.words_for(slot) if fits and slot else ([], 0)
        self.heading.setText(self._describe(fits, slot, viable))
        if wanted:
            viable = sum([wanted in word for word in words[:viable]])
            words = [word for word in words if wanted in word]
        self.table.words, self.table.viable = words, viable
        self.table.scores = fits.lexicon.scores if fits else {}
        self.table.reshape(len(words))
        self.view.setCurrentIndex(QModelIndex())
        self.view.scrollToTop()

    @staticmethod
    def _describe(fits: Candidates | None, slot: Slot | None, viable: int) -> str:
        if slot is None:
            return "The cursor is in no slot."
        if fits is None:
            return f"{slot.name}: …"
        if (entry := fits.entries.get(slot)) is not None:
            score = fits.lexicon.scores.get(entry)
            known = "is in no list, but stands" if score is None else f"scores {score}"
            return f"{slot.name}: {entry} {known}."
        return f"{slot.name}: {counted(viable, 'word')}"

    def _place(self, index: QModelIndex) -> None:
        fits, slot = self._candidate_search.current, self._grid.slot
        if fits is not None and slot is not None and index.isValid():
            word = self.table.words[index.row()]
            placed = self._document.puzzle.with_cells(fits.placing(slot, word))
            self._document.edit(placed, f"Place {word}")
            self.filter.clear()
            self._grid.setFocus()

    def _ban(self) -> None:
        """A typed entry is erased, but for its complete crossings. A fill is mended."""
        puzzle, session, slot = self._document.puzzle, self._document.session, self._grid.slot
        filled, scope = puzzle.filled, self._filling.scope
        texts = [puzzle.cells[cell] for cell in slot.cells] if slot else [""]
        if chosen := self.view.selectionModel().selectedRows():
            word = self.table.words[chosen[0].row()]
        elif slot is not None and all(texts):
            word = fold("".join(texts))
            puzzle = _without_entry(puzzle, slot) if filled.isdisjoint(slot.cells) else puzzle
        else:
            session.say("To ban a word, choose it in the list or put the cursor on it.")
            return
        banned = tuple(sorted({*puzzle.banned, word}))
        self._document.edit(puzzle.replace(banned=banned), f"Ban {word}")
        if self._document.puzzle.filled == filled:
            session.say(f"{word} is banned. The Words tab lists all the banned words.")
        else:
            self._filling.start(scope)


def _without_entry(puzzle: Crossword, slot: Slot) -> Crossword:
    def is_complete(each: Slot) -> bool:
        return all(puzzle.cells[cell] for cell in each.cells)

    if not is_complete(slot):
        return puzzle
    others = [each for each in puzzle.layout.slots if each != slot and is_complete(each)]
    spare = set(slot.cells).difference(*(each.cells for each in others))
    return puzzle.with_cells(dict.fromkeys(spare or slot.cells, ""))
