"""The gallery of examples, which a first start shows."""

from functools import partial

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QTabBar, QWidget

from app.documents.examples import Example, example_groups
from app.running.background_task import BackgroundTask
from app.running.tasks import Task
from app.widgets.controls import caption, column, label
from app.window.run_sketch import sketch_run
from app.window.thumbnails import Card, CardView
from solver import ALGORITHMS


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
        self._loaded: dict[str, Card] = {}
        self._sketched = [g for g in self._groups if all(map(_is_local, g.examples))]
        """A group of local searches is about their runs, as most of them share a puzzle."""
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
        if (index := self.filter.currentIndex()) > 0:
            self.examples = list(self._groups[index - 1].examples)
        else:
            # One of each group leads, so that the first screen shows every kind of puzzle.
            self.examples = [each for group in self._groups for each in group.examples[:1]]
            self.examples += [each for group in self._groups for each in group.examples[1:]]
        bare = [Card(each.title, each.summary, None) for each in self.examples]
        self.cards.set_cards([self._loaded.get(card.title, card) for card in bare])
        waiting = next((each for each in self.examples if each.title not in self._loaded), None)
        # A picture is not worth slowing a search for, so they come only while they can be seen.
        if waiting is not None and self.isVisible() and not self._task.running:
            sketched = any(waiting in group.examples for group in self._sketched)
            self._task.start(partial(_card_of, waiting, sketched), self._add_picture)

    def _add_picture(self, card: Card) -> None:
        self._loaded[card.title] = card
        self._show_cards()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_cards()

    def _clicked(self, index: QModelIndex) -> None:
        self.window().windowHandle().installEventFilter(self._second_click)
        self._choose(index)

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(self.examples[index.row()])


def _is_local(example: Example) -> bool:
    return example.solver is not None and "local" in ALGORITHMS[example.solver.algorithm].views


def _card_of(example: Example, sketched: bool, task: Task) -> Card:
    puzzle, sketch = example.load().puzzles[0], None
    if sketched and example.solver is not None:
        sketch = sketch_run(puzzle, example.solver, task.should_stop)
    return Card(example.title, example.summary, puzzle, sketch)
