"""The Steps dock: the sentence of every step so far, to search, click and export."""

from bisect import bisect_left
from collections.abc import Iterator

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QSignalBlocker, QTimer
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit

from app.docks.base import Panel, Place
from app.export.table_button import RowMaker, TableButton
from app.history.narration import narrate
from app.history.record import History
from app.running.background_task import BackgroundTask
from app.running.playback import Playback
from app.running.tasks import Task
from app.widgets.controls import column, row, table_view
from app.widgets.readout import Readout
from app.widgets.table_model import LazyTable
from puzzles.english import counted

_USUAL_LENGTH = 100
_MOST_REMEMBERED = 2000


def sentences(history: History, first: int, last: int, task: Task) -> Iterator[tuple[int, str]]:
    monitor = task.monitor()
    for moment in history.moments(first, last) if first <= last else ():
        monitor.poll()
        yield moment.step, narrate(moment)


class _Steps(LazyTable):
    headings = ("Step", "What happens")

    def __init__(self) -> None:
        super().__init__()
        self.history: History | None = None
        self.steps: range | list[int] = []
        self._sentences: dict[int, str] = {}

    def show(self, history: History | None, steps: range | list[int]) -> None:
        if history is not self.history or len(self._sentences) > _MOST_REMEMBERED:
            self._sentences = {}
        self.history, self.steps = history, steps
        self.reshape(len(steps))

    def text(self, row: int, column: int) -> str:
        # The history may have dropped a row's step since the last refresh.
        if self.history is None or row >= len(self.steps) or self.steps[row] < self.history.start:
            return ""
        step = self.steps[row]
        if column and step not in self._sentences:
            self._sentences[step] = narrate(self.history.moment(step))
        return self._sentences[step] if column else f"{step:,}"


class StepsPanel(Panel):
    title = "Steps"
    place = Place.TOP_RIGHT

    def __init__(self) -> None:
        super().__init__()
        self.steps = _Steps()
        self._found: list[int] = []
        """The steps that match. A task appends to it, as far as step `_searched`."""
        self._searched = 0
        self._query: tuple[History | None, str] = None, ""
        self._followed: object = None
        self._search = BackgroundTask(self)
        self._progress = QTimer(self, interval=150, singleShot=True)
        self._progress.timeout.connect(self.refresh)
        self.search = QLineEdit(placeholderText="Find in the steps", clearButtonEnabled=True)
        self.search.setAccessibleName("Find in the steps")
        self.search.setToolTip("List only the steps whose sentence contains this")
        self.search.textChanged.connect(self.refresh)
        self.status = Readout("How many steps are listed", muted=True, right=True)
        self.export = TableButton("Steps", self._prepare)
        self.table = table_view("Steps")
        self.table.setModel(self.steps)
        self.table.setWordWrap(True)
        self.table.horizontalHeader().hide()
        self.table.setSelectionMode(self.table.SelectionMode.ContiguousSelection)
        self.table.clicked.connect(self._go_to)
        self.table.selectionModel().currentRowChanged.connect(self._moved_by_key)
        bar = row(self.search, self.status, self.export)
        bar.setStretch(0, 3)
        bar.setStretch(1, 2)
        self.setLayout(column(bar, self.table, spacing=2))

    @property
    def _playback(self) -> Playback | None:
        return None if self.session is None else self.session.playback

    def refresh(self) -> None:
        playback = self._playback
        history = None if playback is None else playback.history
        if self._query != (query := (history, self.search.text().strip().casefold())):
            self._search.cancel()
            self._query, self._found, self._searched = query, [], 0
        self.export.setEnabled(history is not None)
        if playback is None or history is None or (playback.moment and playback.moment.fleeting):
            self.steps.show(None, [])
            self.status.setText("Run or Step first" if history is None else "Pause to list them")
            return
        first, last = max(history.start, 1), playback.furthest
        if query[1]:
            self._go_on_searching(history, first, last)
            steps: range | list[int] = self._found[bisect_left(self._found, first) :]
        else:
            steps = range(first, last + 1)
        with QSignalBlocker(self.table.selectionModel()):
            self.steps.show(history, steps)
        listed = counted(len(steps), "step")
        self.status.setText(f"{listed} so far…" if self._search.running else listed)
        self._fit()
        self.table.updateGeometries()
        self._follow(playback.step)

    def _go_on_searching(self, history: History, first: int, last: int) -> None:
        if self._search.running:
            self._progress.start()
        elif self._searched < last:
            own, found, wanted = history.copy(), self._found, self._query[1]
            first, self._searched = max(first, self._searched + 1), last

            def search(task: Task) -> None:
                for step, text in sentences(own, first, last, task):
                    if wanted in text.casefold():
                        found.append(step)

            self._search.start(search, lambda nothing: self.refresh())
            self._progress.start()

    def _follow(self, step: int) -> None:
        """Only when the search moves, so that the user can scroll and select in between."""
        place = bisect_left(self.steps.steps, step)
        here = place < len(self.steps.steps) and self.steps.steps[place] == step
        if self._followed != (followed := (self._query, step, here)):
            self._followed, index = followed, self.steps.index(place if here else -1, 1)
            if index.row() != self.table.currentIndex().row() or not here:
                with QSignalBlocker(self.table.selectionModel()):
                    # The view's own method would add to the selection after Shift+F9 or Ctrl+].
                    flag = QItemSelectionModel.SelectionFlag
                    alone = flag.ClearAndSelect | flag.Rows
                    self.table.selectionModel().setCurrentIndex(index, alone)
                self.table.viewport().update()
            self.table.scrollTo(index)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        self.table.scrollTo(self.table.currentIndex())

    def showEvent(self, event: QShowEvent) -> None:
        """The table has its size only once the dock has been laid out."""
        QTimer.singleShot(0, self, lambda: self.table.scrollTo(self.table.currentIndex()))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._fit()

    def _fit(self) -> None:
        """Rows are all of one height, so that a million cost no more than ten."""
        metrics, steps = self.table.fontMetrics(), self.steps.steps
        number = metrics.horizontalAdvance(f"{steps[-1] if steps else 0:,}") + metrics.height()
        self.table.setColumnWidth(0, number)
        lines = -(-_USUAL_LENGTH * metrics.averageCharWidth() // max(self.width() - number, 1))
        self.table.verticalHeader().setDefaultSectionSize(min(lines, 3) * metrics.lineSpacing() + 4)

    def _moved_by_key(self, index: QModelIndex) -> None:
        if self.table.hasFocus():
            self._go_to(index)

    def _go_to(self, index: QModelIndex) -> None:
        if self._playback is not None and 0 <= index.row() < len(self.steps.steps):
            self._playback.seek(self.steps.steps[index.row()])

    def _prepare(self) -> RowMaker:
        playback, wanted = self._playback, self._query[1]
        assert playback is not None
        assert playback.history is not None
        own, last = playback.history.copy(), playback.furthest

        def rows(task: Task) -> list[tuple[str, str]]:
            told = sentences(own, max(own.start, 1), last, task)
            found = ((str(step), text) for step, text in told if wanted in text.casefold())
            return [("Step", "What happens"), *found]

        return rows


PANEL = StepsPanel
