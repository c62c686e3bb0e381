"""The clues as a player reads them: two lists beside the grid, and the current one above it."""

from functools import partial
from math import ceil

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QLabel,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTextEdit,
    QWidget,
)

from app.documents.document import Document
from app.editors.crossword.play_grid import PlayGrid
from app.widgets.controls import column, label, tooltip
from app.widgets.text_size import (
    fix_height_in_lines,
    follow_text_size,
    scaled,
    set_relative_font,
)
from app.widgets.theme import theme
from puzzles.crossword import Crossword, links, player_view
from puzzles.crossword.layout import DIRECTIONS, Direction

_Index = QModelIndex | QPersistentModelIndex
_DONE, _CROSSING = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_MOST_INTRO_LINES = 4
_WRAP = Qt.TextFlag.TextWordWrap


class Intro(QTextEdit):
    """The intro and the notes, above the puzzle. Past a few lines, it scrolls."""

    def __init__(self, document: Document[Crossword]) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self._document = document
        self.setAccessibleName("The puzzle's intro and notes")
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        follow_text_size(self, self._fit)
        for signal in (document.edited, document.mode_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        text = "\n".join(player_view.notes(self._document.puzzle)) * self._document.playing
        if self.toPlainText() != text:
            self.setPlainText(text)
        if self.parent() is not None or not text:
            self.setVisible(bool(text))

    def _fit(self) -> None:
        most = _MOST_INTRO_LINES * self.fontMetrics().height() + self.document().documentMargin()
        height = self.document().size().height()
        # A little over the limit is better than a scroll bar for half a line.
        fits = height <= most + self.fontMetrics().height()
        self.setFixedHeight(ceil(height if fits else most) + 2 * self.frameWidth())


class CurrentClue(QLabel):
    """Its height is fixed, so that the grid stays put from one clue to the next."""

    def __init__(self, document: Document[Crossword], grid: PlayGrid) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True, indent=6)
        self._grid = grid
        self.setAccessibleName("The current clue")
        set_relative_font(self, 1.25, bold=True)
        fix_height_in_lines(self, 2, 2)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for signal in (grid.moved, document.edited):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        slot = self._grid.slot
        parts = player_view.clue_at(self._grid.puzzle, slot) if slot else ()
        self.setText(": ".join(filter(None, parts)))
        self.setToolTip(tooltip(self.text()))


def _number_and_text(index: _Index) -> tuple[str, str]:
    """A number such as "1/3" is too wide for the margin, which then has only its first part."""
    label, text = index.data().split(". ", 1)
    first, slash, _ = label.partition("/")
    return f"{first}.", f"({label}) {text}" if slash else text


class _ClueRow(QStyledItemDelegate):
    """A number, a clue and a tick. Qt's own wrapping cuts some clues short."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    @property
    def _indent(self) -> int:
        return self._view.fontMetrics().horizontalAdvance("000. ")

    def _text_box(self, row: QRect) -> QRect:
        return row.adjusted(self._indent, 2, -scaled(14), 0)

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        width = self._view.viewport().width()
        box, (_, clue) = self._text_box(QRect(0, 0, width, 9999)), _number_and_text(index)
        return QSize(width, self._view.fontMetrics().boundingRect(box, _WRAP, clue).height() + 4)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        colours, row = theme(), option.rect
        number, clue = _number_and_text(index)
        painter.save()
        if selected := option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(row, colours.tint(colours.accent, 0.3))
        if index.data(_CROSSING):
            painter.fillRect(row.left(), row.top(), 3, row.height(), colours.accent)
        painter.setPen(colours.muted if index.data(_DONE) and not selected else colours.ink)
        right = Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextDontClip
        painter.drawText(QRect(row.left(), row.top() + 2, self._indent - 4, 99), right, number)
        painter.drawText(self._text_box(row), _WRAP, clue)
        if index.data(_DONE):
            painter.drawText(row.adjusted(0, 2, -2, 0), right, "✓")
        painter.restore()


class ClueLists(QWidget):
    """The cursor's clue is selected, the one across it is barred, and full ones are ticked."""

    def __init__(self, document: Document[Crossword], grid: PlayGrid) -> None:
        super().__init__()
        self._document, self._grid = document, grid
        self._lines: dict[Direction, dict[int, tuple[str, str]]] = {way: {} for way in DIRECTIONS}
        self._following = False
        self.lists = {way: self._list(way) for way in DIRECTIONS}
        layout = column(margin=2, spacing=2)
        for way, view in self.lists.items():
            layout.addWidget(label(way.title(), scale=1.08, bold=True))
            layout.addWidget(view)
        self.setLayout(layout)
        for signal in (
            document.edited,
            document.mode_changed,
            document.coaching.changed,
            grid.moved,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def _list(self, direction: Direction) -> QListWidget:
        view = QListWidget()
        view.setWordWrap(True)
        view.setItemDelegate(_ClueRow(view))
        view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        view.setAccessibleName(f"{direction.title()} clues")
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.setResizeMode(QListWidget.ResizeMode.Adjust)
        view.setMinimumHeight(40)
        view.currentRowChanged.connect(partial(self._chosen, direction))
        for signal in (view.itemClicked, view.itemActivated):
            signal.connect(partial(self._take_up, direction))
        return view

    def _chosen(self, direction: Direction, row: int) -> None:
        if not self._following and row >= 0:
            cell = list(self._lines[direction])[row]
            if slot := self._document.puzzle.layout.slot_at.get((cell, direction)):
                self._grid.go_to(slot)

    def _take_up(self, direction: Direction, item: QListWidgetItem) -> None:
        self._chosen(direction, self.lists[direction].row(item))
        self._grid.setFocus()

    def _refresh(self) -> None:
        if not self._document.playing:
            return
        puzzle = self._document.puzzle
        self._following = True
        for direction, lines in player_view.clue_lists(puzzle).items():
            if lines != self._lines[direction]:
                self._lines[direction] = lines
                self.lists[direction].clear()
                self.lists[direction].addItems(
                    [f"{label}. {text}" for label, text in lines.values()]
                )
            self._mark(direction)
        self._following = False

    def _mark(self, direction: Direction) -> None:
        view, grid = self.lists[direction], self._grid
        slot_at, letters = grid.puzzle.layout.slot_at, grid.visible()
        here = slot_at.get((grid.cell, direction))
        chains = links.chains(grid.puzzle)
        view.clearSelection()
        for row, cell in enumerate(self._lines[direction]):
            item, slot = view.item(row), slot_at.get((cell, direction))
            cells = (
                [c for part in chains.get(slot.place, (slot,)) for c in part.cells] if slot else []
            )
            done = bool(cells) and all(letters[each] and each not in grid.wrong for each in cells)
            current = here is not None and here.cells[0] == cell
            item.setData(_DONE, done)
            item.setData(_CROSSING, current)
            if current:
                view.setCurrentItem(item)
                item.setSelected(here == grid.slot)
                view.scrollToItem(item)
