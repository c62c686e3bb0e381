"""The button with which a dock copies or saves its table."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QToolButton

from app.export.tables import TABLE_FORMATS, Rows, save_table
from app.running.tasks import Task
from app.widgets import dialogs
from app.widgets.controls import action
from app.widgets.text_size import (
    follow_text_size,
    scaled,
)
from app.widgets.theme import icon
from puzzles import PuzzleError

RowMaker = Callable[[Task], Rows]


class TableButton(QToolButton):
    """`prepare` notes what is on show, and returns what makes its rows on another thread."""

    def __init__(self, title: str, prepare: Callable[[], RowMaker]) -> None:
        super().__init__(autoRaise=True)
        self._title, self._prepare = title, prepare
        self.setIcon(icon("export-variant"))
        follow_text_size(self, lambda: self.setIconSize(QSize(scaled(16), scaled(16))))
        self.setToolTip("Copy or export as Markdown, CSV or LaTeX")
        self.setAccessibleName(f"Copy or export the {title.lower()}")
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.copy_as = {
            name: action(self, f"Copy as {name}", partial(self._copy, name))
            for name in TABLE_FORMATS
        }
        self.export = action(self, "Export…", self._export)
        menu = QMenu(self)
        menu.addActions(list(self.copy_as.values()))
        menu.addSeparator()
        menu.addAction(self.export)
        self.setMenu(menu)

    def _copy(self, name: str) -> None:
        rows, write = self._prepare(), TABLE_FORMATS[name].write
        self._start(lambda task: write(rows(task)), QGuiApplication.clipboard().setText)

    def _export(self) -> None:
        rows = self._prepare()
        formats = {name: (each.suffix,) for name, each in TABLE_FORMATS.items()}

        def write(path: Path) -> None:
            self._start(lambda task: save_table(path, rows(task)), lambda nothing: None)

        dialogs.export_as(self, self._title, dict(formats), write)

    def _start(self, work: Callable[[Task], object], use: Callable[[str], object]) -> None:
        waiting = dialogs.Waiting(self, f"Writing out the {self._title.lower()}…")

        def done(made: str) -> None:
            waiting.finish()
            use(made)

        def failed(error: PuzzleError) -> None:
            waiting.finish()
            dialogs.tell(self, "It could not be exported.", str(error))

        task = Task(work, done, failed)
        waiting.canceled.connect(task.cancel)
        waiting.canceled.connect(waiting.finish)
        self.destroyed.connect(task.cancel)
