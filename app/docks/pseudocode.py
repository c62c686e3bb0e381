"""The Pseudocode dock: the algorithm chosen, with the line that the search is at."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import QTextEdit

from app.docks.base import Panel, Place
from app.history.pseudocode import Line, pseudocode, tags_at
from app.widgets.controls import column
from app.widgets.theme import theme
from solver import Settings

_NONE = (
    "Auto is in no textbook: it combines many techniques, and picks among them as it goes. "
    "Choose another algorithm to follow its pseudocode."
)


class PseudocodePanel(Panel):
    """The line is underlined as well as tinted."""

    title = "Pseudocode"
    place = Place.TOP_LEFT

    def __init__(self) -> None:
        super().__init__()
        self.text = QTextEdit(readOnly=True, tabChangesFocus=True)
        self.text.setAccessibleName("Pseudocode")
        self.text.setFrameShape(QTextEdit.Shape.NoFrame)
        self.lines: list[Line] = []
        self.current: list[int] = []
        self._settings: Settings | None = None
        self._shown: object = None
        self.setLayout(column(self.text))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self.refresh()

    def refresh(self) -> None:
        if self.session is None:
            return
        if self._settings is not self.session.settings:
            self._settings = self.session.settings
            self.lines = pseudocode(self._settings)
        moment = self.session.search
        tags = set() if moment is None else tags_at(moment)
        self.current = [place for place, line in enumerate(self.lines) if line.tags & tags]
        if self._shown != (shown := (self.lines, self.fontMetrics().height())):
            self._shown = shown
            self._write()
        self._mark()

    def _write(self) -> None:
        self.text.clear()
        cursor, step = self.text.textCursor(), self.fontMetrics().height() * 0.7
        for place, line in enumerate(self.lines):
            if place:
                cursor.insertBlock()
            block = QTextBlockFormat()
            # A line that wraps goes on further in than any that it governs.
            block.setLeftMargin(step * (line.indent + 1.6))
            block.setTextIndent(-step * 1.6)
            block.setBottomMargin(1)
            cursor.setBlockFormat(block)
            cursor.insertText(line.text)
        if not self.lines:
            self.text.setPlainText(_NONE)

    def _mark(self) -> None:
        marks, document = [], self.text.document()
        for place in self.current:
            mark = QTextEdit.ExtraSelection()
            mark.cursor = QTextCursor(document.findBlockByNumber(place))
            mark.cursor.movePosition(
                QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor
            )
            mark.format.setBackground(theme().tint(theme().current, 0.4))
            mark.format.setFontUnderline(True)
            marks.append(mark)
        self.text.setExtraSelections(marks)
        if marks:
            bar, layout = self.text.verticalScrollBar(), document.documentLayout()
            bottom = layout.blockBoundingRect(marks[-1].cursor.block()).bottom()
            bar.setValue(round(bottom - self.text.viewport().height() * 0.8))


PANEL = PseudocodePanel
