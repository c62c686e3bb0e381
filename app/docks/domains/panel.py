"""Lays out the Domains dock, and keeps its selection in step with the rest of the window."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QSplitter,
    QTabWidget,
    QWidget,
)

from app.docks.base import Panel, Place
from app.docks.domains.delegate import ValuesDelegate
from app.docks.domains.tables import CausesTable, TextbookTable, ValueFilter, ValuesTable
from app.history.causes import Causes
from app.history.moment import Moment
from app.widgets.controls import column, table_view
from app.widgets.readout import Readout


class DomainsPanel(Panel):
    """It follows the search while that moves, and the selection when the user changes it."""

    title = "Domains"
    place = Place.BOTTOM_RIGHT
    view = "domains"

    def __init__(self) -> None:
        super().__init__()
        self.values, self.causes, self.textbook = ValuesTable(), CausesTable(), TextbookTable()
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
        causes_view = table_view("Why values are gone")
        causes_view.setModel(self.causes)
        causes_view.horizontalHeader().hide()
        causes_view.setColumnWidth(0, 78)
        why = QWidget()
        why.setLayout(column(self.question, causes_view, spacing=2))
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for part, height in ((self.values_view, 150), (why, 110)):
            part.setMinimumHeight(48)
            part.resize(100, height)
            split.addWidget(part)
        split.setSizes([150, 110])

        self.textbook_view = table_view("Domains after each assignment")
        self.textbook_view.setModel(self.textbook)
        self.textbook_view.setShowGrid(True)
        self.textbook_view.setAlternatingRowColors(False)
        self.textbook_view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.textbook_view.verticalHeader().show()
        self.textbook_view.horizontalHeader().setStretchLastSection(False)
        self.textbook_view.horizontalHeader().setDefaultSectionSize(72)
        self.textbook_view.selectionModel().currentChanged.connect(self._pick_column)

        self.filter = QLineEdit(placeholderText="Find a value", clearButtonEnabled=True)
        self.filter.setAccessibleName("Show only the values that contain this")
        self.filter.setToolTip(self.filter.accessibleName())
        self.filter.textChanged.connect(self._apply_filter)
        self.pages = QTabWidget(documentMode=True)
        self.pages.addTab(split, "Values")
        self.pages.addTab(self.textbook_view, "Table")
        self.pages.setCornerWidget(self.filter)
        self.pages.currentChanged.connect(self.refresh)
        self.setLayout(column(self.pages))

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
            self.textbook.show(moment)
            if moment is not None and moved:
                column = self._subject or 0
                self.textbook_view.scrollTo(self.textbook.index(len(moment.path) - 1, column))
        self._refreshing = False

    def _show_values(self, moment: Moment | None, selected: int | None, moved: bool) -> None:
        self.values.moment = moment
        self.values.reshape(0 if moment is None else len(moment.model.variables))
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
            causes = Causes(moment).of(subject, self.values.filter.matches(variable))
            self.causes.causes = causes[::-1]
            self.question.setText(
                f"Why are values gone from {variable.name}?"
                if causes
                else f"{variable.name} has lost no {'such ' * bool(self.filter.text())}value."
            )
        self.causes.reshape(len(self.causes.causes))

    def _apply_filter(self, text: str) -> None:
        self.values.filter = ValueFilter(text.strip())
        self.refresh()

    def _pick_row(self, index: QModelIndex) -> None:
        self._pick(index.row())

    def _pick_column(self, index: QModelIndex) -> None:
        self._pick(index.column())

    def _pick(self, variable: int) -> None:
        if not self._refreshing and self.session is not None and variable >= 0:
            self._subject = variable
            self.session.select(variable)
            self.refresh()
