"""The words that fit the slot under the cursor, or that could replace its entry."""

from collections.abc import Callable, Container, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QFont, QKeySequence, QShortcut
from PySide6.QtWidgets import QHeaderView, QLineEdit, QMenu, QToolButton, QWidget

from app.documents.document import Document
from app.editors.crossword import own_words, word_filter
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.filling import Filling
from app.editors.crossword.grid import GridView
from app.editors.crossword.word_commands import WordCommands
from app.running.background_task import BackgroundTask
from app.widgets.controls import column, label, row, table_view, tooltip
from app.widgets.table_model import LazyTable
from app.widgets.theme import theme
from puzzles.crossword.candidates import Candidates
from puzzles.crossword.layout import Slot
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.replacements import replacements
from puzzles.crossword.word_list import fold
from puzzles.english import counted

_BREAKS = 2


class Offer(NamedTuple):
    """viable  how many of the words, from the first, leave something for every crossing
    breaks  for replacements, how many crossings each would break
    holes   for each cell that a word would go in, its place in the word
    """

    words: Sequence[str] = ()
    viable: int = 0
    breaks: Sequence[int] = ()
    holes: Mapping[int, int] = {}


def _offer(
    fits: Candidates, slot: Slot, wanted: str, watching: bool, poll: Callable[[], object]
) -> Offer:
    if slot in fits.entries:
        words, breaks, holes = replacements(fits.puzzle, slot, poll)
        viable = breaks.count(0)
    else:
        (words, viable), breaks, holes = fits.words_for(slot, not watching), [], fits.holes(slot)
    if not wanted:
        return Offer(words, viable, breaks, holes)
    kept = word_filter.matching(wanted, words, poll)
    breaks = breaks and [breaks[index] for index in kept]
    return Offer([words[i] for i in kept], sum(i < viable for i in kept), breaks, holes)


class CandidateTable(LazyTable):
    """Words that are not viable are faint, and struck out unless their breaks are counted.

    Scores of the user's own are bold.
    """

    headings = ("Word", "Score", "Breaks")

    def __init__(self) -> None:
        super().__init__()
        self.words: Sequence[str] = []
        self.viable = 0
        self.breaks: Sequence[int] = []
        self.scores: Mapping[str, int] = {}
        self.rescored: Container[str] = ()

    def text(self, row: int, column: int) -> str:
        if row >= len(self.words):
            return ""
        if column == _BREAKS:
            return str(self.breaks[row] or "") if self.breaks else ""
        return str(self.scores[self.words[row]]) if column else self.words[row]

    def style(self, row: int, column: int, role: int) -> Any:
        if role == Qt.ItemDataRole.FontRole and row < len(self.words):
            font = QFont()
            font.setStrikeOut(row >= self.viable and column == 0 and not self.breaks)
            font.setBold(column == 1 and self.words[row] in self.rescored)
            return font
        is_muted = role == Qt.ItemDataRole.ForegroundRole and row >= self.viable
        return theme().muted if is_muted else None


