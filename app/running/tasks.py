"""Work that runs on a QThread, so that the window stays responsive."""

import threading
from collections.abc import Callable
from functools import cache
from time import perf_counter
from typing import Any, ClassVar

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, Qt, QThread

from puzzles import PuzzleError
from solver import Monitor, Stats
from solver.result import GaveUp

_not_drawing = threading.Event()
_not_drawing.set()


class Task(QThread):
    """Runs `work(task)` and hands its result, or its `PuzzleError`, back on the GUI thread.

    `work` must touch no widget. Any other exception is raised again on the GUI thread, after
    `on_error` has had the chance to tidy up.
    """

    _running: ClassVar[set["Task"]] = set()

    def __init__(
        self,
        work: Callable[["Task"], Any],
        on_done: Callable[[Any], object],
        on_error: Callable[[PuzzleError], object] = lambda error: None,
    ) -> None:
        super().__init__()
        self.stopping = threading.Event()
        self._work, self._on_done, self._on_error = work, on_done, on_error
        self._wanted = True
        self._result: Any = None
        self._error: BaseException | None = None
        self.finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._running.add(self)
        self.start()

    def run(self) -> None:
        try:
            self._result = self._work(self)
        except BaseException as error:
            self._error = error

    def should_stop(self, stats: Stats | None = None) -> bool:
        """For the work to call often. It waits while the window draws a frame."""
        _not_drawing.wait(0.1)
        return self.stopping.is_set()

    def monitor(self) -> Monitor:
        """A monitor for the engine that obeys `stop` and `cancel`."""
        return Monitor(should_stop=self.should_stop)

    def stop(self) -> None:
        """Ask the work to end early. Whatever it then returns is still delivered."""
        self.stopping.set()

    def cancel(self) -> None:
        """Ask the work to end, and deliver nothing."""
        self._wanted = False
        self.stop()

    @classmethod
    def all_finished(cls) -> bool:
        return not cls._running

    @classmethod
    def finish_all(cls) -> None:
        """Cancel every task and wait for its thread, before the application exits."""
        for task in cls._running:
            task.cancel()
        _not_drawing.set()
        for task in cls._running:
            task.wait()

    def _deliver(self) -> None:
        self.wait()
        self._running.discard(self)
        self.deleteLater()
        error = self._error
        if not self._wanted:
            return
        if error is None:
            self._on_done(self._result)
        elif isinstance(error, PuzzleError):
            self._on_error(error)
        elif isinstance(error, GaveUp):
            self._on_error(PuzzleError(str(error)))
        else:
            self._on_error(PuzzleError(f"an unexpected error: {error!r}"))
            raise error


def run_and_wait(work: Callable[[], object]) -> None:
    """Do work off the GUI thread, keeping the window drawn but deaf. Raises its `PuzzleError`."""
    loop, errors = QEventLoop(), list[PuzzleError]()

    def failed(error: PuzzleError) -> None:
        errors.append(error)
        loop.quit()

    task = Task(lambda task: work(), lambda result: loop.quit(), failed)
    # A cancelled task delivers nothing.
    task.destroyed.connect(loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if errors:
        raise errors[0]


def hold_tasks_for_a_frame() -> None:
    """Keep tasks off the interpreter lock until the repaints now pending are done.

    Beside a busy thread, every Python callback of a repaint would wait for its turn.
    """
    _holder().hold()


def seconds_held() -> float:
    """How long tasks have been held for frames, in all."""
    return _holder().seconds


class _Holder(QObject):
    def __init__(self) -> None:
        super().__init__()
        self.seconds = 0.0
        self._since = 0.0

    def hold(self) -> None:
        if _not_drawing.is_set():
            self._since = perf_counter()
            _not_drawing.clear()
        # Qt posts its repaints at low priority. Lower still, this comes after them.
        QCoreApplication.postEvent(self, QEvent(QEvent.Type.User), -100)

    def customEvent(self, event: QEvent) -> None:
        if not _not_drawing.is_set():
            self.seconds += perf_counter() - self._since
            _not_drawing.set()


_holder = cache(_Holder)
