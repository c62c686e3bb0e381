"""The user's own word lists, in the order in which they override one another."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from app.documents.document import Document
from app.editors.crossword import own_words
from app.editors.crossword.word_dialogs import ChangesDialog
from app.running.background_task import BackgroundTask
from app.widgets import dialogs
from app.widgets.controls import action, column, row, tool_button, tooltip
from puzzles import PuzzleError
from puzzles.crossword import Crossword, own_lists
from puzzles.crossword.own_lists import StoredList
from puzzles.english import counted


class OwnListsView(QWidget):
    def __init__(self, document: Document[Crossword]) -> None:
        super().__init__()
        self._document = document
        self._shown: tuple[StoredList, ...] = ()
        self._waiting: list[Path] = []
        self._loading = BackgroundTask(self)
        self.dialog: ChangesDialog | None = None
        self.view = QListWidget()
        self.view.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.view.setAccessibleName("My lists")
        self.view.setToolTip("A list overrides the scores of those below it")
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # Queued, since the items are made anew, and one of them is still sending this.
        self.view.itemChanged.connect(self._note_ticks, Qt.ConnectionType.QueuedConnection)
        self.view.currentRowChanged.connect(self._enable)
        tip = "Add files with a word a line, or WORD;SCORE. They are kept for every puzzle."
        self.load = action(self, "&Add a Word List…", self._choose, None, "plus", tip)
        self.load.setIconText("Add…")
        self.up = action(self, "Move the list up", lambda: self._move(-1), None, "arrow-up")
        self.down = action(self, "Move the list down", lambda: self._move(1), None, "arrow-down")
        self.remove = action(self, "Remove the list", self._remove, None, "close")
        tip = "See and edit all your own scores and bans"
        self.changes = action(self, "My Scores and Bans…", self._edit, None, "playlist-edit", tip)
        tools = [tool_button(each) for each in (self.up, self.down, self.remove)]
        self.setLayout(
            column(
                self.view,
                row(tool_button(self.load, text=True), None, *tools, spacing=0),
                row(tool_button(self.changes, text=True), None),
                spacing=1,
            )
        )
        own_words.notifier().changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        own, chosen = own_words.current(), self._chosen()
        self._shown = own.lists
        self.view.clear()
        for each in own.lists:
            item = QListWidgetItem(f"{each.name} ({each.count:,})")
            item.setToolTip(tooltip(f"{counted(each.count, 'word')}, from {each.source}"))
            item.setCheckState(Qt.CheckState.Checked if each.used else Qt.CheckState.Unchecked)
            self.view.addItem(item)
            if chosen is not None and each.source == chosen.source:
                self.view.setCurrentItem(item)
        for path in self._waiting:
            item = QListWidgetItem(f"Reading {path.name}…")
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            self.view.addItem(item)
        rows = min(self.view.count(), 4)
        self.view.setFixedHeight(rows * self.view.sizeHintForRow(0) + 2 * self.view.frameWidth())
        self.view.setVisible(rows > 0)
        counts = f"{counted(len(own.scores), 'score')}, {counted(len(own.banned), 'ban')}"
        self.changes.setIconText(f"{counts}…")
        self._enable()

    def _enable(self) -> None:
        place, count = self.view.currentRow(), len(self._shown)
        self.up.setEnabled(0 < place < count)
        self.down.setEnabled(0 <= place < count - 1)
        self.remove.setEnabled(0 <= place < count)

    def _chosen(self) -> StoredList | None:
        place = self.view.currentRow()
        return self._shown[place] if 0 <= place < len(self._shown) else None

    def _note_ticks(self) -> None:
        for place, each in enumerate(self._shown):
            if (self.view.item(place).checkState() == Qt.CheckState.Checked) != each.used:
                self._tick(each)
                return

    def _tick(self, stored: StoredList) -> None:
        own_words.change(self, lambda own: own.with_use(stored.source, not stored.used))

    def _move(self, step: int) -> None:
        if (chosen := self._chosen()) is not None:
            own_words.change(self, lambda own: own.with_move(chosen.source, step))

    def _remove(self) -> None:
        if (chosen := self._chosen()) is not None:
            heading = f"Remove {chosen.name} from your lists?"
            detail = "Backjump's copy is deleted. The file that it was read from is not touched."
            if dialogs.ask(self, heading, detail, ("Remove", dialogs.CANCEL)) == "Remove":
                own_words.change(self, lambda own: own.without_list(chosen.source))

    def _edit(self) -> None:
        if self.dialog is not None:
            self.dialog.deleteLater()
        self.dialog = ChangesDialog(self)
        self.dialog.open()

    def _choose(self) -> None:
        filters = ["Word lists (*.txt *.dict *.csv *.tsv)", "All files (*)"]
        folder = (self._document.path or Path.cwd() / "new").parent
        self._waiting += dialogs.choose_files(self, "Add a Word List", str(folder), filters)
        self._read_next()

    def _read_next(self) -> None:
        self._refresh()
        if not self._waiting or self._loading.running:
            return
        path = self._waiting[0]

        def done(outcome: tuple[StoredList, str]) -> None:
            stored, note = outcome
            self._waiting.remove(path)
            if own_words.change(self, lambda own: own.with_list(stored)):
                own_words.use_in(self._document)
                if note:
                    dialogs.tell(self, f"{path.name} was read, with a warning.", note)
            self._read_next()

        def failed(error: PuzzleError) -> None:
            self._waiting.remove(path)
            self._refresh()
            dialogs.tell(self, f"{path.name} could not be read.", str(error))
            self._read_next()

        self._loading.start(lambda task: own_lists.store(path, task.monitor().poll), done, failed)
