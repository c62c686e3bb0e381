"""Draws the merged tree of two searches."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPolygonF

from app.history.merged.layout import Box, Layout
from app.history.merged.pair import LETTERS
from app.history.merged.tree import SHARED, Reason
from app.history.tree import caption
from app.side_by_side.marks import draw_letter, draw_node, owner_colour
from app.widgets.marks import draw_jump, font, pen
from app.widgets.theme import Theme
from solver.events import DeadEnd, Try

ROW = 29
_HEIGHT = 17
_CENTRE = Qt.AlignmentFlag.AlignCenter


def column_width(layout: Layout) -> float:
    """From a sample of the whole tree, so that it stays the same at every step."""
    tree, measure = layout.tree, QFontMetricsF(font(11)).horizontalAdvance
    model = tree.searches[0].history.model
    sample = range(0, len(tree), len(tree) // 200 + 1)
    return min(max(measure(f"{caption(model, tree.event(n))}…0") for n in sample) + 16, 170)


class MergedDrawing:
    """`current` is the node of each search. A triangle stands for the nodes counted under it."""

    def __init__(
        self, layout: Layout, column: float, current: Sequence[int], parting: int | None
    ) -> None:
        self.layout, self.tree, self.column = layout, layout.tree, column
        self.current, self.parting = current, parting
        self.position = 0
        self._model = self.tree.searches[0].history.model
        self._numbers = {self.tree.partings[index].first: index + 1 for index in layout.page}
        self._on_path: set[Box] = set()
        for node in current:
            box: Box | None = layout.box_of[node]
            while box is not None:
                self._on_path.add(box)
                box = box.parent

    def rect(self, box: Box) -> QRectF:
        return QRectF(box.column * self.column, box.depth * ROW, self.column - 8, _HEIGHT)

    def bounds(self) -> QRectF:
        columns = max(box.column for box in self.layout.boxes) + 1
        bottom = max(box.depth * ROW + (46 if box.folded else 30) for box in self.layout.boxes)
        return QRectF(-28, -14, columns * self.column + 52, bottom + 14)

    def pinned(self, visible: QRectF) -> dict[Box, QRectF]:
        """The boxes of the current path that are out of sight on the left, at the view's edge."""
        box, rects = self.layout.box_of[max(self.current)].parent, {}
        while box is not None:
            if (rect := self.rect(box)).left() < visible.left() + 4:
                rects[box] = rect.translated(visible.left() + 4 - rect.left(), 0)
            box = box.parent
        return rects

    def box_at(self, point: QPointF, visible: QRectF) -> Box | None:
        for box, rect in self.pinned(visible).items():
            if rect.contains(point):
                return box
        for box in self.layout.boxes:
            if self.rect(box).adjusted(-3, -3, 3, ROW if box.folded else 3).contains(point):
                return box
        return None

    def caption(self, box: Box) -> str:
        """For a run of siblings, from the first to the last."""
        tree, last = self.tree, box.end - 1
        text = caption(self._model, tree.event(box.first))
        if tree.end[box.first] == box.end:
            return text
        while tree.parent[last] != tree.parent[box.first]:
            last = tree.parent[last]
        event = tree.event(last)
        if not isinstance(event, Try):
            return f"{text}…"
        between = "," if tree.end[box.first] == last else "…"
        return f"{text}{between}{self._model.variables[event.variable].label(event.value)}"

    def draw(self, painter: QPainter, visible: QRectF, colours: Theme) -> None:
        around = visible.adjusted(-self.column, -2 * ROW, self.column, ROW)
        rows = [b for b in self.layout.boxes if around.top() <= b.depth * ROW <= around.bottom()]
        for box in sorted(rows, key=lambda box: box in self._on_path):
            self._edge(painter, box, colours)
        self._jump(painter, colours)
        for box in rows:
            if around.intersects(self.rect(box)):
                self._box(painter, box, colours)
        for box, rect in self.pinned(visible).items():
            painter.fillRect(rect.adjusted(-4, -6, 4, 6), colours.paper)
            self._label(painter, box, rect, colours)
        for side, node in enumerate(self.current):
            rect = self.rect(self.layout.box_of[node])
            painter.setPen(pen(colours.current, 2.5))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(rect.adjusted(-2, -2, 2, 2), 5, 5)
            left = rect.right() - 8 if side else rect.left() - 6
            draw_letter(painter, QRectF(left, rect.top() - 10, 14, 14), side, colours)

    def _edge(self, painter: QPainter, box: Box, colours: Theme) -> None:
        if box.parent is None:
            return
        above, rect = self.rect(box.parent), self.rect(box)
        bend, start, x = rect.top() - 6, above.center().x(), rect.center().x()
        painter.setPen(pen(colours.ink, 1.6) if box in self._on_path else pen(colours.muted, 0.8))
        corners = [(start, above.bottom()), (start, bend), (x, bend), (x, rect.top())]
        painter.drawPolyline(QPolygonF([QPointF(*corner) for corner in corners]))

    def _label(self, painter: QPainter, box: Box, rect: QRectF, colours: Theme) -> None:
        visited = self.tree.position(box.first) <= self.position
        draw_node(painter, rect, self.layout.owner(box), colours, visited)
        painter.setFont(font(11))
        painter.setPen(colours.ink)
        elide = painter.fontMetrics().elidedText
        text = elide(self.caption(box), Qt.TextElideMode.ElideRight, int(rect.width() - 2))
        painter.drawText(rect, _CENTRE, text)

    def _box(self, painter: QPainter, box: Box, colours: Theme) -> None:
        self._label(painter, box, self.rect(box), colours)
        if box.folded:
            self._fold(painter, box, self.layout.owner(box), colours)
        elif not box.children:
            self._outcome(painter, box, colours)
        if (number := self._numbers.get(box.first)) is not None:
            self._number(painter, box, number, colours)

    def _outcome(self, painter: QPainter, box: Box, colours: Theme) -> None:
        search, node = self.tree.visit(box.first)
        solved = self.tree.has_solution(box.first, box.end)
        if solved or search.failure[node]:
            painter.setFont(font(10))
            painter.setPen(colours.answer if solved else colours.failure)
            under = self.rect(box).translated(0, _HEIGHT - 3)
            painter.drawText(under, _CENTRE, "✓" if solved else "✕")

    def _fold(self, painter: QPainter, box: Box, owner: int, colours: Theme) -> None:
        rect, colour = self.rect(box), owner_colour(owner, colours)
        apex = QPointF(rect.center().x(), rect.bottom())
        painter.setPen(pen(colour))
        painter.setBrush(colours.tint(colour, 0.2 if owner == SHARED else 0.7))
        painter.drawPolygon(QPolygonF([apex, apex + QPointF(12, 9), apex + QPointF(-12, 9)]))
        size = box.end - box.first
        text = f"{size:,}" if owner == SHARED else f"{size:,} {LETTERS[owner]}"
        painter.setFont(font(11 if size < 100_000 else 9, bold=owner != SHARED))
        painter.setPen(colour)
        under = QRectF(rect.left() - 6, rect.bottom() + 10, rect.width() + 12, 14)
        painter.drawText(under, _CENTRE, text)
        if self.tree.has_solution(box.first, box.end):
            painter.setPen(colours.answer)
            painter.drawText(apex + QPointF(13, 10), "✓")
        # Partings of another page are folded in with the shared nodes around them.
        for side, count in enumerate(self.tree.counts(box.first, box.end)[:SHARED]):
            if count and owner == SHARED:
                left = apex.x() + (4 if side else -12)
                draw_letter(painter, QRectF(left, apex.y() + 2, 8, 8), side, colours)

    def _number(self, painter: QPainter, box: Box, number: int, colours: Theme) -> None:
        rect, text = self.rect(box), f"#{number}"
        painter.setFont(font(9, bold=True))
        width = painter.fontMetrics().horizontalAdvance(text) + 4
        tag = QRectF(rect.center().x() - width / 2, rect.top() - 11, width, 10)
        painter.fillRect(tag, colours.paper)
        painter.setPen(owner_colour(self.tree.owner[box.first], colours))
        painter.drawText(tag, _CENTRE | Qt.TextFlag.TextDontClip, text)

    def _jump(self, painter: QPainter, colours: Theme) -> None:
        """That of the parting on show: from the saver's last node, up to where it resumes."""
        parting = None if self.parting is None else self.tree.partings[self.parting]
        if parting is None or parting.reason is not Reason.JUMP:
            return
        event = self.tree.searches[parting.saver].history.event(parting.cause)
        assert isinstance(event, DeadEnd)
        target = origin = self.layout.box_of[self.current[parting.saver]]
        while target.parent is not None and target.depth > event.target_depth:
            target = target.parent
        below, above = self.rect(origin), self.rect(target)
        start = QPointF(below.left(), below.center().y())
        end = QPointF(above.left() - 1, above.center().y())
        control = QPointF(min(start.x(), end.x()) - 34, (start.y() + end.y()) / 2)
        draw_jump(painter, start, end, colours, control=control, width=2)
