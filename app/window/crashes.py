"""An unexpected exception, on any thread, is logged and shown, and the application carries on."""

import logging
import sys
import threading
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from app import __version__
from app.widgets import dialogs


class CrashReporter(QObject):
    """Each fault is reported once, or one in a repaint would come back with its own message."""

    _caught = Signal(str)

    def __init__(self, window: QWidget, log: Path) -> None:
        super().__init__(window)
        self._window, self._log = window, log
        self._seen: set[object] = set()
        # Queued, so that the message opens on the GUI thread and outside whatever failed.
        self._caught.connect(self._show, Qt.ConnectionType.QueuedConnection)
        sys.excepthook = self._handle
        threading.excepthook = lambda hook: self._handle(*hook[:3])

    def _handle(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        place = (kind, *[(frame.filename, frame.lineno) for frame in traceback.extract_tb(trace)])
        if place in self._seen:
            return
        self._seen.add(place)
        report = "".join(traceback.format_exception(kind, error, trace))
        if sys.stderr is not None:
            sys.stderr.write(report)
        where = "They could not be written to the log."
        with suppress(OSError):
            self._write(report)
            where = f"They are in {self._log}"
        self._caught.emit(
            f"{kind.__name__}: {str(error)[:500]}\n\nDetails help to mend it. {where}"
        )

    def _write(self, report: str) -> None:
        self._log.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(self._log, maxBytes=2**20, backupCount=1, encoding="utf-8")
        handler.setFormatter(logging.Formatter(f"%(asctime)s Backjump {__version__}\n%(message)s"))
        handler.emit(logging.makeLogRecord({"msg": report}))
        handler.close()

    def _show(self, detail: str) -> None:
        dialogs.tell(self._window, "Something went wrong. Your puzzles are still open.", detail)
