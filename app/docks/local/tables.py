"""The individuals of a population, and the conflicts of the assignment on show."""

from collections.abc import Iterator
from itertools import islice

from app.history.local import figure
from app.history.moment import Moment
from app.history.narration import names
from app.widgets.table_model import LazyTable
from solver import AllDifferent
from solver.local.events import Generation, Member, Population, Position

MOST_CONFLICTS = 100
# Finding the broken constraints means checking them, which a frame has time for up to this size.
_LARGEST_CHECKED = 20_000


class PopulationTable(LazyTable):
    headings = ("#", "h", "From", "Values")

    def __init__(self) -> None:
        super().__init__()
        self._moment: Moment | None = None

    def show(self, moment: Moment | None) -> None:
        self._moment = moment
        event = None if moment is None else moment.event
        self.reshape(len(event.members) if isinstance(event, Population) else 0)

    def text(self, row: int, column: int) -> str:
        moment = self._moment
        event = None if moment is None else moment.event
        if moment is None or not isinstance(event, Population) or row >= len(event.members):
            return ""
        member = event.members[row]
        if column == 0:
            return f"{row + 1}{' ★' * (row == event.shown)}"
        if column == 1:
            return figure(member.h)
        if column == 2:
            fresh = "restart" if isinstance(event, Generation) else "start"
            return " × ".join(f"#{parent + 1}" for parent in member.parents) or fresh
        return _values(member, moment)


def _values(member: Member, moment: Moment) -> str:
    """A bar stands at the cut, and brackets around what has just changed."""
    variables, words = moment.model.variables, []
    for index, value in enumerate(member.indices):
        label = variables[index].label(value)
        words += ["|"] * (index == member.cut) + [
            f"[{label}]" if index in member.changed else label
        ]
    return " ".join(words) + " …" * (len(variables) > len(member.indices))


class ConflictTable(LazyTable):
    headings = ("Broken", "By")

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[tuple[str, str, int]] = []
        """The constraint, the values that break it, and its first variable."""

    def show(self, moment: Moment | None) -> None:
        self.rows = []
        if moment is not None and isinstance(moment.event, Position) and moment.event.conflict:
            self.rows = [
                (label, _equations(moment, variables), variables[0])
                for label, variables in islice(_broken(moment, moment.event), MOST_CONFLICTS)
            ]
        self.reshape(len(self.rows))

    def text(self, row: int, column: int) -> str:
        return str(self.rows[row][column]) if row < len(self.rows) else ""


def _equations(moment: Moment, variables: list[int]) -> str:
    if len(variables) > 6:
        return names(moment, variables)
    return ", ".join(moment.model.variables[v].equals(moment.assignment[v]) for v in variables)


def _broken(moment: Moment, event: Position) -> Iterator[tuple[str, list[int]]]:
    model, assignment, marked = moment.model, moment.assignment, set(event.conflict)
    for constraint in model.constraints[:_LARGEST_CHECKED]:
        if isinstance(constraint, AllDifferent):
            for group in constraint.clashes(assignment, marked):
                yield constraint.label, group
        elif marked.issuperset(constraint.scope) and not constraint.holds(assignment):
            yield constraint.label, list(constraint.scope)
