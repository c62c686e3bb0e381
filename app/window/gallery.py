"""The gallery of examples, which a first start shows."""

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QTabBar, QWidget

from app.documents.examples import Example, example_groups
from app.running.background_task import BackgroundTask
from app.widgets.controls import caption, column, label
from app.window.thumbnails import Card, CardView
from puzzles import Contents


class _SecondClick(QObject):
    """One click opens an example, so the rest of a double click would land on it as an edit."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonRelease:
            watched.removeEventFilter(self)
        return event.type() == QEvent.Type.MouseButtonDblClick


class Gallery(QWidget):
    """The pictures come in one by one as the examples load, so the window opens at once."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._groups = example_groups()
        self._loaded: dict[str, Contents] = {}
        self._task = BackgroundTask(self)
        self.examples: list[Example] = []
        heading = label(
            "Pick a puzzle, then press Run to watch it being solved",
            wrap=True,
            scale=1.67,
            bold=True,
        )
        hint = label(
            "Or open your own: use Open, drop a file here, or paste a puzzle.",
            muted=True,
            wrap=True,
        )
        self.filter = QTabBar(expanding=False, drawBase=False)
        self.filter.setAccessibleName("Kinds of example")
        for title in ("All", *(group.title for group in self._groups)):
            self.filter.addTab(caption(title))
        self.filter.currentChanged.connect(self._show_cards)
        self.cards = CardView("Examples", summary_lines=3)
        self._second_click = _SecondClick(self)
        self.cards.clicked.connect(self._clicked)
        for key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            shortcut = QShortcut(QKeySequence(key), self.cards)
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)
            shortcut.activated.connect(lambda: self._choose(self.cards.currentIndex()))
        self.setFocusProxy(self.cards)
        self.setLayout(column(heading, hint, self.filter, self.cards, margin=14, spacing=6))
        self._show_cards()

    def _show_cards(self) -> None:
        index = self.filter.currentIndex()
        groups = [self._groups[index - 1]] if index > 0 else self._groups
        self.examples = [example for group in groups for example in group.examples]
        puzzles = {file: contents.puzzles[0] for file, contents in self._loaded.items()}
        self.cards.set_cards(
            [Card(each.title, each.summary, puzzles.get(each.file)) for each in self.examples]
        )
        waiting = next((each for each in self.examples if each.file not in puzzles), None)
        if waiting is not None and not self._task.running:
            self._task.start(lambda task: (waiting.file, waiting.load()), self._add_picture)

    def _add_picture(self, loaded: tuple[str, Contents]) -> None:
        self._loaded[loaded[0]] = loaded[1]
        self._show_cards()

    def _clicked(self, index: QModelIndex) -> None:
        self.window().windowHandle().installEventFilter(self._second_click)
        self._choose(index)

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(self.examples[index.row()])
