"""The Table page: the domains after each step, as in the lecture notes."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from PySide6.QtCore import QEvent, QModelIndex, Qt, Signal
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QWidget

from app.export.table_button import RowMaker, TableButton
from app.history.domain_table import MOST_ROWS, DomainTable, table_at
from app.history.moment import Moment
from app.widgets.controls import column, row, table_view
from app.widgets.readout import Readout
from app.widgets.table_model import LazyTable
from app.widgets.theme import theme
from solver import Variable
from solver.domains import full, members

_BACKGROUND = int(Qt.ItemDataRole.BackgroundRole)
# A cell that would have more characters than this gives a count and the first few values.
_LONGEST = 56
_MEASURED = 200
_MOST_LINES = 5


def cell_text(variable: Variable, domain: int, initials: bool = False) -> str:
    labels = list(map(variable.label, islice(members(domain), _LONGEST)))
    if initials:
        return "".join(label[0].upper() for label in labels) or "∅"
    if len(text := " ".join(labels)) <= _LONGEST or len(labels) == 1:
        return text or "none"
    return f"{domain.bit_count():,}: {text[: _LONGEST // 2].rpartition(' ')[0]} …"


class TextbookTable(LazyTable):
    """The value just tried is in brackets."""

    def __init__(self) -> None:
        super().__init__()
        self.table: DomainTable | None = None
        self.initials = False
        """Whether values are written as their first letters, such as RGB."""

    def show(self, table: DomainTable | None) -> None:
        self.table = table
        rows, columns = (0, 0) if table is None else (len(table.rows), len(table.model.variables))
        self.reshape(rows, columns)
        if columns:
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, rows - 1)
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, columns - 1)

    def heading(self, section: int, horizontal: bool) -> str:
        table = self.table
        if table is None or section >= len(table.model.variables if horizontal else table.rows):
            return ""
        return table.model.variables[section].name if horizontal else table.rows[section].label

    def text(self, row: int, column: int) -> str:
        if (table := self._holding(row, column)) is None:
            return ""
        text = cell_text(table.model.variables[column], table.cell(row, column)[0], self.initials)
        tried = table.rows[row].tried
        return f"[{text}]" if tried is not None and tried.variable == column else text

    def style(self, row: int, column: int, role: int) -> Any:
        if role != _BACKGROUND or (table := self._holding(row, column)) is None:
            return None
        (domain, assigned), step = table.cell(row, column), table.rows[row]
        if not domain or (step.rejected and step.tried and step.tried.variable == column):
            return theme().tint(theme().failure, 0.3)
        return theme().tint(theme().answer, 0.15) if assigned else None

    def _holding(self, row: int, column: int) -> DomainTable | None:
        table = self.table
        inside = table and row < len(table.rows) and column < len(table.model.variables)
        return table if inside else None


class TextbookPage(QWidget):
    """No cell is cut off. Values wrap, or go by their initials, to bring more into sight."""

    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.model = TextbookTable()
        self._fitted: object = None
        self._caveat = self._key = ""
        self._wraps = False
        self._followed = 0, 0
        self.view = view = table_view("Domains after each step")
        view.setModel(self.model)
        view.setShowGrid(True)
        view.setWordWrap(True)
        view.setAlternatingRowColors(False)
        view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        view.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().show()
        view.horizontalHeader().setStretchLastSection(False)
        view.horizontalHeader().setMinimumSectionSize(1)
        view.selectionModel().currentChanged.connect(self._pick)
        self.every_try = QCheckBox("Failed tries too")
        self.every_try.setToolTip("A row for every try so far, and not only for those that stand")
        self.note = Readout("What the table leaves out", muted=True)
        self.export = TableButton("Table", self._prepare)
        bar = row(self.every_try, self.note, self.export)
        bar.setContentsMargins(4, 0, 0, 0)
        self.setLayout(column(view, bar, spacing=0))

    def show_moment(self, moment: Moment | None, follow: int | None) -> None:
        """`follow` is the column to bring into sight, with the last row."""
        wanted, racing = self.every_try.isChecked(), moment is not None and moment.fleeting
        dropped = moment is not None and moment.past is not None and moment.past.start > 0
        table = None if moment is None else table_at(moment, wanted and not racing)
        self.model.show(table)
        self.export.setEnabled(table is not None)
        note = f"The first {MOST_ROWS:,} only" if table and table.cut_short else ""
        if wanted and (racing or dropped):
            note = "The start was dropped" if dropped else "Pause to see them"
        self._caveat = note
        self._fit()
        if table is not None and follow is not None:
            self._followed = len(table.rows) - 1, follow
            self._follow()

    def _follow(self) -> None:
        self.view.updateGeometries()
        self.view.scrollTo(self.model.index(*self._followed))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()
        self._follow()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._fit()

    def _fit(self) -> None:
        if (table := self.model.table) is None:
            return
        view, metrics = self.view, self.view.fontMetrics()
        bar = view.verticalScrollBar().sizeHint().width()
        room = self.width() - view.verticalHeader().sizeHint().width() - bar
        if self._fitted != (fitted := (table.model, room, view.font().toString())):
            self._fitted, variables = fitted, table.model.variables[:_MEASURED]
            lines, widths, self._key = _layout(variables, metrics, room)
            self.model.initials = bool(self._key)
            view.viewport().update()
            view.horizontalHeader().setDefaultSectionSize(max(widths, default=1))
            for place, width in enumerate(widths):
                view.setColumnWidth(place, width)
            view.verticalHeader().setDefaultSectionSize(lines * metrics.lineSpacing() + 6)
            self._wraps = lines > 1
        if self._wraps and len(table.rows) <= _MEASURED:
            view.resizeRowsToContents()
        self.note.setText(self._caveat or self._key)

    def _prepare(self) -> RowMaker:
        table = self.model.table
        assert table is not None
        return lambda task: table.texts(task.monitor().poll)

    def _pick(self, index: QModelIndex) -> None:
        self.picked.emit(index.column())


def _layout(
    variables: Sequence[Variable], metrics: QFontMetrics, room: int
) -> tuple[int, list[int], str]:
    """The lines of a row, the width of each column, and the key to initials if they are used."""
    for lines in range(1, _MOST_LINES + 1) if len(variables) * metrics.height() < room else ():
        if sum(widths := [_width(each, lines, metrics) for each in variables]) <= room:
            return lines, widths, ""
    kinds = {tuple(map(each.label, range(min(len(each.values), 9)))) for each in variables}
    words = kinds.pop() if len(kinds) == 1 else ()
    letters = "".join(word[0].upper() for word in words if len(word) > 1 and word[0].isalpha())
    if not 0 < len(words) == len(set(letters)) < 9:
        return 1, [_width(each, 1, metrics) for each in variables], ""
    measure, padding = metrics.horizontalAdvance, metrics.height() // 4 + 6
    widths = [max(map(measure, (each.name, letters, "[W]"))) + padding for each in variables]
    return 1, widths, ", ".join(map(" ".join, zip(letters, words, strict=True)))


def _width(variable: Variable, lines: int, metrics: QFontMetrics) -> int:
    """The least in which any of its domains fits on so many lines."""
    measure, padding = metrics.horizontalAdvance, metrics.height() // 2 + 4
    text = cell_text(variable, full(len(variable.values)))
    if text.endswith("…"):
        # A smaller domain may be written out in full, and so be longer.
        return max(measure(variable.name), measure(text) * (_LONGEST + 6) // len(text)) + padding
    words = text.split()
    width = max(measure(each) for each in (variable.name, "none", *(f"[{w}]" for w in words)))
    if lines == 1:
        return max(width, measure(text)) + padding
    while _lines(words, width, metrics) > lines:
        width += 4
    return width + padding


def _lines(words: list[str], width: int, metrics: QFontMetrics) -> int:
    count, line = 1, ""
    for word in words:
        if metrics.horizontalAdvance(line := f"{line} {word}".lstrip()) > width:
            count, line = count + 1, word
    return count
