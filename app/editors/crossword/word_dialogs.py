"""The dialogs for the user's own scores and bans: of one word, and of them all."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from app.editors.crossword import own_words
from app.editors.crossword.fields import TextBox
from app.widgets.controls import column, label, row
from puzzles import PuzzleError
from puzzles.crossword.word_list import fold, parse

HIGHEST_SCORE = 999_999


class ScoreDialog(QDialog):
    def __init__(self, parent: QWidget, word: str, score: int) -> None:
        super().__init__(parent)
        self.setWindowTitle("Add or Score a Word")
        self.word = QLineEdit(word, maxLength=200)
        self.score = QSpinBox(minimum=0, maximum=HIGHEST_SCORE, singleStep=5, value=score)
        self._buttons = _buttons(self)
        form = QFormLayout()
        form.addRow("&Word", self.word)
        form.addRow("&Score", self.score)
        note = label("It is kept on this computer, for every puzzle.", muted=True)
        self.setLayout(column(form, note, self._buttons, margin=12, spacing=8))
        self.word.textChanged.connect(self._refresh)
        self._refresh()
        (self.score if word else self.word).setFocus()
        self.score.selectAll()

    def _refresh(self) -> None:
        is_word = len(fold(self.word.text())) > 1
        self._buttons.button(QDialogButtonBox.StandardButton.Save).setEnabled(is_word)


class ChangesDialog(QDialog):
    """It stays open until its text is saved or cancelled."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("My Scores and Bans")
        own = own_words.current()
        self.fault = label(wrap=True)
        self.scores = TextBox("My scores", "WORD;SCORE, one a line", lambda _: self.fault.clear())
        self.scores.show_text("\n".join(f"{word};{score}" for word, score in own.scores))
        self.banned = TextBox("My bans", "A word a line", lambda _: self.fault.clear())
        self.banned.show_text("\n".join(own.banned))
        boxes = row(
            column(label("Added and rescored"), self.scores),
            column(label("Banned"), self.banned),
            spacing=8,
        )
        note = label("These override every list, in each puzzle that uses your lists.", muted=True)
        self.setLayout(column(note, boxes, self.fault, _buttons(self), margin=12, spacing=8))
        self.resize(480, 400)

    def accept(self) -> None:
        try:
            scores = parse(self.scores.toPlainText())
        except PuzzleError as error:
            self.fault.setText(f"⚠ Added and rescored, {error}.")
            return
        banned = [line.partition(";")[0] for line in self.banned.toPlainText().split("\n")]
        if own_words.change(self, lambda own: own.with_changes(scores, banned)):
            super().accept()


def _buttons(dialog: QDialog) -> QDialogButtonBox:
    kinds = QDialogButtonBox.StandardButton
    buttons = QDialogButtonBox(kinds.Save | kinds.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons
