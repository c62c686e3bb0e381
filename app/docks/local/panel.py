"""Lays out the Local search dock."""

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QTabWidget

from app.docks.base import Panel, Place
from app.docks.local.curves import Curves
from app.docks.local.tables import ConflictTable, PopulationTable
from app.history.local import figure
from app.history.moment import Moment
from app.widgets.controls import column, table_view
from app.widgets.readout import Readout
from puzzles.english import counted
from solver import ALGORITHMS
from solver.events import Solution
from solver.local.catalogue import POPULATION
from solver.local.events import Population, Position


class LocalPanel(Panel):
    title = "Local search"
    place = Place.BOTTOM_RIGHT
    view = "local"

    def __init__(self) -> None:
        super().__init__()
        self.readout = Readout("Where the search stands")
        self.curves = Curves()
        self.conflicts, self.population = ConflictTable(), PopulationTable()
        self.conflicts_view = table_view("The broken constraints")
        self.conflicts_view.setModel(self.conflicts)
        self.conflicts_view.setColumnWidth(0, 150)
        self.conflicts_view.selectionModel().currentRowChanged.connect(self._pick)
        individuals = table_view("The individuals")
        individuals.setModel(self.population)
        individuals.setToolTip("★ is on show. A bar is the crossover point; [ ] has just changed.")
        for index, width in enumerate((46, 40, 80)):
            individuals.setColumnWidth(index, width)
        self.pages = QTabWidget(documentMode=True)
        self.pages.addTab(self.curves, "Plot")
        self.pages.addTab(self.conflicts_view, "Conflicts")
        self.pages.addTab(individuals, "Individuals")
        self.pages.currentChanged.connect(self.refresh)
        self.setLayout(column(self.readout, self.pages, margin=4, spacing=2))

    def refresh(self) -> None:
        session = self.session
        moment = None if session is None else session.search
        event = None if moment is None else moment.event
        parts = ["h counts conflicts, plus any soft costs."]
        if isinstance(event, Position):
            parts = [f"h = {figure(event.h)}", counted(event.conflicts, "conflict")]
            if (temperature := getattr(event, "temperature", None)) is not None:
                parts.append(f"T = {temperature:.3g}")
        elif moment is not None and isinstance(event, Solution):
            parts = ["No conflicts"]
            parts += [] if event.objective is None else [f"objective {figure(event.objective)}"]
        self.readout.setText(",  ".join(parts))
        options = () if session is None else ALGORITHMS[session.settings.algorithm].options
        self.pages.setTabVisible(2, any(option.name == "population" for option in options))
        if self.pages.currentIndex() == 0:
            self.curves.show_playback(None if session is None else session.playback)
        elif self.pages.currentIndex() == 1:
            self.conflicts.show(moment)
        else:
            self.population.show(self._last_population())

    def _last_population(self) -> Moment | None:
        """A solution is reported just after its generation, which is still of interest then."""
        playback = None if self.session is None else self.session.playback
        if playback is None or (history := playback.history) is None:
            return None
        earliest = max(history.start, 1, playback.step - int(POPULATION.maximum))
        steps = range(playback.step, earliest - 1, -1)
        step = next((s for s in steps if isinstance(history.event(s), Population)), None)
        return None if step is None else history.moment(step)

    def _pick(self, index: QModelIndex) -> None:
        if self.session is not None and 0 <= index.row() < len(self.conflicts.rows):
            self.session.select(self.conflicts.rows[index.row()][2])
