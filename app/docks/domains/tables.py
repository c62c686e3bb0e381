"""The tables of the Values page: the values of each variable, and why some are gone."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from app.history.attempts import Attempts
from app.history.causes import value_list
from app.history.lost_values import Loss
from app.history.moment import Moment
from app.widgets.table_model import LazyTable
from puzzles.english import counted
from solver import Variable
from solver.domains import UNASSIGNED, bitset, members
from solver.events import DeadEnd

LISTED = 36
"""A larger domain is shown as a count and a sample."""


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
        self._attempts: Attempts | None = None

    def show(self, moment: Moment | None) -> None:
        self.moment, self._attempts = moment, None if moment is None else Attempts(moment)
        self.reshape(0 if moment is None else len(moment.model.variables))

    def tried(self, row: int) -> tuple[int, int]:
        """Bitsets of the latest values that are done with, and of those among them that solved."""
        attempts = self._attempts.of(row, thorough=False) if self._attempts else []
        solved = [each.value for each in attempts if each.solved]
        return bitset(each.value for each in attempts), bitset(solved)

    def text(self, row: int, column: int) -> str:
        if self.moment is None or row >= len(self.moment.model.variables):
            return ""
        variable = self.moment.model.variables[row]
        if column == 0:
            return variable.name
        domain, value = self.moment.domains[row], self.moment.assignment[row]
        tried, solved = self.tried(row)
        event = self.moment.event
        exhausted = tried and isinstance(event, DeadEnd) and event.variable == row
        if column == 1:
            if value != UNASSIGNED and tried and len(variable.values) > LISTED:
                return variable.label(value)
            left = 0 if exhausted else domain & ~tried
            return sample(variable, left & self.filter.matches(variable))
        if value != UNASSIGNED:
            return (
                f"{variable.label(value)} fails"
                if tried >> value & 1
                else f"= {variable.label(value)}"
            )
        if exhausted:
            return "all tried" if solved else "all failed"
        return f"{(domain & ~tried).bit_count():,} left" if domain else "wiped out"


class CausesTable(LazyTable):
    """Why each of one variable's values is gone."""

    headings = ("Gone", "Because")

    def __init__(self) -> None:
        super().__init__()
        self.variable: Variable | None = None
        self.causes: list[Loss] = []

    def text(self, row: int, column: int) -> str:
        if self.variable is None or row >= len(self.causes):
            return ""
        cause = self.causes[row]
        if column == 1:
            return cause.reason
        count = cause.values.bit_count()
        values = value_list(self.variable, cause.values)
        return values if count <= 6 else f"{counted(count, 'value')}: {values}"
