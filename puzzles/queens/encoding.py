"""N-queens as a model: a variable for each row, and three all-differents. Its size is linear."""

from collections.abc import Sequence
from typing import Any

from puzzles.kind import Encoding
from puzzles.queens.puzzle import Queens, attacks, square_name
from solver import AllDifferent, Model, Monitor

Columns = tuple[int, ...]


class QueensEncoding(Encoding[Columns]):
    """Variable i is row i. Its values are the columns as people count them, from 1."""

    def __init__(self, puzzle: Queens, monitor: Monitor) -> None:
        self.model = model = Model()
        size, fixed = puzzle.size, dict(puzzle.fixed)
        columns = range(1, size + 1)
        for row in range(size):
            monitor.poll()
            values = columns[fixed[row] : fixed[row] + 1] if row in fixed else columns
            model.add_variable(f"Q{row + 1}", values)
        rows = tuple(model.variables)
        for label, offsets in (
            ("columns", None),
            ("↗ diagonals", range(size)),
            ("↘ diagonals", range(0, -size, -1)),
        ):
            monitor.poll()
            if size > 1:
                model.add(AllDifferent(rows, label, offsets=offsets))
        if puzzle.entries_may_move:
            model.start = dict(puzzle.entries)
        if attack := next(attacks(puzzle.fixed), None):
            first, second = map(square_name, attack)
            model.refutation = f"the queens at {first} and {second} attack each other"

    def column(self, row: int, value: int) -> int:
        """The column, from 0, that a value of a row's variable stands for."""
        column: int = self.model.variables[row].values[value]
        return column - 1

    def decode(self, values: Sequence[Any]) -> Columns:
        return tuple([value - 1 for value in values])
