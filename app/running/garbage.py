"""Collects garbage on the GUI thread alone."""

import gc

from PySide6.QtCore import QObject, QTimer


class GarbageCollector(QObject):
    """It runs from a timer, since a collection that a worker happened to start could destroy Qt
    objects on the wrong thread."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        gc.disable()
        self._ticks = 0
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    def _collect(self) -> None:
        self._ticks += 1
        if self._ticks == 5:
            # What start-up made lives for good. Setting it aside keeps full collections short.
            gc.freeze()
        # Little and often: left for seconds, a search's young events take many frames to scan.
        gc.collect(2 if self._ticks % 600 == 0 else 1 if self._ticks % 10 == 0 else 0)
