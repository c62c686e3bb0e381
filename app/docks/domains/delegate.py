"""Draws a row of the values table: the values left, with those pruned or tried struck out."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from app.docks.domains.tables import LISTED, ValuesTable
from app.history.moment import Moment
from app.widgets.marks import mark_role
from app.widgets.table_model import Index
from app.widgets.theme import theme

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class ValuesDelegate(QStyledItemDelegate):
    def __init__(self, table: ValuesTable) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        moment, row, colours = self._table.moment, index.row(), theme()
        if moment is None or row >= len(moment.model.variables):
            return
        painter.save()
        painter.setClipRect(option.rect)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, colours.tint(colours.accent, 0.2))
        if index.column() == 0:
            mark_role(painter, QRectF(option.rect), moment.role(row), colours)
        box = option.rect.adjusted(6, 0, -2, 0)
        if index.column() == 1 and len(moment.model.variables[row].values) <= LISTED:
            self._list_values(painter, box, moment, row)
        else:
            text = self._table.text(row, index.column())
            painter.setPen(colours.ink if moment.domains[row] else colours.failure)
            elided = option.fontMetrics.elidedText(text, Qt.TextElideMode.ElideRight, box.width())
            painter.drawText(box, _LEFT, elided)
        painter.restore()

    def _list_values(self, painter: QPainter, box: QRect, moment: Moment, row: int) -> None:
        variable, colours = moment.model.variables[row], theme()
        domain, fresh = moment.domains[row], moment.just_pruned.get(row, 0)
        tried, solved = self._table.tried(row)
        domain, fresh = domain & ~tried, fresh | tried
        wanted = self._table.filter.matches(variable)
        kept, struck = QFont(painter.font()), QFont(painter.font())
        kept.setBold(True)
        struck.setStrikeOut(True)
        painter.setFont(kept)
        measure, gone = painter.fontMetrics().horizontalAdvance, colours.tint(colours.ink, 0.45)
        values = [value for value in range(len(variable.values)) if wanted >> value & 1]
        if sum(measure(variable.label(value)) + 6 for value in values) > box.width():
            # Not all will fit, and those left matter most.
            values.sort(key=lambda value: not (domain | fresh) >> value & 1)
        for value in values:
            text, left = variable.label(value), domain >> value & 1
            painter.setFont(kept if left else struck)
            out = colours.answer if solved >> value & 1 else colours.failure
            painter.setPen(colours.ink if left else out if fresh >> value & 1 else gone)
            if measure(text) > box.width():
                painter.drawText(box, _LEFT, "…")
                return
            painter.drawText(box, _LEFT, text)
            box.setLeft(box.left() + measure(text) + 6)
