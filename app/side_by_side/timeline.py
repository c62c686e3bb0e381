"""The one timeline of two searches, and the commands that move along it."""

from functools import partial

from PySide6.QtCore import QRectF, QSignalBlocker, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QComboBox, QSlider, QWidget

from app.history.merged import wording
from app.history.merged.tree import MergedTree
from app.running.paired_session import PairedSession
from app.side_by_side.marks import owner_colour
from app.widgets.controls import action, column, label, row, tool_button, tooltip
from app.widgets.readout import Readout
from app.widgets.theme import theme

_SPEEDS = (1, 3, 12, 50, 200, 1000, 10_000)
_MOST_BANDS = 400


class _Slider(QSlider):
    """Partings are bands: above the groove where only A goes on, and below it where only B does."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.tree: MergedTree | None = None
        self.setAccessibleName("Timeline")
        self.setToolTip("Drag to move both searches. The bands are where they part.")
        self.setMinimumHeight(26)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        partings = [] if self.tree is None else self.tree.partings
        scale = (self.width() - 15) / max(self.maximum(), 1)
        with QPainter(self) as painter:
            for each in partings[:: len(partings) // _MOST_BANDS + 1]:
                top, width = 0 if each.saver else self.height() - 5, each.stop - each.start
                band = QRectF(7 + each.start * scale, top, max(width * scale, 1), 5)
                painter.fillRect(band, owner_colour(1 - each.saver, theme()))


class Timeline(QWidget):
    def __init__(self, session: PairedSession) -> None:
        super().__init__()
        self._session = session
        step, part = self._step, self._part
        self.run = action(self, "Run", session.run, "F5", "play")
        self.pause = action(self, "Pause", session.pause, "F6", "pause")
        self.back = action(self, "Back", partial(step, -1), "F7", "step-backward")
        self.step = action(self, "Step", partial(step, 1), "F8", "step-forward")
        self.earlier = action(
            self, "Previous Parting", partial(part, False), "Shift+F9", "skip-previous"
        )
        self.later = action(self, "Next Parting", partial(part, True), "F9", "call-split")
        tip = "End searches that are still going, and show them as far as they have got"
        self.stop = action(self, "Stop", session.stop, "Esc", "stop", tip)
        commands = self.run, self.pause, self.back, self.step, self.earlier, self.later, self.stop
        self.addActions(commands)
        self.speed = QComboBox()
        self.speed.setAccessibleName("Speed")
        self.speed.addItems([f"{each:,}/s" for each in _SPEEDS])
        self.speed.setCurrentIndex(_SPEEDS.index(int(session.speed)))
        self.speed.currentIndexChanged.connect(self._set_speed)
        self.sentence = Readout("How the searches stand", scale=1.12)
        self.slider = _Slider()
        self.slider.valueChanged.connect(session.seek)
        wordless = self.pause, self.earlier
        buttons = [tool_button(each, text=each not in wordless) for each in commands]
        controls = row(*buttons, self.slider, label(" Speed "), self.speed, spacing=2)
        controls.setStretch(len(buttons), 1)
        self.setLayout(column(self.sentence, controls, spacing=2))

    def refresh(self) -> None:
        session = self._session
        self.run.setEnabled(session.end > 0 and not session.playing)
        self.pause.setEnabled(session.playing)
        self.back.setEnabled(session.position > 0)
        self.step.setEnabled(session.position < session.end)
        self.earlier.setEnabled(session.neighbouring_parting(False) is not None)
        self.later.setEnabled(session.neighbouring_parting(True) is not None)
        self.stop.setEnabled(session.searching or session.playing)
        self.slider.tree = None if session.pair is None else session.pair.tree
        self.slider.setEnabled(session.end > 0)
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, session.end)
            self.slider.setPageStep(max(session.end // 20, 1))
            self.slider.setValue(session.position)
        self.slider.update()
        pair = session.pair
        self.sentence.setText("" if pair is None else wording.standing(pair, session.position))
        self.sentence.setToolTip(tooltip(self.sentence.text()))

    def _step(self, steps: int) -> None:
        self._session.seek(self._session.position + steps)

    def _part(self, forwards: bool) -> None:
        if (index := self._session.neighbouring_parting(forwards)) is not None:
            self._session.go_to_parting(index)

    def _set_speed(self, index: int) -> None:
        self._session.speed = _SPEEDS[index]
