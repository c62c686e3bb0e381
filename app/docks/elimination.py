"""The Elimination dock: the joined and the projected table, and the choice of the next variable."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QHeaderView, QSizePolicy, QTableView

from app.docks.base import Panel, Place
from app.docks.picking import take_back_action
from app.history.choices import next_choice
from app.history.moment import Moment
from app.history.network import eliminations
from app.running import steering
from app.widgets.controls import action, column, label, row, table_view, tool_button
from app.widgets.readout import Readout
from app.widgets.table_model import LazyTable
from app.widgets.text_size import follow_text_size, scaled
from puzzles.english import counted
from solver import Model
from solver.events import Extend, Join, Project, Tabulate
from solver.picks import Pick

_LISTED = 2000


class _Rows(LazyTable):
    def __init__(self, title: str) -> None:
        super().__init__()
        self._title = title
        self._shown: tuple[Model, Tabulate] | None = None
        self.caption = Readout(f"The size of the {title.lower()} table", muted=True)
        self.view: QTableView = table_view(f"{title} table")
        self.view.setModel(self)
        header = self.view.horizontalHeader()
        header.setMinimumSectionSize(28)
        header.setResizeContentsPrecision(20)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def show(self, model: Model | None, table: Tabulate | None) -> None:
        if self._shown is not None and self._shown[1] is table:
            return
        self.reshape(0, 0)
        if model is None or table is None:
            self._shown = None
            self.caption.setText(self._title)
            return
        self._shown = model, table
        self.reshape(len(table.rows), len(table.variables) + bool(table.costs))
        size = counted(table.size, "row") if table.variables else "no variable left"
        if len(table.rows) < table.size:
            size = f"{len(table.rows):,} of {size}"
        self.caption.setText(f"{self._title}: {size}")

    def heading(self, section: int, horizontal: bool) -> str:
        if self._shown is None or not horizontal:
            return ""
        model, table = self._shown
        if section >= len(table.variables):
            return "cost"
        return model.variables[table.variables[section]].name

    def text(self, row: int, column: int) -> str:
        if self._shown is None:
            return ""
        model, table = self._shown
        if column >= len(table.variables):
            return f"{table.costs[row]:,}"
        return model.variables[table.variables[column]].label(table.rows[row][column])


class EliminationPanel(Panel):
    title = "Elimination"
    place = Place.BOTTOM_RIGHT
    view = "elimination"

    def __init__(self) -> None:
        super().__init__()
        self._seen: tuple[Moment | None, int | None] = None, None
        self._steps: list[tuple[Join, Project | None]] = []
        self.joined, self.projected = _Rows("Joined"), _Rows("Projected")
        self.shown = _combo("Tables shown", "Whose elimination the tables belong to")
        self.shown.currentIndexChanged.connect(self._show_tables)
        self.variable = _combo("Next variable", "The variable for Eliminate to take next")
        self.eliminate = action(
            self, "Eliminate", self._eliminate, None, "table-remove", "Eliminate this variable next"
        )
        self.take_back = take_back_action(self)
        buttons = tool_button(self.eliminate, text=True), tool_button(self.take_back)
        tables = row(
            *(column(each.caption, each.view, spacing=2) for each in (self.joined, self.projected))
        )
        tables.setStretch(0, 1)
        tables.setStretch(1, 1)
        choices = row(label("Tables of"), self.shown, label(" Next"), self.variable, *buttons)
        layout = column(choices, tables, margin=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def refresh(self) -> None:
        if (session := self.session) is None or not session.shows("elimination"):
            return
        self.take_back.setEnabled(bool(steering.picks_made(session)))
        moment, selected = session.moment, session.selected
        if self._seen == (moment, selected):
            return
        moved, self._seen = self._seen[0] is not moment, (moment, selected)
        variables = [] if moment is None else moment.model.variables
        self._steps = [] if moment is None else eliminations(moment)
        gone = [joined.variable for joined, _ in self._steps]
        # While solutions are read back, show the table that each value comes from.
        reading = moved and moment is not None and isinstance(moment.event, Extend)
        subject = moment.focus if moment is not None and reading else None if moved else selected
        with QSignalBlocker(self.shown):
            self.shown.clear()
            self.shown.addItems([variables[each].name for each in gone])
            self.shown.setCurrentIndex(gone.index(subject) if subject in gone else len(gone) - 1)
        self._show_tables()
        left = sorted(set(range(min(len(variables), len(gone) + _LISTED))) - set(gone))
        self.variable.clear()
        for each in left:
            self.variable.addItem(variables[each].name, each)
        self.variable.setCurrentIndex(max(self.variable.findData(selected), 0))
        self.eliminate.setEnabled(bool(left) and all(joined.size for joined, _ in self._steps))

    def _show_tables(self) -> None:
        moment, place = self._seen[0], self.shown.currentIndex()
        model = None if moment is None else moment.model
        joined, projected = self._steps[place] if place >= 0 else (None, None)
        self.joined.show(model, joined)
        self.projected.show(model, projected)

    def _eliminate(self) -> None:
        if self.session is not None and (moment := self._seen[0]) is not None:
            steering.pick(self.session, next_choice(moment), Pick(self.variable.currentText()))


def _combo(name: str, tip: str) -> QComboBox:
    combo = QComboBox(maxVisibleItems=20)
    combo.setAccessibleName(name)
    combo.setToolTip(tip)
    combo.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    follow_text_size(combo, lambda: combo.setMinimumWidth(scaled(56)))
    return combo


PANEL = EliminationPanel
