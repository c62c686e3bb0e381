"""`--table`: the textbook's table of a run, with a row for every try."""

from pathlib import Path
from typing import Any

from app.cli.common import warn
from app.export.tables import format_of, save_table
from app.history.domain_table import MOST_ROWS, DomainTable
from puzzles import PuzzleError
from puzzles.kind import Encoding
from solver import ALGORITHMS, Settings
from solver.events import Event


class TableFile:
    def __init__(self, path: Path, settings: Settings, puzzles: int) -> None:
        format_of(path)
        if "domains" not in ALGORITHMS[settings.algorithm].views:
            raise PuzzleError(f"--table shows domains, which {settings.algorithm} does not narrow")
        if puzzles > 1:
            raise PuzzleError(f"--table is for one puzzle, and there are {puzzles:,}")
        self._path, self._settings = path, settings
        self._table: DomainTable | None = None

    def start(self, encoding: Encoding[Any]) -> None:
        self._table = DomainTable(encoding.model, self._settings)

    def __call__(self, event: Event) -> None:
        assert self._table is not None
        self._table.add(event)

    def save(self) -> None:
        if self._table is None:
            warn(f"{self._path} was not written, as the search never began")
            return
        if self._table.cut_short:
            warn(f"{self._path} has only the first {MOST_ROWS:,} steps")
        save_table(self._path, self._table.texts())
