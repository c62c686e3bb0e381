"""The plots of h and of the temperature."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from app.docks.progress import sampled_steps, short_numbers
from app.running.playback import Playback
from app.widgets.controls import column
from app.widgets.plot import Plot, curve_pen
from app.widgets.readout import Readout
from app.widgets.text_size import scaled
from app.widgets.theme import theme
from solver.local.events import Best, Population, Position


class Curves(QWidget):
    """Both run along the timeline's steps, with a line at the step on show."""

    def __init__(self) -> None:
        super().__init__()
        self.h = _Chart("h against steps")
        self.temperature = _Chart("Temperature against steps")
        self.temperature.caption.setText("Temperature T")
        layout = column(self.h, self.temperature, spacing=2)
        layout.setStretch(0, 3)
        layout.setStretch(1, 2)
        self.setLayout(layout)
        self.show_playback(None)

    def show_playback(self, playback: Playback | None) -> None:
        history = None if playback is None else playback.history
        points = []
        if playback is not None and history is not None:
            events = ((step, history.event(step)) for step in sampled_steps(playback))
            points = [(s, e) for s, e in events if isinstance(e, Position) and type(e) is not Best]
        means = [(step, _mean(event)) for step, event in points if isinstance(event, Population)]
        heats = [
            (step, heat)
            for step, event in points
            if not means and (heat := getattr(event, "temperature", None)) is not None
        ]
        caption = "h of the best (solid) and the mean (dashed)" if means else "h, step by step"
        waiting = "h is plotted once there is a start." if playback else "Run or Step plots h here."
        self.h.caption.setText(caption if points else waiting)
        self.h.draw(playback, [(step, event.h) for step, event in points], means)
        self.temperature.setVisible(bool(heats))
        self.temperature.draw(playback, heats, [])


def _mean(event: Population) -> float:
    return sum(member.h for member in event.members) / len(event.members)


class _Chart(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.caption = Readout(f"Key to the plot of {name}", muted=True, scale=0.9)
        self.plot = Plot(name, axis_width=34)
        self.points: list[tuple[int, float]] = []
        self._items: list[Any] = []
        layout = column(self.caption, self.plot, spacing=1)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def draw(
        self,
        playback: Playback | None,
        solid: list[tuple[int, float]],
        dashed: list[tuple[int, float]],
    ) -> None:
        self.points = solid
        if self.plot.started:
            self.plot.item.setVisible(bool(solid))
        if playback is None or not solid:
            return
        item, colours = self.plot.item, theme()
        if not self._items:
            self._items = [item.plot(), item.plot(), item.addLine(x=0)]
            for side in ("left", "bottom"):
                item.getAxis(side).tickStrings = short_numbers
        main, second, cursor = self._items
        line, dashes = curve_pen(colours.accent), curve_pen(colours.conflict, Qt.PenStyle.DashLine)
        for curve, points, pen in ((main, solid, line), (second, dashed, dashes)):
            # A line through one point would show nothing.
            dots = {"symbol": "o" if len(points) < 25 else None, "symbolPen": None}
            xs, ys = [x for x, _ in points], [y for _, y in points]
            curve.setData(xs, ys, pen=pen, symbolSize=scaled(4), symbolBrush=colours.accent, **dots)
        cursor.setPen(curve_pen(colours.current))
        cursor.setValue(playback.step)
        heights = [y for _, y in solid + dashed]
        first, ends = solid[0][0], (min(0, *heights), max(heights) or 1)
        # pyqtgraph's own ticks run into each other on a low plot.
        ticks = [[(y, f"{y:.3g}") for y in ends]] if self.plot.height() < scaled(90) else None
        item.getAxis("left").setTicks(ticks)
        item.setRange(
            xRange=(first, max(playback.furthest, first + 10)),
            yRange=ends,
        )
