"""One background task at a time, on behalf of a widget."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from app.running.tasks import Task
from puzzles import PuzzleError


class BackgroundTask:
    """A task is cancelled when another takes its place, or when its owner is destroyed."""

    def __init__(self, owner: QObject) -> None:
        self._task: Task | None = None
        owner.destroyed.connect(lambda: self.cancel())

    @property
    def running(self) -> bool:
        return self._task is not None

    def start(
        self,
        work: Callable[[Task], Any],
        on_done: Callable[[Any], object],
        on_error: Callable[[PuzzleError], object] = lambda error: None,
    ) -> None:
        def finish(deliver: Callable[[Any], object], outcome: Any) -> None:
            self._task = None
            deliver(outcome)

        self.cancel()
        self._task = Task(work, lambda got: finish(on_done, got), lambda e: finish(on_error, e))

    def cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()
        self._task = None
