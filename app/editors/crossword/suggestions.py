"""A dialog that finds block patterns for the locked entries, and shows each with its fill."""

from contextlib import suppress
from itertools import islice

from PySide6.QtCore import QRectF, QSize, QTimer
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSpinBox,
    QWidget,
)

from app.documents.document import Document
from app.editors.crossword.drawing import GridDrawing
from app.running.background_task import BackgroundTask
from app.running.tasks import Task
from app.widgets.controls import column, label, row
from app.widgets.screen import fit_on_screen
from app.widgets.theme import theme
from puzzles import PuzzleError
from puzzles.crossword import fills
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.puzzle import BLOCK, Crossword
from puzzles.crossword.suggestions import locked_entries, suggestions, usual_word_limit
from puzzles.english import counted
from solver.result import GaveUp

_AT_A_TIME = 6
_SIDE = 229


class SuggestionsDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document[Crossword], symmetry: str) -> None:
        super().__init__(parent)
        self._document, self._symmetry = document, symmetry
        self._background = BackgroundTask(self)
        self._searches = 0
        self.found: list[tuple[Crossword, fills.Quality | None]] = []
        """The worker adds to it, and the list on screen catches up."""
        self._timer = QTimer(self, interval=150)
        self._timer.timeout.connect(self._catch_up)
        self.setWindowTitle("Suggest Patterns")
        self.most_words = QSpinBox(minimum=2, maximum=2000)
        self.most_words.setKeyboardTracking(False)
        self.most_words.setValue(usual_word_limit(document.puzzle))
        self.most_words.setAccessibleName("Most words")
        self.most_words.setToolTip("Fewer words make a more open grid, which is harder to fill")
        self.keep_blocks = QCheckBox("&Keep my blocks")
        self.keep_blocks.setToolTip("Only add to the blocks that are in the grid")
        self.search = QPushButton(autoDefault=False)
        self.list = QListWidget()
        self.list.setViewMode(QListWidget.ViewMode.IconMode)
        self.list.setSpacing(6)
        self.list.setIconSize(QSize(_SIDE, _SIDE))
        self.list.setMovement(QListWidget.Movement.Static)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setAccessibleName("Patterns that have been filled")
        self.status = label(wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use = buttons.addButton("&Use This Pattern", QDialogButtonBox.ButtonRole.AcceptRole)
        options = row(label("Most words"), self.most_words, self.keep_blocks, None, self.search)
        about = label(_about(document.puzzle, symmetry), muted=True, wrap=True)
        self.setLayout(column(about, options, self.list, self.status, buttons, margin=8, spacing=6))
        self.resize(3 * _SIDE + 110, 680)
        fit_on_screen(self)
        buttons.accepted.connect(self._use)
        buttons.rejected.connect(self.reject)
        self.list.itemDoubleClicked.connect(self._use)
        self.search.clicked.connect(self._search_or_stop)
        self.most_words.valueChanged.connect(self._start_afresh)
        self.keep_blocks.toggled.connect(self._start_afresh)
        self.finished.connect(lambda: self._end(""))
        self._start_afresh()

    def _start_afresh(self) -> None:
        self.found = []
        self.list.clear()
        self._start()

    def _search_or_stop(self) -> None:
        if self._background.running:
            self._end("Stopped.")
        else:
            self._start()

    def _start(self) -> None:
        self._searches += 1
        puzzle, found = self._document.puzzle, self.found
        seed = self._document.session.settings.seed + self._searches
        options = self._symmetry, self.most_words.value(), self.keep_blocks.isChecked()

        def work(task: Task) -> str:
            monitor, before = task.monitor(), len(found)
            with suppress(GaveUp):
                scores = lexicon_for(puzzle, monitor.poll).scores
                every = suggestions(puzzle, *options, seed, monitor)
                new = (g for g in every if not any(fills.same_grid(g, old) for old, _ in found))
                for grid in islice(new, _AT_A_TIME):
                    found.append((grid, fills.quality(grid, scores.listed)))
            if len(found) - before == _AT_A_TIME:
                return ""
            return "The search gave up. Allowing more words, or a lower score, may help."

        self._background.start(work, self._end, self._fail)
        self._timer.start()
        self.search.setText("&Stop")
        self._catch_up()

    def _fail(self, error: PuzzleError) -> None:
        self._end("")
        self.status.setText(f"No pattern can be suggested: {error}.")

    def _end(self, why: str) -> None:
        self._background.cancel()
        self._timer.stop()
        # A cancelled worker may yet add to the old list.
        self.found = list(self.found)
        self.search.setText("Find &More")
        self._catch_up(why)

    def _catch_up(self, why: str = "Searching…") -> None:
        for grid, quality in self.found[self.list.count() :]:
            blocks = grid.cells.count(BLOCK) - len(grid.voids)
            text = f"{counted(len(grid.layout.slots), 'word')}, {counted(blocks, 'block')}"
            text += f"\n{str(quality).capitalize()}" if quality else ""
            self.list.addItem(QListWidgetItem(self._picture(grid), text))
        if self.list.currentRow() < 0:
            self.list.setCurrentRow(0)
        self.use.setEnabled(self.list.count() > 0)
        self.use.setDefault(True)
        self.status.setText(f"{counted(self.list.count(), 'pattern')} found and filled. {why}")

    def _picture(self, grid: Crossword) -> QIcon:
        ratio = self.devicePixelRatioF()
        picture = QPixmap(QSize(_SIDE, _SIDE) * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(theme().paper)
        drawing = GridDrawing(QRectF(0, 0, _SIDE, _SIDE), grid, theme())
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for layer in (drawing.paper, drawing.locks, drawing.lines, drawing.letters):
                layer(painter)
        icon = QIcon(picture)
        icon.addPixmap(picture, QIcon.Mode.Selected)
        return icon

    def _use(self) -> None:
        grid = self.found[self.list.currentRow()][0]
        self._document.edit(grid.replace(clues=self._document.puzzle.clues), "Use the Pattern")
        self.accept()


def _about(puzzle: Crossword, symmetry: str) -> str:
    entries = len(locked_entries(puzzle))
    text = f"Locked entries: {entries or 'none'}. Blocks, as under Setup: {symmetry.lower()}. "
    if fills.lettered(puzzle) - puzzle.locked:
        text += "Letters that are not locked are replaced; Undo brings them back."
    return text.strip()
