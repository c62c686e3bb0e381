"""The table and the run-time distribution of a comparison."""

import html
from collections.abc import Sequence
from math import ceil, floor, inf, log10
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from app.running.comparison import HEADINGS, Contestant
from app.running.naming import configuration_name
from app.widgets.plot import Plot
from app.widgets.table_model import LazyTable
from app.widgets.theme import SERIES, theme

SORT_ROLE = int(Qt.ItemDataRole.UserRole)
# Five dashes and eight symbols, so forty curves differ with no help from colour.
_DASHES: tuple[list[float], ...] = ([], [4, 2], [1, 2], [5, 2, 1, 2], [9, 3])
_SYMBOLS = ("o", "s", "t", "d", "+", "t1", "x", "star")
_LONGEST_NAME = 48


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


def _line(index: int) -> QPen:
    line = QPen(_colour(index), 2)
    line.setCapStyle(Qt.PenCapStyle.FlatCap)
    line.setCosmetic(True)
    if dashes := _DASHES[index % len(_DASHES)]:
        line.setDashPattern(dashes)
    return line


class ResultsTable(LazyTable):
    headings = HEADINGS

    def __init__(self) -> None:
        super().__init__()
        self.contestants: Sequence[Contestant] = ()
        self._cells: list[tuple[str, ...]] = []

    def show(self, contestants: Sequence[Contestant]) -> None:
        self.contestants, self._cells = contestants, [each.cells() for each in contestants]
        self.reshape(len(contestants))

    def text(self, row: int, column: int) -> str:
        return self._cells[row][column] if row < len(self._cells) else ""

    def style(self, row: int, column: int, role: int) -> Any:
        if role == SORT_ROLE and row < len(self.contestants):
            return self._key(row, column)
        return _colour(row) if (role, column) == (Qt.ItemDataRole.DecorationRole, 0) else None

    def _key(self, row: int, column: int) -> Any:
        contestant = self.contestants[row]
        if column < 2:
            return (self.text(row, 0), contestant.finished)[column]
        middle = contestant.median(("nodes", "moves", "seconds")[column - 2])
        return inf if middle is None else float(middle)


class DistributionPlot(Plot):
    """The share of runs finished against their cost. The key names each curve, beside the plot."""

    def __init__(self) -> None:
        super().__init__("Run-time distribution")
        self.legend: Any = None

    def show_results(self, contestants: Sequence[Contestant], measure: str) -> None:
        if not self.started and not any(each.trials for each in contestants):
            return
        item = self.item
        item.clear()
        self._empty_legend()
        moves = any(each.moves for each in contestants)
        unit = measure if moves or measure == "seconds" else "nodes"
        item.setLogMode(x=True)
        item.setLabels(bottom=unit, left="% finished")
        item.getAxis("bottom").enableAutoSIPrefix(False)
        item.setYRange(0, 100)
        # A cost of nothing has no place on a logarithmic axis.
        least = 1e-5 if measure == "seconds" else 1
        curves = [
            [(max(cost, least), 100 * share) for cost, share in each.distribution(measure)]
            for each in contestants
        ]
        costs = [cost for curve in curves for cost, _ in curve] or [1]
        start, end = min(costs), 2 * max(costs)
        item.getAxis("bottom").setTicks([log_ticks(start, end)])
        for index, (contestant, curve) in enumerate(zip(contestants, curves, strict=True)):
            # One that never finished lies along the bottom.
            name = configuration_name(contestant.settings)
            self._draw(index, name, curve or [(start, 0.0)], end)
        self.legend.setMaximumHeight((self.fontMetrics().height() + 8) * len(curves))

    def _draw(self, index: int, name: str, curve: list[tuple[float, float]], end: float) -> None:
        import pyqtgraph

        xs, ys = [curve[0][0]], [0.0]
        for cost, share in curve:
            xs += [cost, cost]
            ys += [ys[-1], share]
        symbol, colour = _SYMBOLS[index % len(_SYMBOLS)], _colour(index)
        marks = {"symbol": symbol, "symbolSize": 9, "symbolPen": colour, "symbolBrush": colour}
        self.item.plot([*xs, end], [*ys, ys[-1]], pen=_line(index))
        # Curves that reach the top run together there, so each is also marked half way up.
        marked = [(xs[0], ys[2] / 2), *curve[:: len(curve) // 12 + 1], curve[-1]]
        self.item.plot(*map(list, zip(*marked, strict=True)), pen=None, **marks)
        sample = pyqtgraph.PlotDataItem([0], [0], pen=_line(index), **marks)
        name = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        self.legend.addItem(sample, html.escape(name))

    def _empty_legend(self) -> None:
        import pyqtgraph

        if self.legend is None:
            self.legend = pyqtgraph.LegendItem(verSpacing=-4, frame=False)
            self.legend.setEnabled(False)
            self.item.layout.addItem(self.legend, 2, 3)
        self.legend.clear()
        self.legend.setLabelTextColor(theme().ink)
        self.legend.setLabelTextSize(f"{self.fontInfo().pointSizeF():g}pt")
