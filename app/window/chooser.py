"""Asks which puzzles to open from a file that holds many."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QSpinBox, QWidget

from app.widgets.controls import column, label, row
from app.window.thumbnails import Card, CardView
from puzzles.kind import Puzzle

MOST_AT_ONCE = 30


class Chooser(QDialog):
    def __init__(self, parent: QWidget, name: str, puzzles: Sequence[Puzzle]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Choose a Puzzle")
        self.resize(880, 560)
        self.cards = CardView("The puzzles in the file")
        self.cards.setSelectionMode(CardView.SelectionMode.ExtendedSelection)
        self.cards.set_cards(
            [Card(f"#{n} {each.title}".strip(), "", each) for n, each in enumerate(puzzles, 1)]
        )
        self.cards.doubleClicked.connect(self.accept)
        self.number = QSpinBox(minimum=1, maximum=len(puzzles), prefix="#")
        self.number.setAccessibleName("Go to the puzzle with this number")
        self.number.valueChanged.connect(self._go_to)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Open | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._open = buttons.button(standard.Open)
        self.cards.selectionModel().selectionChanged.connect(self._check_count)
        heading = label(
            f"{name} holds {len(puzzles):,} puzzles. Choose one, or up to {MOST_AT_ONCE}.",
            wrap=True,
        )
        footer = row(label("Go to"), self.number, None, buttons)
        self.setLayout(column(heading, self.cards, footer, margin=10, spacing=8))
        self._go_to(1)
        self.cards.setFocus()

    def chosen(self) -> list[int]:
        return sorted(index.row() for index in self.cards.selectionModel().selectedIndexes())

    def _go_to(self, number: int) -> None:
        self.cards.clearSelection()
        self.cards.setCurrentIndex(self.cards.model().index(number - 1, 0))

    def _check_count(self) -> None:
        self._open.setEnabled(1 <= len(self.chosen()) <= MOST_AT_ONCE)


def choose_puzzles(parent: QWidget, name: str, puzzles: Sequence[Puzzle]) -> list[int]:
    """The indices of the puzzles chosen; none if the user cancels."""
    chooser = Chooser(parent, name, puzzles)
    chosen = chooser.chosen() if chooser.exec() else []
    chooser.deleteLater()
    return chosen
