"""What the benchmarks of the window share."""

import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer

from app.application import create_application
from app.documents.document import Document
from app.editors.base import Editor
from app.running.playback import FULL_SPEED
from app.window.main import MainWindow
from puzzles.kind import Puzzle
from solver import Settings


@contextmanager
def open_window() -> Iterator[MainWindow]:
    """The real window at 1280×720, with none of the user's preferences."""
    application = create_application()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(QSettings(f"{folder}/preferences.ini", QSettings.Format.IniFormat))
        window.show()
        try:
            yield window
        finally:
            for editor in window.tabs.editors():
                window.tabs.remove(window.tabs.indexOf(editor))
            window.close()
            application.processEvents()


def watch_with_all_docks(window: MainWindow, puzzle: Puzzle, settings: Settings) -> Editor:
    """A new tab at the first step of a search, set to full speed, with the graph in sight too."""
    editor = window.tabs.add(Document(puzzle, "Benchmark", settings=settings))
    graph = window.docks.docks[window.docks.panel("Constraint graph")]
    window.removeDockWidget(graph)
    window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, graph)
    graph.show()
    editor.session.set_speed(FULL_SPEED)
    editor.session.step()
    wait(2)
    return editor


def wait(seconds: float, until: Callable[[], object] | None = None) -> float:
    """Run the event loop for this long, or until a condition holds. Returns the time taken."""
    loop, timer, started = QEventLoop(), QTimer(), time.perf_counter()
    # Polling would itself take time from a search, so it is done only for a condition.
    timer.setInterval(2 if until else round(seconds * 1000))

    def check() -> None:
        if until is None or until() or time.perf_counter() - started >= seconds:
            loop.quit()

    timer.setTimerType(Qt.TimerType.PreciseTimer)
    timer.timeout.connect(check)
    timer.start()
    loop.exec()
    timer.stop()
    return time.perf_counter() - started


def resident_megabytes() -> float:
    """Linux only."""
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024
