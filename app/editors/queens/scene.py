"""What there is to draw on a board: which queens stand where, and what part each plays."""

from collections.abc import Iterable, Sequence

from app.history.moment import Moment, Role
from puzzles.queens.encoding import QueensEncoding
from puzzles.queens.puzzle import Queens, Square, attacks
from solver.domains import UNASSIGNED
from solver.events import DeadEnd
from solver.local.events import Position


class Scene:
    """A puzzle alone, with each row's column from an answer, or at a moment of a search.

    Nothing here goes through all the rows unless asked to, as there may be a million.
    """

    def __init__(
        self,
        puzzle: Queens,
        columns: Sequence[int] | None = None,
        search: tuple[Moment, QueensEncoding] | None = None,
    ) -> None:
        self.puzzle = puzzle
        self.moment = None if search is None else search[0]
        self.encoding = None if search is None else search[1]
        self._columns = columns
        self.solving = columns is not None or search is not None
        self.own = dict(puzzle.fixed if self.solving else puzzle.queens)
        """The queens that the puzzle itself puts on show, by row."""

    def found(self, rows: Iterable[int]) -> list[Square]:
        """The queens that the solver has in these rows, beside the puzzle's own."""
        own = self.own
        if self._columns is not None:
            return [(row, self._columns[row]) for row in rows if row not in own]
        if self.moment is None:
            return []
        # In a row with no fixed queen, a value's index is its column.
        values = self.moment.assignment
        return [(row, values[row]) for row in rows if values[row] != UNASSIGNED and row not in own]

    def column(self, row: int) -> int | None:
        return next((column for _, column in self.found([row])), self.own.get(row))

    def role(self, row: int) -> Role:
        return Role.OPEN if self.moment is None else self.moment.role(row)

    def marked_rows(self) -> set[int]:
        """The rows that the step on show is about."""
        if self.moment is None:
            return set()
        event, rows = self.moment.event, {self.moment.focus}
        if isinstance(event, Position | DeadEnd):
            rows.update(event.conflict)
        return {row for row in (*rows, *getattr(event, "culprits", ())) if row is not None}

    def attacks(self, rows: Iterable[int]) -> list[tuple[Square, Square]]:
        """Among the puzzle's own queens and the solver's in these rows."""
        return list(attacks([*self.own.items(), *self.found(rows)]))
