"""The grid's size, symmetry and pattern, and the puzzle's title and credits."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QFormLayout, QSpinBox, QWidget

from app.documents.document import Document
from app.editors.crossword.fields import TextBox, TextLine
from app.editors.crossword.grid import GridView
from app.editors.crossword.suggestions import SuggestionsDialog
from app.widgets.controls import action, column, label, row
from app.widgets.keys import with_keys
from puzzles.crossword import editing
from puzzles.crossword.patterns import PATTERNS, pattern
from puzzles.crossword.puzzle import LARGEST, Crossword

_KEYS = (
    "Type letters. {Enter} turns, {Tab} goes to the next slot. A full stop or a right click makes "
    "a block; | and _ make bars, * a circle. Drag or {Shift+}arrows to select."
)


class SetupPanel(QWidget):
    def __init__(self, document: Document[Crossword], grid: GridView) -> None:
        super().__init__()
        self._document, self._grid = document, grid
        self.sides = [self._side("Columns"), self._side("Rows")]
        self.symmetry = _choice("Symmetry", "Blocks and bars are added and removed symmetrically")
        self.symmetry.addItems(list(editing.SYMMETRIES))
        self.symmetry.setCurrentText(grid.symmetry)
        self.symmetry.currentTextChanged.connect(lambda name: setattr(grid, "symmetry", name))
        self.patterns = _choice("Starting pattern", "Replace the grid and its clues with a new one")
        self.patterns.addItems(list(PATTERNS))
        self.patterns.setPlaceholderText("Start from…")
        self.patterns.setCurrentIndex(-1)
        self.patterns.textActivated.connect(self._start_from)
        tip = "Find block patterns that fit the locked entries and can be filled"
        self.suggest = action(
            self, "Suggest Pa&tterns…", self._suggest, "Ctrl+Shift+N", "grid", tip
        )
        self.suggest.setIconText("Patterns")
        self.texts: dict[str, TextLine | TextBox] = {
            name: TextLine(name.title(), partial(self._write, name))
            for name in ("title", "author", "copyright")
        }
        hint = "Intro, shown above the puzzle"
        self.texts["intro"] = TextBox("Intro", hint, partial(self._write, "intro"))
        self.texts["notes"] = TextBox("Notes", "Notes", partial(self._write, "notes"))
        form = QFormLayout(horizontalSpacing=6, verticalSpacing=3)
        form.addRow("Size", row(self.sides[0], label("×"), self.sides[1], None))
        form.addRow("Blocks", self.symmetry)
        form.addRow("Pattern", self.patterns)
        keys = label(with_keys(_KEYS), muted=True, wrap=True)
        keys.setMinimumHeight(1)
        self.setLayout(column(form, *self.texts.values(), keys, margin=4, spacing=3))
        self.setFocusProxy(self.sides[0])
        document.edited.connect(self._refresh)
        self._refresh()

    def _side(self, name: str) -> QSpinBox:
        side = QSpinBox(minimum=1, maximum=LARGEST)
        side.setKeyboardTracking(False)
        side.setAccessibleName(name)
        side.setToolTip(f"{name}. What fits is kept.")
        side.valueChanged.connect(self._resize)
        return side

    def _refresh(self) -> None:
        puzzle = self._document.puzzle
        for side, length in zip(self.sides, (puzzle.width, puzzle.height), strict=True):
            side.blockSignals(True)
            side.setValue(length)
            side.blockSignals(False)
        for name, box in self.texts.items():
            box.show_text(getattr(puzzle, name))

    def _resize(self) -> None:
        edited = editing.resized(self._document.puzzle, *(side.value() for side in self.sides))
        self._document.edit(edited, "Resize", merge=True)

    def _write(self, name: str, text: str) -> None:
        edited = self._document.puzzle.replace(**{name: text})
        self._document.edit(edited, f"Write the {name.title()}", merge=True)

    def _suggest(self) -> None:
        dialog = SuggestionsDialog(self, self._document, self._grid.symmetry)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _start_from(self, name: str) -> None:
        self._document.edit(editing.with_pattern(self._document.puzzle, pattern(name)), "Pattern")
        self.symmetry.setCurrentText(editing.symmetry_of(self._document.puzzle))
        self.patterns.setCurrentIndex(-1)
        self._grid.setFocus()


def _choice(name: str, tip: str) -> QComboBox:
    box = QComboBox(minimumContentsLength=8)
    box.setToolTip(tip)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setAccessibleName(name)
    return box
