"""Text boxes that edit one field of the puzzle as it is typed, so that Save never misses any."""

from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QPlainTextEdit

from app.widgets.text_size import fix_height_in_lines


class TextBox(QPlainTextEdit):
    """It calls `edited` for the user's changes only."""

    def __init__(self, name: str, hint: str, edited: Callable[[str], object], lines: int = 0):
        super().__init__(placeholderText=hint, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.setToolTip(hint)
        self.setMinimumHeight(30)
        if lines:
            fix_height_in_lines(self, lines, 12)
        self.textChanged.connect(lambda: edited(self.toPlainText()))

    def show_text(self, text: str) -> None:
        if text != self.toPlainText():
            self.blockSignals(True)
            self.setPlainText(text)
            self.blockSignals(False)


class TextLine(QLineEdit):
    def __init__(self, name: str, edited: Callable[[str], object]) -> None:
        super().__init__(placeholderText=name)
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.textEdited.connect(edited)

    def show_text(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
            self.setCursorPosition(0)
