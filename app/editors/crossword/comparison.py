"""The two encodings of one puzzle, side by side."""

from typing import Any

import msgspec
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QHeaderView, QWidget

from app.running.background_task import BackgroundTask
from app.running.tasks import Task
from app.running.verdict import duration, verdict
from app.widgets.controls import column, label, row, table_view
from app.widgets.table_model import LazyTable
from app.widgets.text_size import scaled
from puzzles import PuzzleError
from puzzles.crossword.kind import KIND
from puzzles.crossword.puzzle import ENCODINGS, Crossword
from puzzles.kind import Encoding
from solver import ALGORITHMS, Monitor, Settings
from solver.auto.preferences import PreferenceAdviser

TIME_LIMIT = 10.0
MEASURES = (
    "Variables",
    "Domain sizes",
    "Mean domain size",
    "Constraints",
    "Binary constraints",
    "Largest arity",
    "Outcome",
    "Nodes",
    "Dead ends",
    "Time",
)


def _plainly(encoding: Encoding[Any]) -> None:
    """Auto's probing for well-scored words would take time that no node accounts for."""
    if isinstance(encoding.model.adviser, PreferenceAdviser):
        encoding.model.adviser = encoding.model.adviser.plain


def measure(puzzle: Crossword, settings: Settings, task: Task) -> list[str]:
    """One column of the table. Indexing the words is done first, so that neither pays for it."""
    encoding: Encoding[Any] = KIND.encode(puzzle, task.monitor())
    sizes = [len(variable.values) for variable in encoding.model.variables] or [0]
    arities = [len(constraint.scope) for constraint in encoding.model.constraints]
    answer = KIND.solve(puzzle, settings, Monitor(should_stop=task.should_stop, keep=1), _plainly)
    return [
        f"{len(encoding.model.variables):,}",
        " to ".join(f"{size:,}" for size in sorted({min(sizes), max(sizes)})),
        f"{sum(sizes) / len(sizes):,.0f}",
        f"{len(arities):,}",
        f"{arities.count(2):,}",
        f"{max(arities, default=0):,}",
        verdict(answer),
        f"{answer.stats.nodes:,}",
        f"{answer.stats.backtracks + answer.stats.backjumps:,}",
        duration(answer.stats.seconds),
    ]


class _Table(LazyTable):
    headings = ("", "Primal: words in slots", "Dual: letters in cells")

    def __init__(self) -> None:
        super().__init__()
        self.results: list[list[str]] = []

    def text(self, row: int, column: int) -> str:
        columns = [MEASURES, *self.results]
        return columns[column][row] if column < len(columns) else "…"


class Comparison(QDialog):
    """It solves the puzzle in each encoding in turn, and fills in the table as it goes."""

    def __init__(self, parent: QWidget, puzzle: Crossword, settings: Settings) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare Encodings")
        self._puzzle, self._background = puzzle, BackgroundTask(self)
        self.algorithm = QComboBox()
        self.algorithm.setToolTip("Auto, or the algorithm chosen in the Algorithm dock")
        self.algorithm.setAccessibleName("Algorithm")
        self._choices = [Settings(limit=settings.limit, seed=settings.seed), settings]
        self.algorithm.addItem(ALGORITHMS["auto"].title)
        if settings.algorithm != "auto":
            self.algorithm.addItem(f"{ALGORITHMS[settings.algorithm].title}, as set in the dock")
        self.table = _Table()
        view = table_view("The two encodings")
        view.setModel(self.table)
        view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        view.setMinimumSize(
            scaled(600), view.verticalHeader().defaultSectionSize() * (len(MEASURES) + 2)
        )
        self.note = label(f"Each search stops after {TIME_LIMIT:g} s.", muted=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        top = row(label("Solve with"), self.algorithm, None)
        self.setLayout(column(top, view, row(self.note, buttons), margin=10, spacing=8))
        self.algorithm.currentIndexChanged.connect(self._restart)
        self.finished.connect(lambda: self._background.cancel())
        self._restart()

    def _restart(self) -> None:
        self.table.results = []
        self._next()

    def _next(self, result: list[str] | None = None) -> None:
        results = self.table.results
        results += [result] if result else []
        self.table.reshape(len(MEASURES))
        if len(results) < len(ENCODINGS):
            puzzle = self._puzzle.replace(encoding=ENCODINGS[len(results)])
            chosen = self._choices[self.algorithm.currentIndex()]
            settings = msgspec.structs.replace(chosen, timeout=TIME_LIMIT)
            self._background.start(
                lambda task: measure(puzzle, settings, task), self._next, self._fail
            )

    def _fail(self, error: PuzzleError) -> None:
        self.note.setText(f"They cannot be compared: {error}.")
