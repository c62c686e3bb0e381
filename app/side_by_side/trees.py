"""The trees of the two searches: merged, or apart where their orders differ."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QSizePolicy, QWidget

from app.docks.tree.panel import TreeCanvas
from app.export.pictures import Picture, export_drawing
from app.history.merged import wording
from app.history.merged.layout import MOST_UNFOLDED
from app.history.merged.pair import LETTERS
from app.history.merged.tree import SHARED
from app.running.paired_session import PairedSession
from app.side_by_side.canvas import MergedCanvas
from app.side_by_side.marks import draw_letter, draw_node
from app.widgets.controls import action, column, row, tool_button
from app.widgets.marks import font
from app.widgets.theme import PRINT, Theme, theme

_KEY = ((SHARED, "both visit"), (0, "only A visits"), (1, "only B visits"))
_FOLDS = "A triangle counts the nodes of its box and below. Click to go there."
_LINE = 22


def _draw_key(painter: QPainter, corner: QPointF, height: float, colours: Theme) -> float:
    """Returns where it ends on the right."""
    left, measure = corner.x(), painter.fontMetrics().horizontalAdvance
    for owner, text in _KEY:
        box = QRectF(left, corner.y() + height * 0.2, height * 1.1, height * 0.6)
        draw_node(painter, box, owner, colours, True)
        painter.setPen(colours.ink)
        words = QRectF(box.right() + 5, corner.y(), measure(text) + 14, height)
        painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, text)
        left = words.right()
    return left


class _Key(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Key to the merged tree")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 6)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            left = _draw_key(painter, QPointF(2, 0), self.height(), theme())
            rest = QRectF(self.rect()).adjusted(left + 6, 0, 0, 0)
            if self.fontMetrics().horizontalAdvance(_FOLDS) <= rest.width():
                painter.setPen(theme().muted)
                painter.drawText(rest, Qt.AlignmentFlag.AlignVCenter, _FOLDS)


class Trees(QWidget):
    def __init__(self, session: PairedSession) -> None:
        super().__init__()
        self._session = session
        self.names: Sequence[str] = ()
        self.merged = MergedCanvas(session)
        self.apart = TreeCanvas(), TreeCanvas()
        for side, canvas in enumerate(self.apart):
            canvas.setAccessibleName(f"Search tree of {LETTERS[side]}")
            canvas.sought.connect(partial(self._seek, side))
        self._key = _Key()
        self.fold = QCheckBox("&Fold subtrees")
        self.fold.setChecked(True)
        self.fold.setToolTip(f"A merged tree of up to {MOST_UNFOLDED:,} nodes can be shown whole")
        self.fold.toggled.connect(self.refresh)
        self.export = action(self, "Export the Tree…", self._export, None, "export-variant")
        tools = (
            action(self, "Zoom Out", lambda: self._zoom(0.8), None, "magnify-minus-outline"),
            action(self, "Zoom In", lambda: self._zoom(1.25), None, "magnify-plus-outline"),
            action(self, "Show the Whole Tree", self._fit, None, "fit-to-screen-outline"),
            action(self, "Follow the Searches", self.follow, None, "crosshairs-gps"),
            self.export,
        )
        bar = row(self._key, None, self.fold, *map(tool_button, tools), spacing=0)
        bar.setStretch(0, 1)
        layout = column(bar, row(self.merged, *self.apart, spacing=6), spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def refresh(self) -> None:
        session, pair = self._session, self._session.pair
        apart = pair is not None and pair.tree is None
        tree = None if pair is None else pair.tree
        self.fold.setEnabled(apart or (tree is not None and len(tree) <= MOST_UNFOLDED))
        self.export.setEnabled(pair is not None)
        for each in (self.merged, self._key):
            each.setVisible(not apart)
        self.merged.fold = self.fold.isChecked()
        self.merged.refresh()
        for side, canvas in enumerate(self.apart):
            canvas.setVisible(apart)
            canvas.fold = self.fold.isChecked()
            if pair is not None and apart:
                canvas.show_moment(pair.searches[side].history, session.moments[side])
            else:
                canvas.show_moment(None, None)

    def follow(self) -> None:
        for canvas in self._canvases():
            canvas.reframe()

    def _canvases(self) -> Sequence[MergedCanvas | TreeCanvas]:
        return self.apart if self.merged.isHidden() else [self.merged]

    def _zoom(self, factor: float) -> None:
        for canvas in self._canvases():
            canvas.zoom_by(factor)

    def _fit(self) -> None:
        for canvas in self._canvases():
            canvas.fit_all()

    def _seek(self, side: int, step: int) -> None:
        if self._session.pair is not None:
            self._session.seek(self._session.pair.alignment.position(side, step))

    def _export(self) -> None:
        pictures = [picture for each in self._canvases() if (picture := each.picture())]
        if (pair := self._session.pair) is not None:
            account = f"{wording.summary(pair)} {self._session.cuts}".strip()
            export_drawing(self, _titled(pictures, self.names, account), "Two searches")


def _titled(pictures: list[Picture], names: Sequence[str], account: str) -> Picture:
    """The trees in a row, under the account and the names: a slide has nothing else to tell it."""
    measure = QFontMetricsF(font(13)).horizontalAdvance
    name_widths = [measure(name) + 2 * _LINE for name in names]
    merged = len(pictures) == 1
    second = name_widths[0] if merged else max(name_widths[0], pictures[0].bounds.width())
    lefts = (0, second)[: len(pictures)]
    top = _LINE * (3.4 if merged else 2.4)
    right = lefts[-1] + pictures[-1].bounds.width()
    width = max(right, second + name_widths[1], measure(account) + 8)

    def draw(painter: QPainter) -> None:
        painter.setFont(font(13))
        painter.setPen(PRINT.ink)
        painter.drawText(QPointF(0, 15), account)
        for side, left in enumerate((0, second)):
            draw_letter(painter, QRectF(left, _LINE + 2, 18, 18), side, PRINT)
            painter.drawText(QPointF(left + _LINE + 2, _LINE + 16), names[side])
        if merged:
            _draw_key(painter, QPointF(0, 2 * _LINE + 2), _LINE, PRINT)
        for left, picture in zip(lefts, pictures, strict=True):
            painter.save()
            painter.translate(QPointF(left, top) - picture.bounds.topLeft())
            picture.draw(painter)
            painter.restore()

    return Picture(QRectF(0, 0, width, top + max(each.bounds.height() for each in pictures)), draw)