class CandidatesPanel(QWidget):
    def __init__(
        self,
        document: Document[Crossword],
        grid: GridView,
        candidate_search: CandidateSearch,
        filling: Filling,
    ) -> None:
        super().__init__()
        self._document, self._grid, self._candidate_search = document, grid, candidate_search
        self._asked: tuple[Candidates | None, Slot | None, str, bool] | None = None
        self._holes: Mapping[int, int] = {}
        self._background = BackgroundTask(self)
        self.heading = label(wrap=True)
        self.heading.setAccessibleName("The slot under the cursor")
        self.heading.setToolTip("Words that would block a crossing are listed last, not counted")
        self.table = CandidateTable()
        self.view = table_view("Words that fit")
        self.view.setModel(self.table)
        header = self.view.horizontalHeader()
        header.setStretchLastSection(False)
        header.setResizeContentsPrecision(0)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.view.doubleClicked.connect(self._place)
        for key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            shortcut = QShortcut(QKeySequence(key), self.view)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            shortcut.activated.connect(lambda: self._place(self.view.currentIndex()))
        self.filter = QLineEdit(placeholderText="Find: ING, C?T*, /regex/", clearButtonEnabled=True)
        self.filter.setAccessibleName("Show only the words that match this")
        self.filter.setToolTip(tooltip(word_filter.HELP))
        self.commands = WordCommands(self, document, grid, candidate_search, filling, self._chosen)
        menu = QMenu(self)
        menu.addActions(self.commands.all)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(
            lambda point: menu.popup(self.view.viewport().mapToGlobal(point))
        )
        more = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setText("Word ")
        more.setAccessibleName("Score or ban the word")
        more.setToolTip("Score or ban the word. A double click in the list places it.")
        more.setMenu(menu)
        self.setLayout(column(self.heading, self.view, row(self.filter, more), margin=2))
        self.setFocusProxy(self.view)
        changes = candidate_search.changed, document.session.changed
        for signal in (grid.moved, *changes, self.filter.textChanged):
            signal.connect(self._refresh)
        self._refresh()

    def _chosen(self) -> str:
        """The word chosen in the list, or one that was looked for and is not there."""
        if rows := self.view.selectionModel().selectedRows():
            return self.table.words[rows[0].row()]
        missing = not self.table.words and word_filter.is_plain(self.filter.text())
        return fold(self.filter.text()) if missing else ""

    def _refresh(self) -> None:
        fits, slot = self._candidate_search.latest, self._grid.slot
        wanted, before = self.filter.text().strip(), self._asked
        # Looking ahead would contradict the domains of a watched search, and give away its end.
        watching = self._document.session.search is not None
        if before == (fits, slot, wanted, watching):
            return
        self._asked = fits, slot, wanted, watching
        self._background.cancel()
        self.view.setCurrentIndex(QModelIndex())
        moved = before is None or before[1:3] != (slot, wanted)
        if slot is None:
            self._show(Offer(), "The cursor is in no slot.")
        elif fits is None:
            failed = self._candidate_search.error
            self._show(Offer(), f"{slot.name}: {'the words cannot be read.' if failed else '…'}")
        else:

            def done(offer: Offer) -> None:
                self._show(offer, _describe(fits, slot, offer, bool(wanted)))

            if slot not in fits.entries and word_filter.is_plain(wanted):
                done(_offer(fits, slot, wanted, watching, lambda: None))
            else:
                if moved:
                    self._show(Offer(), f"{slot.name}: …")
                self._background.start(
                    lambda task: _offer(fits, slot, wanted, watching, task.monitor().poll),
                    done,
                    lambda error: self._show(Offer(), f"⚠ {error}"),
                )
        if moved:
            self.view.scrollToTop()

    def _show(self, offer: Offer, heading: str) -> None:
        table, fits = self.table, self._candidate_search.latest
        self.view.setCurrentIndex(QModelIndex())
        self.heading.setText(heading)
        table.words, table.viable, table.breaks, self._holes = offer
        table.scores = fits.lexicon.scores if fits else {}
        table.rescored = dict(own_words.current().scores) if fits and fits.puzzle.own_lists else ()
        table.reshape(len(offer.words))
        self.view.setColumnHidden(_BREAKS, not offer.breaks)

    def _place(self, index: QModelIndex) -> None:
        if self._candidate_search.current and not self._background.running and index.isValid():
            word = self.table.words[index.row()]
            letters = {cell: word[place] for cell, place in self._holes.items()}
            self._document.edit(self._document.puzzle.with_cells(letters), f"Place {word}")
            self.filter.clear()
            self._grid.setFocus()


def _describe(fits: Candidates, slot: Slot, offer: Offer, filtered: bool) -> str:
    matching = "matching " if filtered else ""
    if (entry := fits.entries.get(slot)) is None:
        return f"{slot.name}: {counted(offer.viable, f'{matching}word')}"
    if (score := fits.scores[entry]) is None:
        known = "is in no list, but stands"
    elif entry in fits.lexicon.scores:
        known = f"scores {score}"
    else:
        is_low = score < (fits.puzzle.lowest_score or 0)
        known = f"scores {score}, below the minimum" if is_low else "is banned, but stands"
    if not offer.holes:
        return f"{slot.name}: {entry} {known}. It is locked."
    noun, keep = f"{matching}replacement", "keep" if offer.viable > 1 else "keeps"
    others = counted(offer.viable, noun) if offer.viable else f"No {noun}"
    return f"{slot.name}: {entry} {known}.\n{others} {keep} every crossing."
