"""Reads the three grids of an `.ipuz` file: the puzzle, its solution and a player's letters."""

from collections.abc import Container
from typing import Any

from puzzles.crossword.formats.extras import Extras
from puzzles.crossword.formats.ipuz_html import text_of
from puzzles.crossword.puzzle import BLOCK, CELL_SETS, UNKNOWN, Crossword, check_size
from puzzles.errors import PuzzleError

VALUE_FIELDS = ("value", "Across", "Down")


def answers_in(value: Any, blanks: Container[str], label: str = "") -> list[str]:
    """Every answer that a square allows: it may list several, or one for each direction."""
    if isinstance(value, dict):
        value = [value.get(name) for name in VALUE_FIELDS]
    if isinstance(value, list):
        return list(dict.fromkeys(a for each in value for a in answers_in(each, blanks, label)))
    text = text_of(value, "a cell's letter").strip()
    # Some programs leave an unsolved cell's number where its letter would go.
    unsolved = isinstance(value, int) and text in (label, "0")
    return [] if unsolved or text in ("", ".", BLOCK) or text in blanks else [text.upper()]


class GridReader:
    def __init__(self, file: dict[str, Any], extras: Extras) -> None:
        self._file, self._extras = file, extras
        size = file.get("dimensions")
        sides = [str(size.get(k)) for k in ("width", "height")] if isinstance(size, dict) else [""]
        if not all(side.isdecimal() and len(side) < 9 for side in sides):
            raise PuzzleError('its "dimensions" must give a whole width and height')
        self._width, self._height = map(int, sides)
        check_size(self._width, self._height)
        self._block = text_of(file.get("block", BLOCK), '"block"')
        self._empty = text_of(file.get("empty", 0), '"empty"')
        self._sets: dict[str, set[int]] = {name: set() for name in CELL_SETS}
        self._numbers: dict[int, str] = {}
        self._drawn = False

    def read(self) -> Crossword:
        if not self._file.get("puzzle"):
            raise PuzzleError('it has no "puzzle" grid')
        grids = zip(*map(self._grid, ("puzzle", "solution", "saved")), strict=True)
        answers, progress = zip(
            *(self._cell(c, *each) for c, each in enumerate(grids)), strict=True
        )
        cells = [each[0] if each else "" for each in answers]
        hidden = {text for cell, text in enumerate(cells) if cell not in self._sets["givens"]}
        if hidden <= {UNKNOWN, BLOCK, ""}:
            cells = ["" if text == UNKNOWN else text for text in cells]
        self._extras.undrawn = self._extras.diagramless and BLOCK in cells and not self._drawn
        sets: dict[str, Any] = {name: frozenset(each) for name, each in self._sets.items()}
        puzzle = Crossword(
            width=self._width,
            cells=tuple(cells),
            progress=progress if any(progress) else (),
            alternatives=tuple((c, text) for c, each in enumerate(answers) for text in each[1:]),
            **sets,
        )
        standard = self._numbers == puzzle.layout.numbers
        return puzzle if standard else puzzle.replace(numbers=tuple(self._numbers.items()))

    def _grid(self, name: str) -> list[Any]:
        rows = self._file.get(name) or [[None] * self._width] * self._height
        if not isinstance(rows, list) or len(rows) != self._height:
            raise PuzzleError(f'"{name}" must be a list of {self._height} rows')
        for number, row in enumerate(rows, 1):
            if not isinstance(row, list) or len(row) != self._width:
                raise PuzzleError(f'row {number} of "{name}" must have {self._width} cells')
        return [square for row in rows for square in row]

    def _cell(self, cell: int, square: Any, solution: Any, saved: Any) -> tuple[list[str], str]:
        """Its answers, and the player's letter."""
        rest = dict(square) if isinstance(square, dict) else {"cell": square}
        if self._style(cell, rest.get("style")):
            del rest["style"]
        if (label := rest.pop("cell", self._empty)) is None:
            self._sets["voids"].add(cell)
        label = self._block if label is None else text_of(label, 'a cell of "puzzle"')
        blanks = self._block, self._empty
        numbered = label not in (*blanks, "", "0")
        self._drawn |= numbered or label == self._block
        answers, written = answers_in(solution, blanks, label), answers_in(saved, blanks, label)
        if label == self._block or self._is_block(solution):
            answers, written = [BLOCK], []
        else:
            if numbered:
                self._numbers[cell] = label
            given = answers_in(rest.get("value"), blanks)
            answers = answers or given
            if given and given[0] in answers:
                self._sets["givens"].add(cell)
            if not given or given == answers[:1]:
                rest.pop("value", None)
        self._keep("puzzle", cell, {k: v for k, v in rest.items() if v is not None})
        if isinstance(solution, dict):
            # It may repeat the cell's number, which is written afresh.
            self._keep("solution", cell, solution | ({"cell": 0} if "cell" in solution else {}))
        if isinstance(saved, dict) or len(written) > 1:
            self._keep("saved", cell, saved)
        return answers, "".join(written[:1])

    def _is_block(self, solution: Any) -> bool:
        """A diagramless puzzle may have its blocks in the solution alone."""
        value = (
            solution.get("value", solution.get("cell")) if isinstance(solution, dict) else solution
        )
        return value is not None and str(value) == self._block != self._empty

    def _keep(self, grid: str, cell: int, square: Any) -> None:
        if square:
            self._extras.squares.setdefault(grid, {})[cell] = square

    def _style(self, cell: int, style: Any) -> bool:
        """Whether there is one that could be read."""
        named = self._file.get("styles")
        if isinstance(style, str) and isinstance(named, dict):
            style = named.get(style)
        if not isinstance(style, dict):
            return False
        rest = dict(style)
        bars = str(rest.pop("barred", "")).upper()
        if str(rest.get("shapebg")).strip().lower() == "circle":
            self._sets["circles"].add(cell)
            del rest["shapebg"]
        row, column = divmod(cell, self._width)
        for side, name, owner, inside in (
            ("T", "bars_below", cell - self._width, row > 0),
            ("L", "bars_right", cell - 1, column > 0),
            ("R", "bars_right", cell, column < self._width - 1),
            ("B", "bars_below", cell, row < self._height - 1),
        ):
            if side in bars and inside:
                self._sets[name].add(owner)
            elif side in bars:
                rest["barred"] = rest.get("barred", "") + side
        if rest:
            self._extras.styles[cell] = rest
        return True
