"""Which words a fill may use."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QCheckBox, QSpinBox, QWidget

from app.documents.document import Document
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.fields import TextBox
from app.running.background_task import BackgroundTask
from app.widgets import dialogs
from app.widgets.controls import action, column, label, row, tool_button
from app.widgets.readout import Readout
from puzzles import PuzzleError
from puzzles.crossword import Crossword, WordList
from puzzles.english import counted


class WordListsPanel(QWidget):
    def __init__(self, document: Document[Crossword], candidate_search: CandidateSearch) -> None:
        super().__init__()
        self._document, self._candidate_search = document, candidate_search
        self._loading = BackgroundTask(self)
        self.english = QCheckBox("English list")
        self.english.setToolTip("Use the list that comes with Backjump")
        self.english.clicked.connect(lambda on: self._set("Choose Words", english=on))
        tip = "Use a file with a word a line, or WORD;SCORE. The puzzle keeps a copy."
        self.load = action(
            self, "&Load a Word List…", self._choose, None, "folder-open-outline", tip
        )
        self.load.setIconText("Load…")
        self.unload = action(
            self,
            "Remove your list",
            lambda: self._set("Remove List", word_list=None),
            None,
            "close",
        )
        self.list_name = Readout("Your word list")
        self.minimum = QSpinBox(minimum=0, maximum=999_999, singleStep=5)
        self.minimum.setSpecialValueText("any")
        self.minimum.setKeyboardTracking(False)
        self.minimum.setAccessibleName("Minimum score")
        self.minimum.setToolTip("In the English list, 50 and up are everyday words and 20 are rare")
        self.minimum.valueChanged.connect(lambda n: self._set("Set Score", min_score=n or None))
        self.repeats = QCheckBox("Allow repeats")
        self.repeats.setToolTip("Let a word appear more than once")
        self.repeats.clicked.connect(lambda on: self._set("Allow Repeats", allow_repeats=on))
        self.words = TextBox(
            "Your own words",
            "A word a line, or WORD;SCORE",
            lambda text: self._set("Type Words", words=_lines(text)),
        )
        self.banned = TextBox(
            "Banned words",
            "A word a line",
            lambda text: self._set("Ban Words", banned=_lines(text)),
        )
        self.total = Readout("How many words there are to fill with", muted=True)
        self.setLayout(
            column(
                self.english,
                row(tool_button(self.load, text=True), self.list_name, tool_button(self.unload)),
                row(label("Minimum score"), self.minimum),
                self.repeats,
                label("Your own words", muted=True),
                self.words,
                label("Banned words", muted=True),
                self.banned,
                self.total,
                margin=4,
                spacing=3,
            )
        )
        self.setFocusProxy(self.english)
        document.edited.connect(self._refresh)
        candidate_search.changed.connect(self._refresh)
        self._refresh()

    def _set(self, what: str, **fields: Any) -> None:
        typing = not fields.keys().isdisjoint(("words", "banned", "min_score"))
        self._document.edit(self._document.puzzle.replace(**fields), what, merge=typing)

    def _refresh(self) -> None:
        puzzle, fits = self._document.puzzle, self._candidate_search.latest
        self.english.setChecked(puzzle.english)
        self.repeats.setChecked(puzzle.allow_repeats)
        self.minimum.blockSignals(True)
        self.minimum.setValue(min(max(puzzle.min_score or 0, 0), self.minimum.maximum()))
        self.minimum.blockSignals(False)
        self.unload.setEnabled(puzzle.word_list is not None)
        name = "no list of yours" if puzzle.word_list is None else puzzle.word_list.name
        self.list_name.setText("reading…" if self._loading.running else name)
        for box, lines in ((self.words, puzzle.words), (self.banned, puzzle.banned)):
            if _lines(box.toPlainText()) != lines:
                box.show_text("\n".join(lines))
        self.total.setText(f"{counted(len(fits.lexicon.scores), 'word')} in all" if fits else "")

    def _choose(self) -> None:
        filters = ["Word lists (*.txt *.dict *.csv *.tsv)", "All files (*)"]
        folder = (self._document.path or Path.cwd() / "new").parent
        if paths := dialogs.choose_files(self, "Load a Word List", str(folder), filters):
            self.load_path(paths[0])

    def load_path(self, path: Path) -> None:
        """It takes the English list's place, which can be ticked again to use both."""

        def done(word_list: WordList) -> None:
            self._set("Load a Word List", word_list=word_list, english=False)
            self._refresh()
            if word_list.note:
                dialogs.tell(self, f"{path.name} was read, with a warning.", word_list.note)

        def failed(error: PuzzleError) -> None:
            self._refresh()
            dialogs.tell(self, f"{path.name} could not be read.", str(error))

        self._loading.start(lambda task: WordList.load(path, task.monitor().poll), done, failed)
        self._refresh()


def _lines(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, text.split("\n"))))
