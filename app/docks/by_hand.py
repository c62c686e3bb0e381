"""The By hand dock: the user picks the next variable, and a value to try or values to split off."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel
from PySide6.QtWidgets import QAbstractItemView, QComboBox

from app.docks.base import Place
from app.docks.picking import Chips, take_back_action
from app.docks.self_raising import SelfRaisingPanel
from app.history.moment import Moment
from app.running import steering
from app.running.session import Session
from app.widgets.controls import action, column, row, tool_button
from app.widgets.keys import with_keys
from app.widgets.readout import Readout
from solver.domains import UNASSIGNED, is_single, members
from solver.events import Prompt
from solver.picks import Pick

_MODE = QAbstractItemView.SelectionMode
# The list offers this many variables. Any other can be selected on the puzzle.
_LISTED = 2000


class ByHandPanel(SelfRaisingPanel):
    title = "By hand"
    place = Place.BOTTOM
    view = "by-hand"
    leads = ("by-hand", "splitting-by-hand")

    def __init__(self) -> None:
        super().__init__()
        self._values: list[int] = []
        self._offered: tuple[Moment | None, Prompt | None, int | None] = None, None, None
        self.status = Readout("What to pick")
        self.variable = QComboBox(maxVisibleItems=20, minimumContentsLength=7)
        self.variable.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.variable.setAccessibleName("Variable")
        self.variable.setToolTip("The variable to branch on. Selecting one anywhere picks it here.")
        self.variable.activated.connect(self._select)
        self.values = Chips(
            "Values", with_keys("{Enter} tries a value. In a split, {Space} marks one.")
        )
        self.values.chosen.connect(self._try)
        self.values.selectionModel().selectionChanged.connect(self._allow_split)
        self.go_on = action(
            self, "Go to the Next Pick", self._go_on, None, "skip-next", "Run until it is your turn"
        )
        self.try_each = action(
            self, "Try Each", self._pick, None, "playlist-play", "Try the values until one stands"
        )
        self.split = action(
            self, "Split", self._split, None, "call-split", "Split the marked values from the rest"
        )
        self.take_back = take_back_action(self)
        self._buttons = {
            each: tool_button(each, text=True)
            for each in (self.go_on, self.try_each, self.split, self.take_back)
        }
        bar = row(self.status, *self._buttons.values())
        layout = column(bar, row(column(self.variable, None), self.values), spacing=0)
        layout.setContentsMargins(6, 0, 2, 2)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    @property
    def _splitting(self) -> bool:
        return self.session is not None and self.session.shows("arcs")

    def refresh(self) -> None:
        if (session := self.session) is None:
            return
        moment, prompt = session.search, steering.prompt(session)
        self.take_back.setEnabled(bool(steering.picks_made(session)))
        ended = session.playback is not None and session.playback.at_end
        self._buttons[self.go_on].setVisible(prompt is None and not ended)
        self._buttons[self.try_each].setVisible(prompt is not None and not self._splitting)
        self._buttons[self.split].setVisible(prompt is not None and self._splitting)
        if prompt is not None and self._offered == (moment, prompt, session.selected):
            return
        self._offered = moment, prompt, session.selected
        self.variable.clear()
        if moment is None or prompt is None:
            self.values.show_texts(0, str)
            self.variable.setEnabled(False)
            self.status.setText("The search has ended." if ended else "It is not your turn yet.")
        else:
            self._offer(session, moment, prompt)

    def _offer(self, session: Session, moment: Moment, prompt: Prompt) -> None:
        variables, open_ = moment.model.variables, self._open_variables(moment, prompt)
        chosen = session.selected if session.selected in open_ else open_[0]
        assert chosen is not None
        for each in dict.fromkeys([*open_[:_LISTED], chosen]):
            self.variable.addItem(variables[each].name, each)
        self.variable.setCurrentIndex(self.variable.findData(chosen))
        self.variable.setEnabled(True)
        variable = variables[chosen]
        values = self._values = list(members(prompt.untried or moment.domains[chosen]))
        self.values.setSelectionMode(
            _MODE.MultiSelection if self._splitting else _MODE.SingleSelection
        )
        self.values.show_texts(len(values), lambda place: variable.label(values[place]))
        self.values.clearSelection()
        if self._splitting:
            index = self.values.texts.index
            half = QItemSelection(index(0, 0), index(len(values) // 2 - 1, 0))
            self.values.selectionModel().select(half, QItemSelectionModel.SelectionFlag.Select)
            self.status.setText(f"Mark the values of {variable.name} to look at first.")
        elif prompt.variable is None:
            self.status.setText("Pick a variable, then click a value.")
        else:
            self.status.setText(f"Click another value for {variable.name}.")

    def _open_variables(self, moment: Moment, prompt: Prompt) -> list[int]:
        if prompt.variable is not None:
            return [prompt.variable]
        if self._splitting:
            return [each for each, domain in enumerate(moment.domains) if not is_single(domain)]
        return [each for each, value in enumerate(moment.assignment) if value == UNASSIGNED]

    def _select(self) -> None:
        if self.session is not None:
            self.session.select(self.variable.currentData())

    def _go_on(self) -> None:
        if self.session is not None:
            steering.next_prompt(self.session)
            self.variable.setFocus()

    def _marked(self) -> list[int]:
        return sorted(index.row() for index in self.values.selectionModel().selectedIndexes())

    def _allow_split(self) -> None:
        self.split.setEnabled(0 < len(self._marked()) < len(self._values))

    def _try(self, place: int) -> None:
        if not self._splitting:
            self._pick(place)

    def _split(self) -> None:
        self._pick(*self._marked())

    def _pick(self, *places: int) -> None:
        moment, prompt, _ = self._offered
        if self.session is not None and moment is not None and prompt is not None:
            variable = moment.model.variables[self.variable.currentData()]
            labels = tuple([variable.label(self._values[place]) for place in places])
            steering.pick(self.session, prompt.choice, Pick(variable.name, labels))


PANEL = ByHandPanel
