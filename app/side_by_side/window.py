"""The window of two searches. It only wires its parts together."""

from msgspec.structs import replace
from PySide6.QtCore import QEvent, QSignalBlocker, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QCheckBox, QSplitter, QWidget

from app.history.merged import wording
from app.running.naming import configuration_name
from app.running.paired_session import PairedSession
from app.running.tasks import hold_tasks_for_a_frame
from app.side_by_side.card import SearchCard
from app.side_by_side.partings import Partings
from app.side_by_side.timeline import Timeline
from app.side_by_side.trees import Trees
from app.widgets.controls import action, column, label, row, tool_button
from app.widgets.legend import Legend
from puzzles.kind import Puzzle
from solver import Settings


class SideBySideWindow(QWidget):
    """It keeps the puzzle as it was when it opened, whatever then happens in the tab."""

    def __init__(self, parent: QWidget, puzzle: Puzzle, name: str) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(f"{name}: two searches — Backjump")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.session = session = PairedSession(puzzle, self)
        self._seed = 0
        self._summarised: object = None
        self.summary = label(wrap=True)
        self.summary.setAccessibleName("The account of both searches")
        self.all_solutions = QCheckBox("All &solutions")
        self.all_solutions.setToolTip("Search on past the first solution")
        self.all_solutions.toggled.connect(self._start)
        self.cards = SearchCard(session, 0), SearchCard(session, 1)
        for card in self.cards:
            card.chooser.edited.connect(self._start)
        self.partings, self.trees = Partings(session), Trees(session)
        self.timeline = Timeline(session)
        full_screen = action(self, "Full Screen", self._toggle_full_screen, "F11", "fullscreen")
        self.addActions([full_screen, action(self, "Close", self.close, "Ctrl+W")])

        legend = Legend()
        legend.show_entries(self.cards[0].puzzle.editor.legend_entries())
        cards = row(*self.cards, spacing=6)
        above, beside = QWidget(), row(column(cards, legend, spacing=0), self.partings, spacing=6)
        above.setLayout(beside)
        for layout, shares in ((cards, (1, 1)), (beside, (7, 3))):
            for index, share in enumerate(shares):
                layout.setStretch(index, share)
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        split.addWidget(above)
        split.addWidget(self.trees)
        split.setSizes([5000, 5000])
        top = row(self.summary, self.all_solutions, tool_button(full_screen), spacing=10)
        top.setStretch(0, 1)
        whole = column(top, split, self.timeline, margin=6)
        whole.setStretch(1, 1)
        self.setLayout(whole)
        self.timeline.slider.setFocus()
        self.resize(parent.size())
        session.changed.connect(self._refresh)

    def compare(self, first: Settings, second: Settings, shared: Settings) -> None:
        """Both take their seed, and whether to stop at the first solution, from `shared`."""
        self._seed = shared.seed
        with QSignalBlocker(self.all_solutions):
            self.all_solutions.setChecked(shared.limit != 1)
        for card, settings in zip(self.cards, (first, second), strict=True):
            card.chooser.set_settings(settings)
        self._start()

    def _start(self) -> None:
        limit = None if self.all_solutions.isChecked() else 1
        chosen = [replace(c.chooser.settings, limit=limit, seed=self._seed) for c in self.cards]
        self.trees.names = [configuration_name(each) for each in chosen]
        self.session.start(*chosen)

    def _refresh(self) -> None:
        session, pair = self.session, self.session.pair
        if pair is None:
            self.summary.setText(session.notice)
        elif pair is not self._summarised:
            self.summary.setText(f"{session.cuts} {wording.summary(pair)}".strip())
            self.partings.setVisible(pair.tree is not None and bool(pair.tree.partings))
        self._summarised = pair
        for part in (*self.cards, self.partings, self.trees, self.timeline):
            part.refresh()

    def _toggle_full_screen(self) -> None:
        self.setWindowState(self.windowState() ^ Qt.WindowState.WindowFullScreen)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.UpdateRequest:
            hold_tasks_for_a_frame()
        return super().event(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.close()
        for card in self.cards:
            card.puzzle.session.show(None, None)
            card.puzzle.editor.document.close()
