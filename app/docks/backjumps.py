"""The Backjumps dock: every jump so far. Choosing one takes the whole window to that moment."""

from bisect import bisect_right

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt
from PySide6.QtWidgets import QAbstractItemView

from app.docks.base import Panel, Place
from app.history.conflict_set import ConflictSet
from app.history.dead_ends import inheritance
from app.history.record import History
from app.widgets.controls import column, label, table_view
from app.widgets.table_model import LazyTable
from solver.events import Backjump

_SET = 4
_SETS = {"graph": "Induced ancestors", "gaschnig": "Culprits"}


class _Jumps(LazyTable):
    headings = ("Step", "From", "To", "Skipped", "Conflict set", "Inherited")

    def __init__(self) -> None:
        super().__init__()
        self.history: History | None = None
        self.steps: list[int] = []
        self.racing = False
        self._inherited: dict[int, str] = {}

    def show(self, history: History | None, steps: list[int], racing: bool) -> None:
        if history is not self.history or len(self._inherited) > 1000:
            self._inherited = {}
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, _SET, _SET)
        self.history, self.steps, self.racing = history, steps, racing
        self.reshape(len(steps))

    def heading(self, section: int, horizontal: bool) -> str:
        if horizontal and section == _SET and self.history is not None:
            if self.history.settings.algorithm == "auto":
                return "Depends on"
            method = self.history.settings.options.get("backjump")
            return _SETS.get(str(method), self.headings[_SET])
        return super().heading(section, horizontal)

    def text(self, row: int, column: int) -> str:
        # The history may have dropped a row's step since the last refresh.
        if self.history is None or row >= len(self.steps) or self.steps[row] < self.history.start:
            return ""
        step, variables = self.steps[row], self.history.model.variables
        jump = self.history.event(step)
        assert isinstance(jump, Backjump)
        if column > _SET:
            return "" if jump.learnt or self.racing else self._origins(self.history, step)
        if column == _SET:
            names = [variables[each].name for each in jump.conflict[-40:]]
            return "{" + ", ".join(["…"] * (len(jump.conflict) > 40) + names) + "}"
        target = "the end" if jump.target is None else variables[jump.target].name
        return (f"{step:,}", variables[jump.variable].name, target, str(jump.skipped))[column]

    def _origins(self, history: History, step: int) -> str:
        if step not in self._inherited:
            moment = history.moment(step)
            self._inherited[step] = inheritance(ConflictSet(moment), moment) or "nothing"
        return self._inherited[step]


class BackjumpsPanel(Panel):
    title = "Backjumps"
    place = Place.BOTTOM
    view = "backjumps"
    in_lecture = False

    def __init__(self) -> None:
        super().__init__()
        self.jumps = _Jumps()
        self.table = table_view("Backjumps")
        self.table.setModel(self.jumps)
        self.table.horizontalHeader().setResizeContentsPrecision(0)
        self.table.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.table.clicked.connect(self._go_to)
        self.table.selectionModel().currentRowChanged.connect(self._moved_by_key)
        self.empty = label(muted=True, wrap=True)
        self.empty.setMargin(8)
        self.setLayout(column(self.table, self.empty))

    def refresh(self) -> None:
        playback = None if self.session is None else self.session.playback
        history = None if playback is None else playback.history
        steps = []
        if playback is not None and history is not None:
            steps = history.jumps[: bisect_right(history.jumps, playback.furthest)]
        with QSignalBlocker(self.table.selectionModel()):
            self.jumps.show(history, steps, playback is not None and playback.racing)
            latest = bisect_right(steps, playback.step) - 1 if playback else -1
            self.table.setCurrentIndex(self.jumps.index(latest, 0))
        self.table.scrollTo(self.table.currentIndex())
        self.table.setVisible(bool(steps))
        if not self.jumps.racing:
            # Qt would otherwise leave the last column unstretched until the table is resized.
            self.table.horizontalHeader().setStretchLastSection(False)
            self.table.resizeColumnsToContents()
            self.table.horizontalHeader().setStretchLastSection(True)
        self.empty.setVisible(not steps)
        self.empty.setText(
            "This search made no backjump."
            if playback is not None and playback.at_end
            else "No backjump yet. Next Backjump runs the search to the first one."
        )

    def _moved_by_key(self, index: QModelIndex) -> None:
        if self.table.hasFocus():
            self._go_to(index)

    def _go_to(self, index: QModelIndex) -> None:
        if self.session is not None and self.session.playback is not None and index.isValid():
            self.session.playback.seek(self.jumps.steps[index.row()])


PANEL = BackjumpsPanel
