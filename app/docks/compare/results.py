"""The table and the run-time distribution of a comparison."""

from collections.abc import Sequence
from math import ceil, floor, inf, log10
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from app.running.comparison import Contestant, describe
from app.running.verdict import duration
from app.widgets.plot import Plot
from app.widgets.table_model import LazyTable
from app.widgets.theme import SERIES, theme

SORT_ROLE = int(Qt.ItemDataRole.UserRole)
_LINES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)
_SYMBOLS = "ostd+xph"
# Where a cost of nothing goes on a logarithmic axis.
_LEAST = {"steps": 1, "seconds": 1e-5}


def _colour(index: int) -> QColor:
    # The last of the series, yellow, is too faint for a thin line.
    colours = (*SERIES[:-1], theme().ink)
    return colours[index % len(colours)]


def log_ticks(start: float, end: float) -> list[tuple[float, str]]:
    """Few enough to be read. Left to itself, the axis labels every digit of every decade."""
    powers = range(floor(log10(start)), ceil(log10(end)) + 1)
    digits = (1, 2, 5) if len(powers) <= 4 else (1,)
    marks = [digit * 10.0**power for power in powers for digit in digits]
    return [(log10(mark), f"{mark:,.5f}".rstrip("0").rstrip(".")) for mark in marks]


class ResultsTable(LazyTable):
    headings = ("#", "Configuration", "Finished", "Median steps", "Median time")

    def __init__(self) -> None:
        super().__init__()
        self.contestants: Sequence[Contestant] = ()

    def show(self, contestants: Sequence[Contestant]) -> None:
        self.contestants = contestants
        self.reshape(len(contestants))

    def text(self, row: int, column: int) -> str:
        if row >= len(self.contestants):
            return ""
        contestant, key = self.contestants[row], self._key(row, column)
        if column < 2:
            return str(key)
        if not contestant.trials:
            return ""
        if column == 2:
            return f"{contestant.finished} of {len(contestant.trials)}"
        return "gave up" if key == inf else f"{key:,.0f}" if column == 3 else duration(key)

    def style(self, row: int, column: int, role: int) -> Any:
        if role == SORT_ROLE and row < len(self.contestants):
            return self._key(row, column)
        return _colour(row) if (role, column) == (Qt.ItemDataRole.DecorationRole, 0) else None

    def _key(self, row: int, column: int) -> Any:
        contestant = self.contestants[row]
        if column < 3:
            return (row + 1, describe(contestant.settings), contestant.finished)[column]
        middle = contestant.median("steps" if column == 3 else "seconds")
        return inf if middle is None else float(middle)


class DistributionPlot(Plot):
    """The share of runs finished against their cost. Each line has its number and its own dash."""

    def __init__(self) -> None:
        super().__init__("Run-time distribution")

    def show_results(self, contestants: Sequence[Contestant], measure: str) -> None:
        if not self.started and not any(each.trials for each in contestants):
            return
        item = self.item
        item.clear()
        legend = item.addLegend(offset=(-4, -4), verSpacing=-6, labelTextSize="8pt")
        legend.setLabelTextColor(theme().ink)
        legend.setBrush(theme().tint(theme().ink, 0.04))
        item.setLogMode(x=True)
        item.setLabels(bottom="steps" if measure == "steps" else "seconds", left="% finished")
        item.getAxis("bottom").enableAutoSIPrefix(False)
        item.setYRange(0, 100)
        curves = [
            [
                (max(cost, _LEAST[measure]), 100 * share)
                for cost, share in each.distribution(measure)
            ]
            for each in contestants
        ]
        # Lines run on to the right, under the legend, at the share that they reached.
        costs = [cost for curve in curves for cost, _ in curve] or [1]
        start, end = min(costs), 30 * max(costs)
        item.getAxis("bottom").setTicks([log_ticks(start, end)])
        for index, curve in enumerate(curves):
            # One that never finished lies along the bottom.
            curve = curve or [(start, 0)]
            xs, ys = [curve[0][0]], [0.0]
            for cost, share in curve:
                xs += [cost, cost]
                ys += [ys[-1], share]
            line = QPen(_colour(index), 2, _LINES[index % len(_LINES)])
            line.setCosmetic(True)
            item.plot([*xs, end], [*ys, ys[-1]], pen=line)
            item.plot(
                [cost for cost, _ in curve],
                [share for _, share in curve],
                pen=None,
                symbol=_SYMBOLS[index % len(_SYMBOLS)],
                symbolSize=7,
                symbolPen=_colour(index),
                symbolBrush=_colour(index),
                name=f"#{index + 1}",
            )
