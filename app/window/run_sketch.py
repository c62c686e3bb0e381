"""The real course of a local search, in small, for examples that share one puzzle."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from app.widgets.marks import font, pen
from app.widgets.theme import Theme
from puzzles import solve_puzzle
from puzzles.english import counted
from puzzles.kind import Puzzle
from solver import Monitor, Settings
from solver.events import Event
from solver.local.events import Best, Population, Position

_MOST_STEPS = 2000
_MOST_COLUMNS = 40


class RunSketch(NamedTuple):
    """At each step: h and, where there are such, each individual's h and the temperature."""

    h: list[float]
    members: list[list[float]]
    temperatures: list[float]
    moves: int
    solved: bool


def sketch_run(puzzle: Puzzle, settings: Settings, cancelled: Callable[[], bool]) -> RunSketch:
    """Too slow for the GUI thread."""
    seen: list[Position] = []

    def listen(event: Event) -> None:
        if isinstance(event, Position) and not isinstance(event, Best):
            seen.append(event)

    def should_stop(stats: object) -> bool:
        return cancelled() or len(seen) > _MOST_STEPS

    answer = solve_puzzle(puzzle, settings, Monitor(listen, should_stop))
    members = [[m.h for m in each.members] for each in seen if isinstance(each, Population)]
    heats = [heat for each in seen if (heat := getattr(each, "temperature", None)) is not None]
    return RunSketch(
        [each.h for each in seen], members, heats, answer.stats.steps, bool(answer.solutions)
    )


def draw_sketch(painter: QPainter, area: QRectF, sketch: RunSketch, colours: Theme) -> None:
    if not sketch.h:
        return
    plot, last = area.adjusted(20, 6, -6, -16), max(len(sketch.h) - 1, 1)
    highest = max([*sketch.h, *map(max, sketch.members)]) or 1

    def curve(heights: list[float], top: float) -> QPolygonF:
        return QPolygonF([at(step, height / top) for step, height in enumerate(heights)])

    def at(step: int, share: float) -> QPointF:
        return plot.bottomLeft() + QPointF(plot.width() * step / last, -plot.height() * share)

    painter.setPen(pen(colours.line))
    painter.drawPolyline(QPolygonF([plot.topLeft(), plot.bottomLeft(), plot.bottomRight()]))
    painter.setFont(font(10))
    painter.setPen(colours.muted)
    side, align = QRectF(area.left(), plot.top() - 5, 16, plot.height() + 11), Qt.AlignmentFlag
    for text, place in (
        (f"{highest:.0f}", align.AlignTop),
        ("h", align.AlignVCenter),
        ("0", align.AlignBottom),
    ):
        painter.drawText(side, align.AlignRight | place, text)
    length = counted(sketch.moves, "generation" if sketch.members else "move")
    painter.drawText(area, align.AlignRight | align.AlignBottom, length)

    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours.tint(colours.conflict, 0.7))
    for step in range(0, len(sketch.members), len(sketch.members) // _MOST_COLUMNS + 1):
        for h in set(sketch.members[step]):
            painter.drawEllipse(at(step, h / highest), 1.8, 1.8)
    if sketch.temperatures and not sketch.members:
        painter.setPen(pen(colours.current, 1.3, Qt.PenStyle.DashLine))
        painter.drawPolyline(curve(sketch.temperatures, max(sketch.temperatures) or 1))
    line = pen(colours.accent, 1.8 if last < 60 else 1)
    line.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setPen(line)
    painter.drawPolyline(curve(sketch.h, highest))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours.answer if sketch.solved else colours.failure)
    painter.drawEllipse(at(len(sketch.h) - 1, sketch.h[-1] / highest), 3.5, 3.5)
