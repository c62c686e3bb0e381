"""Lays out the Domains dock, and keeps its selection in step with the rest of the window."""

from PySide6.QtCore import QModelIndex, QRect, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QLineEdit,
    QSplitter,
    QTabWidget,
    QWidget,
)

from app.docks.base import Panel, Place
from app.docks.domains.delegate import ValuesDelegate
from app.docks.domains.tables import CausesTable, ValueFilter, ValuesTable
from app.docks.domains.textbook import TextbookPage
from app.history.attempts import Attempts
from app.history.lost_values import losses
from app.history.moment import Moment
from app.widgets.controls import column, table_view
from app.widgets.readout import Readout
from puzzles.english import counted
from solver.events import DeadEnd

_MOST_WRAPPED = 30


class DomainsPanel(Panel):
    """It follows the search while that moves, and the selection when the user changes it."""

    title = "Domains"
    place = Place.BOTTOM_RIGHT
    view = "domains"

    def __init__(self) -> None:
        super().__init__()
        self.values, self.causes = ValuesTable(), CausesTable()
        self._subject: int | None = None
        """The variable whose losses are explained."""
        self._seen: tuple[Moment | None, int | None] = None, None
        self._refreshing = False

        self.values_view = table_view("The values of each variable")
        self.values_view.setModel(self.values)
        self.values_view.setItemDelegate(ValuesDelegate(self.values))
        header = self.values_view.horizontalHeader()
        header.setStretchLastSection(False)
        header.setDefaultSectionSize(78)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.values_view.clicked.connect(self._pick_row)
        self.values_view.selectionModel().currentRowChanged.connect(self._pick_row)
        self.question = Readout("The variable explained", muted=True)
        self.question.setContentsMargins(4, 0, 0, 0)
        self.causes_view = causes_view = table_view("Why values are gone")
        causes_view.setWordWrap(True)
        causes_view.setModel(self.causes)
        causes_view.horizontalHeader().hide()
        causes_view.setColumnWidth(0, 78)
        causes_view.doubleClicked.connect(self._go_to_attempt)
        why = QWidget()
        why.setLayout(column(self.question, causes_view, spacing=2))
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part, height in ((self.values_view, 150), (why, 110)):
            part.setMinimumHeight(48)
            part.resize(100, height)
            split.addWidget(part)
        split.setSizes([150, 110])

        self.textbook = TextbookPage()
        self.textbook.picked.connect(self._pick)
        self.textbook.every_try.toggled.connect(self.refresh)

        self.filter = QLineEdit(placeholderText="Find a value", clearButtonEnabled=True)
        self.filter.setAccessibleName("Show only the values that contain this")
        self.filter.setToolTip(self.filter.accessibleName())
        self.filter.textChanged.connect(self._apply_filter)
        self.pages = QTabWidget(documentMode=True)
        self.pages.addTab(split, "Values")
        self.pages.addTab(self.textbook, "Table")
        self.pages.setCornerWidget(self.filter)
        self.pages.currentChanged.connect(self._turn_page)
        self.setLayout(column(self.pages))

    def show_part(self, name: str) -> bool:
        if name == "Table":
            self.pages.setCurrentWidget(self.textbook)
        return name in (self.title, "Table")

    def refresh(self) -> None:
        moment = None if self.session is None else self.session.moment
        selected = None if self.session is None else self.session.selected
        if moment is None or selected != self._seen[1]:
            self._subject = selected
        elif moment is not self._seen[0]:
            self._subject = selected if moment.focus is None else moment.focus
        if moment is None or (self._subject or 0) >= len(moment.model.variables):
            self._subject = None
        moved, self._seen = self._seen != (moment, selected), (moment, selected)
        self._refreshing = True
        self.filter.setEnabled(self.pages.currentIndex() == 0)
        if self.pages.currentIndex() == 0:
            self._show_values(moment, selected, moved)
        else:
            self.textbook.show_moment(moment, self._subject or 0 if moved else None)
        self._refreshing = False

    def _show_values(self, moment: Moment | None, selected: int | None, moved: bool) -> None:
        self.values.show(moment)
        view, subject = self.values_view, self._subject
        if view.currentIndex().row() != (chosen := -1 if selected is None else selected):
            view.setCurrentIndex(self.values.index(chosen, 0))
        self.causes.variable, self.causes.causes = None, []
        if moment is None or subject is None:
            self.question.setText("Select a variable to see why its values are gone.")
        else:
            if moved:
                view.scrollTo(self.values.index(subject, 0))
            variable = self.causes.variable = moment.model.variables[subject]
            among = self.values.filter.matches(variable)
            self.causes.causes = losses(moment, subject, among)
            self.question.setText(self._question(moment, subject))
        self.causes.reshape(len(self.causes.causes))
        self._wrap_causes()

    def _wrap_causes(self) -> None:
        view, moment = self.causes_view, self.values.moment
        if moment is None or moment.fleeting:
            return
        metrics, usual = view.fontMetrics(), view.verticalHeader().defaultSectionSize()
        edges = view.verticalScrollBar().sizeHint().width() + metrics.height() // 2
        room = QRect(0, 0, self.width() - view.columnWidth(0) - edges, 0)
        for row in range(min(len(self.causes.causes), _MOST_WRAPPED)):
            needed = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, self.causes.text(row, 1))
            view.setRowHeight(row, usual + max(0, needed.height() - metrics.height()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap_causes()

    def _question(self, moment: Moment, subject: int) -> str:
        name, found = moment.model.variables[subject].name, self.causes.causes
        if self.filter.text():
            return (
                f"Why are values gone from {name}?" if found else f"{name} has lost no such value."
            )
        if not found:
            return f"{name} has lost no value."
        tried = [each.attempt for each in found if each.attempt]
        earlier = Attempts(moment).unlisted(subject, tried)
        stuck = tried and isinstance(moment.event, DeadEnd) and moment.event.variable == subject
        question = (
            f"Why has {name} no value left?" if stuck else f"Why are values gone from {name}?"
        )
        return (
            f"{question} ({counted(earlier, 'earlier value')} not listed)" if earlier else question
        )

    def _go_to_attempt(self, index: QModelIndex) -> None:
        attempt = self.causes.causes[index.row()].attempt
        if attempt is not None and self.session is not None and self.session.playback is not None:
            self.session.playback.seek(attempt.last)

    def _turn_page(self) -> None:
        self._seen = None, self._seen[1]
        self.refresh()

    def _apply_filter(self, text: str) -> None:
        self.values.filter = ValueFilter(text.strip())
        self.refresh()

    def _pick_row(self, index: QModelIndex) -> None:
        self._pick(index.row())

    def _pick(self, variable: int) -> None:
        if not self._refreshing and self.session is not None and variable >= 0:
            self._subject = variable
            self.session.select(variable)
            self.refresh()
