"""The merged tree on a canvas that follows the timeline."""

from math import floor

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from app.export.pictures import Picture
from app.history.merged import wording
from app.history.merged.layout import Layout
from app.history.merged.tree import SHARED
from app.running.paired_session import PairedSession
from app.side_by_side.drawing import ROW, MergedDrawing, column_width
from app.widgets.canvas import DescribedCanvas
from app.widgets.text_size import text_scale
from app.widgets.theme import PRINT, theme
from puzzles.english import counted, listed

_OWNERS = ("only in A", "only in B", "in both")


class MergedCanvas(DescribedCanvas):
    def __init__(self, session: PairedSession) -> None:
        super().__init__()
        self.setAccessibleName("Merged search tree")
        self.drawing: MergedDrawing | None = None
        self.fold = True
        self._session = session
        self._shown: object = None
        self._rows = 0

    def refresh(self) -> None:
        session, old = self._session, self.drawing
        tree = None if session.pair is None else session.pair.tree
        if tree is None:
            self.drawing = self._shown = None
        else:
            current = [tree.node_at(side, m.step) for side, m in enumerate(session.moments)]
            near = max(tree.partings_by(session.position) - 1, 0)
            parting = tree.parting_at(session.position)
            if self._shown != (shown := (tree, current, near, parting, self.fold)):
                layout = Layout(tree, current, near, parting, self.fold)
                if old is None or old.tree is not tree:
                    self.automatic, self._rows = True, tree.height + 1
                column = old.column if old and old.tree is tree else column_width(layout)
                self._shown, self.drawing = shown, MergedDrawing(layout, column, current, parting)
            assert self.drawing is not None
            self.drawing.position = session.position
        self.update()

    def placeholder(self) -> str:
        return "" if self.drawing else self._session.notice or " "

    def frame(self) -> None:
        """It moves by part of a screen at a time, so that the tree holds still while stepping."""
        if (drawing := self.drawing) is None:
            return
        scale = text_scale()
        whole_height = self.height() / (self._rows * ROW + 28)
        self.zoom = min(whole_height, 1.7 * scale) if whole_height >= 0.75 * scale else scale
        width, height = self.width() / self.zoom, self.height() / self.zoom
        bounds = drawing.bounds()
        # In a parting, the search that goes on is at the later node.
        at = drawing.rect(drawing.layout.box_of[max(drawing.current)]).center()
        left = bounds.left() + max(0, floor(at.x() / width * 3) - 1) * width / 3
        top = bounds.top()
        if self._rows * ROW + 27 > height:
            top += max(0, floor(at.y() / height * 4) - 2) * height / 4
        self.offset = QPointF(-left, -top) * self.zoom

    def fit_all(self) -> None:
        if self.drawing is not None:
            self.show_whole(self.drawing.bounds())

    def picture(self) -> Picture | None:
        if (drawing := self.drawing) is None:
            return None
        bounds = drawing.bounds()
        return Picture(bounds, lambda painter: drawing.draw(painter, bounds, PRINT))

    def draw(self, painter: QPainter, visible: QRectF) -> None:
        if self.drawing is not None:
            self.drawing.draw(painter, visible, theme())

    def clicked(self, point: QPointF) -> None:
        """Go to a node, or to the start of a parting that is not the one on show."""
        if (drawing := self.drawing) is None or (
            box := drawing.box_at(point, self._visible())
        ) is None:
            return
        tree, self.automatic = drawing.tree, True
        shared = drawing.layout.owner(box) == SHARED
        if shared or (index := tree.parting_of(box.first)) == drawing.parting:
            self._session.seek(tree.position(box.first))
        else:
            self._session.go_to_parting(index)

    def describe(self, point: QPointF) -> str:
        if (drawing := self.drawing) is None or (
            box := drawing.box_at(point, self._visible())
        ) is None:
            return ""
        tree, lines = drawing.tree, [drawing.caption(box)]
        if box.first:
            counts = zip(tree.counts(box.first, box.end), _OWNERS, strict=True)
            parts = [f"{counted(count, 'node')} {owner}" for count, owner in counts if count]
            lines[0] += f", under {wording.place(tree, tree.parent[box.first])}"
            lines.append(f"From here down: {listed(parts)}.")
        if drawing.layout.owner(box) != SHARED:
            lines.append(wording.parting_sentence(tree, tree.parting_of(box.first)))
        return "\n".join([*lines, "Click to go there."])

    def _visible(self) -> QRectF:
        return QRectF(self.to_scene(QPointF()), self.to_scene(QPointF(self.width(), self.height())))
