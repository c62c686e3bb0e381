"""Starts the Qt application."""

import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QSettings, QStandardPaths, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from app import __version__
from app.running.garbage import GarbageCollector
from app.running.tasks import Task
from app.widgets import plot
from app.window.crashes import CrashReporter
from app.window.main import MainWindow
from app.window.recovery import Recovery
from puzzles import PuzzleError
from resources import resource

_SETTLED_MS = 1000


class Application(QApplication):
    file_opened = Signal(object)
    """The path of a file that the system wants opened. That is how macOS passes a double click."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_opened.emit(Path(event.file()))
            return True
        return super().event(event)


def run_application(files: Sequence[str]) -> int:
    displays = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    if sys.platform == "linux" and not any(map(os.environ.get, displays)):
        raise PuzzleError("there is no display for the window; `backjump solve FILE` needs none")
    application = create_application()
    window = MainWindow(QSettings())
    data = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppDataLocation))
    CrashReporter(window, data / "errors.log")
    recovery = Recovery(window.tabs, data / "recovery")
    signal.signal(signal.SIGINT, lambda *_: window.close())
    application.file_opened.connect(window.files.open_path)
    window.show()
    for file in files:
        window.files.open_path(Path(file))
    QTimer.singleShot(0, recovery.offer)
    QTimer.singleShot(_SETTLED_MS, plot.preload)
    status = application.exec()
    Task.finish_all()
    recovery.close()
    return status


def create_application() -> Application:
    application = Application(["backjump"])
    application.setOrganizationName("Backjump")
    application.setApplicationName("Backjump")
    application.setApplicationVersion(__version__)
    application.setStyle("Fusion")
    application.setDesktopFileName("backjump")
    application.setWindowIcon(QIcon(str(resource("icon.svg"))))
    GarbageCollector(application)
    # Beside a busy worker, the GUI thread would otherwise wait 5 ms for each turn.
    sys.setswitchinterval(0.0005)
    return application
