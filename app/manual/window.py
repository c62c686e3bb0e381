"""The manual's window: its pages in a list, one of them to read, and a search of them all."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QKeySequence, QTextCursor
from PySide6.QtWidgets import QLineEdit, QListWidget, QWidget

from app.manual.pages import Location, contents
from app.manual.view import PageView
from app.widgets.controls import action, column, label, row, tool_button
from app.widgets.screen import fit_on_screen
from app.widgets.text_size import follow_text_size, scaled, text_scale

_Key = QKeySequence.StandardKey


class ManualWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.view = PageView()
        self.pages = QListWidget()
        self.pages.setAccessibleName("Pages")
        self.pages.setWordWrap(True)
        self.pages.setSpacing(2)
        self.pages.addItems([page.title for page in contents()])
        self.pages.currentRowChanged.connect(self._open)
        follow_text_size(self, lambda: self.pages.setFixedWidth(scaled(190)))
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the manual")
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        self.found = label(muted=True)
        self.back = action(self, "Back", self.view.backward, _Key.Back, "arrow-left")
        self.forward = action(self, "Forward", self.view.forward, _Key.Forward, "arrow-right")
        self.addActions(
            [
                action(self, "Search", self.search.setFocus, _Key.Find),
                action(self, "Close", self.close, "Ctrl+W Esc"),
            ]
        )
        tools = row(tool_button(self.back), tool_button(self.forward), self.search, self.found)
        self.setLayout(column(tools, row(self.pages, self.view), margin=6))
        self.view.moved.connect(self._show_place)
        self._show_place()
        self.view.setFocus()
        self.resize(QSize(1020, 760) * text_scale())
        fit_on_screen(self, placed=False)

    def _show_place(self) -> None:
        page = self.view.page
        self.setWindowTitle(f"{page.title} — Backjump Manual")
        self.back.setEnabled(bool(self.view.behind))
        self.forward.setEnabled(bool(self.view.ahead))
        with QSignalBlocker(self.pages):
            self.pages.setCurrentRow(contents().index(page) if page in contents() else -1)

    def _open(self, place: int) -> None:
        if place >= 0:
            self.view.go_to(Location(contents()[place].path))
            self.view.find(self.search.text())

    def _matches(self) -> list[int]:
        wanted = self.search.text().casefold()
        return [place for place, page in enumerate(contents()) if wanted in page.text.casefold()]

    def _filter(self, text: str) -> None:
        matches = self._matches()
        with QSignalBlocker(self.pages):
            for place in range(self.pages.count()):
                self.pages.setRowHidden(place, place not in matches)
        self.found.setText("" if matches else "No page has that.")
        if text:
            self.view.moveCursor(QTextCursor.MoveOperation.Start)
            self.view.find(text)

    def _find_next(self) -> None:
        """On this page, or else on the next that has it."""
        if self.search.text() and not self.view.find(self.search.text()) and self._matches():
            later = [place for place in self._matches() if place > self.pages.currentRow()]
            self._open((later or self._matches())[0])


def show_manual(parent: QWidget) -> None:
    """There is one, which keeps its place while closed."""
    window = parent.findChild(ManualWindow) or ManualWindow(parent)
    window.show()
    window.raise_()
    window.activateWindow()
