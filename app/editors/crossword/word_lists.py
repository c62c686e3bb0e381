"""Which words a fill may use."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QScrollArea, QSpinBox, QWidget

from app.documents.document import Document
from app.editors.crossword import own_words
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.fields import TextBox
from app.editors.crossword.own_lists_view import OwnListsView
from app.editors.crossword.word_dialogs import HIGHEST_SCORE
from app.running.background_task import BackgroundTask
from app.widgets import dialogs
from app.widgets.controls import action, column, label, row, tool_button, tooltip
from app.widgets.readout import Readout
from puzzles.crossword import Crossword, WordList
from puzzles.crossword.puzzle import SHIPPED_LISTS
from puzzles.crossword.word_sources import copy_of_own_lists
from puzzles.english import counted


class WordListsPanel(QScrollArea):
    def __init__(self, document: Document[Crossword], candidate_search: CandidateSearch) -> None:
        super().__init__(widgetResizable=True)
        self._document, self._candidate_search = document, candidate_search
        self._copying = BackgroundTask(self)
        self.shipped = QComboBox(minimumContentsLength=8)
        self.shipped.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.shipped.addItems(["Collaborative Word List", "SCOWL: no phrases", "No shipped list"])
        self.shipped.setAccessibleName("The list that comes with Backjump")
        self.shipped.setToolTip("The list that comes with Backjump. Your own lists override it.")
        self.shipped.activated.connect(self._choose_shipped)
        self.minimum = QSpinBox(minimum=0, maximum=HIGHEST_SCORE, singleStep=5)
        self.minimum.setSpecialValueText("any")
        self.minimum.setKeyboardTracking(False)
        self.minimum.setAccessibleName("Minimum score")
        self.minimum.setToolTip("In both shipped lists, entries below 50 are rare or awkward")
        self.minimum.valueChanged.connect(self._set_minimum)
        self.near_repeats = QCheckBox("Avoid near repeats")
        self.near_repeats.setToolTip("No EAT with EATING, and no run of six letters twice")
        self.near_repeats.clicked.connect(
            lambda on: self._set("Avoid Near Repeats", allow_near_repeats=not on)
        )
        self.repeats = QCheckBox("Allow repeats")
        self.repeats.setToolTip("Let a word appear more than once")
        self.repeats.clicked.connect(lambda on: self._set("Allow Repeats", allow_repeats=on))
        self.use_own = QCheckBox("Use my lists")
        self.use_own.setToolTip("They stay on this computer, and are not saved with the puzzle")
        self.use_own.clicked.connect(lambda on: self._set("Use My Lists", own_lists=on))
        self.own = OwnListsView(document)
        self.load = self.own.load
        tip = "Save a copy of your lists, scores and bans in this puzzle's file"
        self.embed = action(self, "Copy My Lists In…", self._embed, None, "import", tip)
        self.embed.setIconText("Copy my lists in…")
        self.unload = action(self, "Take this list out of the puzzle", self._unload, None, "close")
        self.list_name = Readout("The list that is saved in this puzzle")
        self._embedded = QWidget()
        self._embedded.setLayout(row(self.list_name, tool_button(self.unload)))
        self.words = TextBox(
            "Words for this puzzle",
            "More words, or WORD;SCORE",
            lambda text: self._set("Type Words", words=_lines(text)),
        )
        self.banned = TextBox(
            "Words banned in this puzzle",
            "Banned words, one a line",
            lambda text: self._set("Ban Words", banned=_lines(text)),
        )
        self.total = Readout("How many words there are to fill with", muted=True)
        self._lay_out()
        document.edited.connect(self._refresh)
        candidate_search.changed.connect(self._refresh)
        own_words.notifier().changed.connect(self._fill_from_changed_lists)
        self._refresh()

    def _lay_out(self) -> None:
        page = QWidget()
        layout = column(
            self.shipped,
            row(label("Minimum score"), self.minimum),
            self.total,
            self.near_repeats,
            self.repeats,
            self.use_own,
            self.own,
            label("Saved in this puzzle", muted=True),
            self.words,
            self.banned,
            self._embedded,
            row(tool_button(self.embed, text=True), None),
            margin=4,
            spacing=3,
        )
        for box in (self.words, self.banned):
            layout.setStretchFactor(box, 1)
        page.setLayout(layout)
        self.setWidget(page)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFocusProxy(self.shipped)

    def _set(self, what: str, **fields: Any) -> None:
        typing = not fields.keys().isdisjoint(("words", "banned", "min_score"))
        self._document.edit(self._document.puzzle.replace(**fields), what, merge=typing)

    def _set_minimum(self, score: int) -> None:
        unset = self._document.puzzle.replace(min_score=None).lowest_score or 0
        self._set("Set Score", min_score=None if score == unset else score)

    def _choose_shipped(self, index: int) -> None:
        """The box for near repeats stays as it is, whatever is usual with the new list."""
        old = self._document.puzzle
        new = old.with_shipped_list(SHIPPED_LISTS[index])
        if new.avoids_near_repeats != old.avoids_near_repeats:
            new = new.replace(allow_near_repeats=not old.avoids_near_repeats)
        self._document.edit(new, "Choose Words")

    def _fill_from_changed_lists(self) -> None:
        if self._document.puzzle.own_lists:
            self._document.session.set_puzzle(self._document.puzzle)
            self._candidate_search.restart()
        self._refresh()

    def _embed(self) -> None:
        heading = "Put a copy of your lists in this puzzle?"
        detail = "Anyone who gets its .backjump file can then read them, and your scores and bans."
        if dialogs.ask(self, heading, detail, ("Copy Them In", dialogs.CANCEL)) == dialogs.CANCEL:
            return
        puzzle = self._document.puzzle

        def done(copy: tuple[WordList | None, tuple[str, ...]]) -> None:
            banned = tuple(dict.fromkeys(self._document.puzzle.banned + copy[1]))
            copied = self._document.puzzle.replace(word_list=copy[0], banned=banned)
            self._document.edit(copied, "Copy My Lists In")

        self._copying.start(
            lambda task: copy_of_own_lists(puzzle, task.monitor().poll),
            done,
            lambda error: dialogs.tell(self, "Your lists could not be copied.", str(error)),
        )

    def _unload(self) -> None:
        self._set("Remove List", word_list=None)

    def _refresh(self) -> None:
        puzzle, fits = self._document.puzzle, self._candidate_search.latest
        shipped = "collaborative" if puzzle.collaborative else "scowl"
        self.shipped.setCurrentIndex(SHIPPED_LISTS.index(shipped if puzzle.english else "none"))
        self.repeats.setChecked(puzzle.allow_repeats)
        self.near_repeats.setChecked(puzzle.avoids_near_repeats)
        self.near_repeats.setEnabled(not puzzle.allow_repeats)
        self.use_own.setChecked(puzzle.own_lists)
        self.minimum.blockSignals(True)
        self.minimum.setValue(min(max(puzzle.lowest_score or 0, 0), self.minimum.maximum()))
        self.minimum.blockSignals(False)
        own = own_words.current()
        self.embed.setEnabled(bool(own.scores or own.banned or any(x.used for x in own.lists)))
        self._embedded.setVisible(puzzle.word_list is not None)
        self.list_name.setText("" if puzzle.word_list is None else puzzle.word_list.name)
        self.list_name.setToolTip(tooltip(f"{self.list_name.text()} is saved in this puzzle"))
        for box, lines in ((self.words, puzzle.words), (self.banned, puzzle.banned)):
            if _lines(box.toPlainText()) != lines:
                box.show_text("\n".join(lines))
        self.total.setText(f"{counted(fits.word_count, 'word')} in all" if fits else "")


def _lines(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, text.split("\n"))))
