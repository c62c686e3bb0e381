"""The three tables of the Domains dock."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from PySide6.QtCore import Qt

from app.history.causes import Cause, Causes, value_list
from app.history.moment import Moment, Role
from app.widgets.table_model import LazyTable
from app.widgets.theme import theme
from puzzles.english import counted
from solver import Variable
from solver.domains import UNASSIGNED, bitset, members

_BACKGROUND = int(Qt.ItemDataRole.BackgroundRole)


def sample(variable: Variable, values: int, most: int = 12) -> str:
    """The values with spaces between, or their count and the first few."""
    shown = " ".join(variable.label(value) for value in islice(members(values), most))
    count = values.bit_count()
    return shown if count <= most else f"{count:,}: {shown} …"


class ValueFilter:
    """Which of a variable's values contain some text. Shared values are searched once."""

    def __init__(self, text: str = "") -> None:
        self.text = text.casefold()
        self._matches: dict[int, tuple[Sequence[Any], int]] = {}

    def matches(self, variable: Variable) -> int:
        if not self.text:
            return -1
        values = variable.values if variable.labels is None else variable.labels
        if id(values) not in self._matches:
            found = (i for i, value in enumerate(values) if self.text in str(value).casefold())
            self._matches[id(values)] = values, bitset(found)
        return self._matches[id(values)][1]


class ValuesTable(LazyTable):
    """A row for each variable. Its second column is drawn by `ValuesDelegate`."""

    headings = ("Variable", "Values", "State")

    def __init__(self) -> None:
        super().__init__()
        self.moment: Moment | None = None
        self.filter = ValueFilter()

    def text(self, row: int, column: int) -> str:
        if self.moment is None or row >= len(self.moment.model.variables):
            return ""
        variable = self.moment.model.variables[row]
        if column == 0:
            return variable.name
        domain, value = self.moment.domains[row], self.moment.assignment[row]
        if column == 1:
            return sample(variable, domain & self.filter.matches(variable))
        if value != UNASSIGNED:
            return f"= {variable.label(value)}"
        if domain and self.moment.role(row) is Role.FAILED:
            return "all failed"
        return f"{domain.bit_count():,} left" if domain else "wiped out"


class CausesTable(LazyTable):
    """Why each of one variable's pruned values is gone, the latest first."""

    headings = ("Gone", "Because")

    def __init__(self) -> None:
        super().__init__()
        self.variable: Variable | None = None
        self.causes: list[Cause] = []

    def text(self, row: int, column: int) -> str:
        if self.variable is None or row >= len(self.causes):
            return ""
        cause = self.causes[row]
        if column == 1:
            return cause.reason.text
        count = cause.values.bit_count()
        values = value_list(self.variable, cause.values)
        return values if count <= 6 else f"{counted(count, 'value')}: {values}"


class TextbookTable(LazyTable):
    """A row for each assignment and a column for each variable, as in the lecture notes."""

    def __init__(self) -> None:
        super().__init__()
        self.moment: Moment | None = None
        self._causes: Causes | None = None
        self._assigned_at: dict[int | None, int] = {}

    def show(self, moment: Moment | None) -> None:
        self.moment, self._causes = moment, None if moment is None else Causes(moment)
        if moment is None:
            self.reshape(0, 0)
            return
        self._assigned_at = {
            variable: depth
            for depth, level in enumerate(moment.path[1:], 1)
            for variable, _ in level.events[0].assigned()
        }
        self.reshape(len(moment.path), len(moment.model.variables))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(moment.path) - 1)
        if moment.model.variables:
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)

    def heading(self, section: int, horizontal: bool) -> str:
        moment = self.moment
        if moment is None or section >= len(moment.model.variables if horizontal else moment.path):
            return ""
        if horizontal:
            return moment.model.variables[section].name
        if (chosen := moment.variable_at(section)) is None:
            return "At first"
        variable, value = moment.model.variables[chosen], moment.assignment[chosen]
        return f"Split {variable.name}" if value == UNASSIGNED else variable.equals(value)

    def text(self, row: int, column: int) -> str:
        moment = self.moment
        if moment is None or self._causes is None or column >= len(moment.model.variables):
            return ""
        variable, value = moment.model.variables[column], moment.assignment[column]
        since = self._assigned_at.get(column, len(moment.path))
        if row >= since and value != UNASSIGNED:
            return f"[{variable.label(value)}]" if row == since else variable.label(value)
        domain = moment.domains[column]
        for event, lost in self._causes.removals(column):
            if event.depth > row:
                domain |= lost
        return sample(variable, domain, 9) or "none"

    def style(self, row: int, column: int, role: int) -> Any:
        if role != _BACKGROUND:
            return None
        if row >= self._assigned_at.get(column, row + 1):
            return theme().tint(theme().answer, 0.15)
        return theme().tint(theme().failure, 0.3) if self.text(row, column) == "none" else None
