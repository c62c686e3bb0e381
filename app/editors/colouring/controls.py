"""The small controls around the map."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPoint, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QButtonGroup, QComboBox, QCompleter, QLineEdit, QToolButton, QWidget

from app.editors.colouring.swatches import Swatches
from app.widgets.controls import row, tooltip
from app.widgets.keys import with_keys
from app.widgets.text_size import follow_text_size, scaled
from puzzles.colouring import Map
from puzzles.colouring.puzzle import COLOUR_NAMES


class Palette(QWidget):
    """A button for each colour, or a list when there are too many."""

    picked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.count = 0
        self._names: object = None
        self.buttons = [QToolButton(autoRaise=True) for _ in COLOUR_NAMES]
        self._group = QButtonGroup(self)
        for colour, button in enumerate(self.buttons):
            button.setCheckable(True)
            self._group.addButton(button, colour)
        follow_text_size(self, self._size_buttons)
        self._list = QComboBox()
        self._list.setToolTip("The colour to put in")
        self._list.setAccessibleName("Colour")
        self._group.idClicked.connect(self._pick)
        self._list.activated.connect(self._pick)
        self.setLayout(row(*self.buttons, self._list, spacing=0))

    @property
    def colour(self) -> int:
        return max(0, self._list.currentIndex())

    def choose(self, colour: int) -> None:
        self._list.setCurrentIndex(colour)
        if colour < len(self.buttons):
            self.buttons[colour].setChecked(True)

    def offer(self, puzzle: Map, count: int) -> None:
        if (count, puzzle.colour_names) == (self.count, self._names):
            return
        self.count, self._names = count, puzzle.colour_names
        look, chosen = Swatches(puzzle), min(self.colour, count - 1)
        self._list.clear()
        for colour in range(count):
            self._list.addItem(look.icon(colour), puzzle.colour_name(colour))
        self._list.setVisible(count > len(self.buttons))
        for colour, button in enumerate(self.buttons):
            button.setVisible(colour < count <= len(self.buttons))
            button.setIcon(look.icon(colour))
            button.setAccessibleName(puzzle.colour_name(colour))
            button.setToolTip(tooltip(f"{puzzle.colour_name(colour)} ({colour + 1})"))
        self.choose(chosen)

    def _size_buttons(self) -> None:
        for button in self.buttons:
            button.setIconSize(QSize(scaled(18), scaled(18)))

    def _pick(self, colour: int) -> None:
        self.choose(colour)
        self.picked.emit()


class NameBox(QLineEdit):
    """Asks for a name on top of the map. Enter accepts it, and leaving the box does not."""

    def __init__(self, over: QWidget) -> None:
        super().__init__(over)
        self._over = over
        self._accept: Callable[[str], object] = lambda name: None
        self.setAccessibleName("Name")
        self.setToolTip(with_keys("{Enter} accepts the name, and {Esc} cancels"))
        follow_text_size(self, lambda: self.setFixedWidth(scaled(180)))
        self.hide()

    def ask(
        self,
        prompt: str,
        at: QPoint,
        accept: Callable[[str], object],
        text: str = "",
        offered: Sequence[str] = (),
    ) -> None:
        self._accept = accept
        completer = QCompleter(list(offered), self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(completer)
        self.setAccessibleName(prompt)
        self.setPlaceholderText(prompt)
        self.setText(text)
        self.adjustSize()
        corner, room = at - self.rect().center(), self._over.size() - self.size()
        self.move(max(0, min(corner.x(), room.width())), max(0, min(corner.y(), room.height())))
        self.show()
        self.selectAll()
        self.setFocus()

    def event(self, event: QEvent) -> bool:
        # While a name is typed, every key is the box's own: Escape too, which is otherwise Stop.
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape):
            super().keyPressEvent(event)
            event.accept()
            return
        self._over.setFocus()
        self.hide()
        if event.key() != Qt.Key.Key_Escape:
            self._accept(self.text())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.hide()
