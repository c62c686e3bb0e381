"""A grid of puzzle pictures to choose from, for the gallery and for files of many puzzles."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QRect,
    QRectF,
    QSize,
    Qt,
)
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from app.editors import editor_for
from app.widgets.cached_layer import drawn_pixmap
from app.widgets.controls import tooltip
from app.widgets.marks import font, pen
from app.widgets.text_size import follow_text_size, text_scale
from app.widgets.theme import theme
from app.window.run_sketch import RunSketch, draw_sketch
from puzzles.kind import Puzzle

_PICTURE = QSize(172, 132)
_MOST_CACHED = 300
_NO_PARENT = QModelIndex()

Index = QModelIndex | QPersistentModelIndex


class Card(NamedTuple):
    """`puzzle` is None until it has been loaded. A `sketch` of a run is drawn in its place."""

    title: str
    summary: str
    puzzle: Puzzle | None
    sketch: RunSketch | None = None


class _Cards(QAbstractListModel):
    cards: Sequence[Card] = ()

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.cards)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        card = self.cards[index.row()]
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(f"{card.title}\n{card.summary}".strip())
        return card.title if role == Qt.ItemDataRole.DisplayRole else None


class _CardDelegate(QStyledItemDelegate):
    def __init__(self, model: _Cards, summary_lines: int) -> None:
        super().__init__(model)
        self._model = model
        self._size = _PICTURE + QSize(24, 44 + 15 * summary_lines)
        self._pictures: dict[tuple[object, ...], tuple[object, QPixmap]] = {}

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return self._size * text_scale()

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        card, colours, box = self._model.cards[index.row()], theme(), QRect(QPoint(), self._size)
        lit = option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver)
        painter.save()
        painter.translate(option.rect.topLeft())
        painter.scale(text_scale(), text_scale())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(colours.accent, 2) if lit else pen(colours.line))
        painter.setBrush(colours.paper)
        painter.drawRoundedRect(QRectF(box).adjusted(1.5, 1.5, -1.5, -1.5), 8, 8)
        if card.puzzle is not None:
            picture = self._picture(
                card.sketch or card.puzzle, painter.device().devicePixelRatioF() * text_scale()
            )
            painter.drawPixmap(box.left() + 12, box.top() + 10, picture)
        text = QRect(box.left() + 10, box.top() + _PICTURE.height() + 16, box.width() - 20, 18)
        painter.setFont(font(13, bold=True))
        painter.setPen(colours.ink)
        title = painter.fontMetrics().elidedText(
            card.title, Qt.TextElideMode.ElideRight, text.width()
        )
        painter.drawText(text, Qt.AlignmentFlag.AlignHCenter, title)
        painter.setFont(font(11))
        painter.setPen(colours.muted)
        text.setCoords(text.left(), text.bottom() + 2, text.right(), box.bottom() - 4)
        painter.drawText(
            text, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, card.summary
        )
        painter.restore()

    def _picture(self, subject: Puzzle | RunSketch, ratio: float) -> QPixmap:
        key = id(subject), id(theme()), ratio
        if key not in self._pictures:
            if len(self._pictures) >= _MOST_CACHED:
                self._pictures.clear()
            self._pictures[key] = subject, drawn_pixmap(_PICTURE, ratio, partial(_draw, subject))
        return self._pictures[key][1]


def _draw(subject: Puzzle | RunSketch, painter: QPainter) -> None:
    area = QRectF(0, 0, _PICTURE.width(), _PICTURE.height())
    if isinstance(subject, RunSketch):
        draw_sketch(painter, area, subject, theme())
    else:
        editor_for(subject).draw(painter, area, subject, theme(), None)


class CardView(QListView):
    def __init__(self, name: str, summary_lines: int = 0) -> None:
        super().__init__()
        self._cards = _Cards(self)
        self.setAccessibleName(name)
        self.setModel(self._cards)
        self.setItemDelegate(_CardDelegate(self._cards, summary_lines))
        self.setViewMode(QListView.ViewMode.IconMode)
        self.setMovement(QListView.Movement.Static)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setUniformItemSizes(True)
        self.setSpacing(5)
        self.setMouseTracking(True)
        self.setFrameShape(QListView.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)
        follow_text_size(self, self.doItemsLayout)

    def set_cards(self, cards: Sequence[Card]) -> None:
        if len(cards) == len(self._cards.cards):
            self._cards.cards = cards
            self.viewport().update()
            return
        self._cards.beginResetModel()
        self._cards.cards = cards
        self._cards.endResetModel()
