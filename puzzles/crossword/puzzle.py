"""A crossword: its grid, its clues, and the words that it may be filled with.

Glossary
    cell   a square, counted row by row from 0
    slot   a run of two or more open cells, between blocks, bars or edges
    entry  the word in a slot
    rebus  several letters in one cell
    fill   the text of every cell, once the solver has put in its letters
"""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, Self

import msgspec

from puzzles.crossword.formats.extras import pack, unpack, unpack_fields
from puzzles.crossword.layout import DIRECTIONS, Direction, Layout, Place, Slot, cell_name, lay_out
from puzzles.crossword.word_list import WordList
from puzzles.english import counted
from puzzles.errors import PuzzleError
from puzzles.files.losses import present
from puzzles.kind import Puzzle

BLOCK = "#"
UNKNOWN = "?"
"""What files have for an answer that they do not give."""
LARGEST = 50
LONGEST_REBUS = 32
SHIPPED_LISTS = ("collaborative", "scowl", "none")
USUAL_MINIMUM = 50
ENCODINGS = ("primal", "dual")
CELL_SETS = (
    *("bars_right", "bars_below", "circles", "voids"),
    *("givens", "selection", "filled", "locked"),
)

Fill = tuple[str, ...]


class Clue(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """It belongs to the cell where its entry starts, so renumbering cannot misplace it.

    enumeration  the lengths of the answer's words, such as "3,4"
    extras       the clue's other `.ipuz` fields, as JSON
    continued    where the answer goes on, if the clue is for several slots
    written_for  the answer that it was written for, if the grid now has another
    """

    cell: int
    direction: Direction
    text: str
    enumeration: str = ""
    extras: str = ""
    continued: tuple[Place, ...] = ()
    written_for: str = ""

    @property
    def place(self) -> Place:
        return self.cell, self.direction

    @property
    def fields(self) -> dict[str, Any]:
        """A copy of its extras."""
        return unpack_fields(self.extras)

    def without(self, *names: str) -> Self:
        """Without these of its extras."""
        rest = {name: value for name, value in self.fields.items() if name not in names}
        return msgspec.structs.replace(self, extras=pack(rest))

    @property
    def wording(self) -> str:
        """On one line, with the lengths, as a player reads it."""
        lengths = [f"({self.enumeration})"] if self.enumeration else []
        return " ".join([*self.text.split(), *lengths])


class Crossword(Puzzle, frozen=True, kw_only=True, omit_defaults=True):
    """A grid of up to 50×50, with no letters, some or all.

    cells       `#` for a block, nothing for an empty cell, or else its letter or rebus
    bars_right  the cells with a bar on their right; `bars_below` likewise
    voids       the blocks that are left undrawn, to shape the grid
    numbers     a file's own cell numbers, where they are not the standard ones
    progress    what a player has written in each cell, or nothing at all
    marks       the letters that a player has pencilled in each cell, or nothing at all
    givens      the cells whose letters a player sees from the start
    extras      what else its file held, as JSON, to be written back
    intro       what a player reads before starting
    alternatives  pairs of a cell and another answer that is just as right there

    english     whether the shipped list is used, beside `word_list` and `words`
    words       further words, each as a line of a word list
    min_score   words that score less are not used; with None, see `lowest_score`
    selection   if any, only the slots through these cells are filled
    filled      the cells whose letters are the solver's, and have not been accepted
    locked      the cells whose letters no edit, clearing or refilling may change

    collaborative       the shipped list is the Collaborative Word List, and not SCOWL
    own_lists           the user's lists on this computer are used too. The puzzle holds no copy.
    allow_near_repeats  such as EAT with EATING; with None, see `avoids_near_repeats`
    """

    width: int
    cells: tuple[str, ...]
    bars_right: frozenset[int] = frozenset()
    bars_below: frozenset[int] = frozenset()
    circles: frozenset[int] = frozenset()
    voids: frozenset[int] = frozenset()
    numbers: tuple[tuple[int, str], ...] = ()
    author: str = ""
    copyright: str = ""
    notes: str = ""
    clues: tuple[Clue, ...] = ()
    progress: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    givens: frozenset[int] = frozenset()
    extras: str = ""
    english: bool = True
    words: tuple[str, ...] = ()
    banned: tuple[str, ...] = ()
    min_score: int | None = None
    allow_repeats: bool = False
    encoding: Literal["primal", "dual"] = "primal"
    selection: frozenset[int] = frozenset()
    word_list: WordList | None = None
    filled: frozenset[int] = frozenset()
    locked: frozenset[int] = frozenset()
    intro: str = ""
    alternatives: tuple[tuple[int, str], ...] = ()
    collaborative: bool = False
    own_lists: bool = False
    allow_near_repeats: bool | None = None

    def __post_init__(self) -> None:
        count = len(self.cells)
        if self.width < 1 or not count or count % self.width:
            raise PuzzleError(f"{count} cells do not make rows of {self.width}")
        check_size(self.width, self.height)
        if len(self.alternatives) > LARGEST**2:
            raise PuzzleError(f"it has more than the limit of {LARGEST**2:,} second answers")
        for name, texts in (("progress", self.progress), ("marks", self.marks)):
            if len(texts) not in (0, count):
                raise PuzzleError(f"{name} has {len(texts)} cells, not {count}")
        for cell, text in (
            *enumerate(self.cells),
            *enumerate(self.progress),
            *enumerate(self.marks),
            *self.alternatives,
        ):
            if text and (len(text) > LONGEST_REBUS or not text.isprintable() or text in (" ", ".")):
                raise PuzzleError(f"{self.cell_name(cell)} cannot hold {text[:40]!r}")
        places = {name: getattr(self, name) for name in CELL_SETS}
        places |= {"clues": [clue.cell for clue in self.clues], "numbers": dict(self.numbers)}
        places["alternatives"] = dict(self.alternatives)
        places["continued"] = [cell for clue in self.clues for cell, _ in clue.continued]
        for name, cells in places.items():
            if any(not 0 <= cell < count for cell in cells):
                raise PuzzleError(f"a cell in {name} is outside the grid")
        if self.encoding not in ENCODINGS:
            raise PuzzleError(f"the encoding must be primal or dual, not {self.encoding!r}")
        if len({(clue.cell, clue.direction) for clue in self.clues}) < len(self.clues):
            raise PuzzleError("two clues have the same cell and direction")
        unpack(self.extras)
        for clue in self.clues:
            unpack_fields(clue.extras)

    @classmethod
    def from_rows(cls, rows: Iterable[str], **fields: Any) -> Self:
        """From one string a row: `#` is a block, `.` is empty, and anything else is a letter."""
        listed = list(rows)
        if len(set(map(len, listed))) != 1:
            raise PuzzleError("a grid needs one or more rows, all equally long")
        cells = tuple("" if each == "." else each.upper() for row in listed for each in row)
        return cls(width=len(listed[0]), cells=cells, **fields)

    @property
    def height(self) -> int:
        return len(self.cells) // self.width

    @property
    def layout(self) -> Layout:
        is_open = tuple([text != BLOCK for text in self.cells])
        return lay_out(self.width, is_open, self.bars_right, self.bars_below, self.numbers)

    @property
    def uses_collaborative(self) -> bool:
        return self.english and self.collaborative

    @property
    def lowest_score(self) -> int | None:
        """The minimum in force. Unless one is set, only the Collaborative Word List brings one."""
        usual = USUAL_MINIMUM if self.uses_collaborative else None
        return usual if self.min_score is None else self.min_score

    @property
    def avoids_near_repeats(self) -> bool:
        """Unless the puzzle says, they are avoided just with the Collaborative Word List."""
        if self.allow_repeats or self.allow_near_repeats:
            return False
        return self.uses_collaborative or self.allow_near_repeats is not None

    def with_shipped_list(self, name: str) -> Self:
        return self.replace(english=name != "none", collaborative=name == "collaborative")

    def with_usual_words(self) -> Self:
        """With the lists of a new puzzle. The fields' own defaults are those of older files."""
        return self.replace(collaborative=True, own_lists=True)

    def cell_name(self, cell: int) -> str:
        return cell_name(cell, self.width)

    def rows(self, fill: Fill | None = None) -> list[str]:
        """The grid, or a fill of it, as `from_rows` takes it. A rebus gives its first letter."""
        text = "".join([each[:1] or "." for each in fill or self.cells])
        return [text[start : start + self.width] for start in range(0, len(text), self.width)]

    def answers_at(self, cell: int) -> list[str]:
        """What the cell holds, and then its alternatives."""
        return [self.cells[cell], *(text for place, text in self.alternatives if place == cell)]

    def bars_before(self, cell: int) -> str:
        """T for a bar at its top and L for one on its left, as most files have them."""
        left = cell % self.width > 0 and cell - 1 in self.bars_right
        return "T" * (cell - self.width in self.bars_below) + "L" * left

    def clue_for(self, slot: Slot) -> Clue:
        """Its clue, which is empty if none has been written."""
        place = slot.cells[0], slot.direction
        found = (clue for clue in self.clues if (clue.cell, clue.direction) == place)
        return next(found, Clue(*place, ""))

    def filling_settings(self) -> list[str]:
        """Those that differ from the defaults, by name. Only `.backjump` holds them."""
        outdated = len(self.outdated_clues())
        answers = "a changed answer" if outdated == 1 else "changed answers"
        return present(
            (outdated, f"the warning about {counted(outdated, 'clue')} to {answers}"),
            (self.word_list or self.words or not self.english, "the choice of words"),
            (self.banned, "the banned words"),
            (self.min_score is not None, "the minimum score"),
            (self.allow_repeats, "the setting for repeats"),
            (self.allow_near_repeats, "the setting for near repeats"),
            (self.locked, "the locks"),
            (self.filled, "the marks on filled letters"),
        )

    def outdated_clues(self) -> list[Clue]:
        """Those whose slot no longer holds the answer that they were written for."""
        return [c for c in self.clues if c.written_for and self.layout.starting_at(c.place)]

    def stray_clues(self) -> list[Clue]:
        """The clues at cells where no slot starts. They are kept in case one does again."""
        starts = {(slot.cells[0], slot.direction) for slot in self.layout.slots}
        return [clue for clue in self.clues if (clue.cell, clue.direction) not in starts]

    def replace(self, **fields: Any) -> Self:
        return type(self)(**(msgspec.structs.asdict(self) | fields))

    def with_cells(self, texts: Mapping[int, str]) -> Self:
        """With these letters, blocks or empty cells. New blocks bring back standard numbers."""
        cells = tuple([texts.get(cell, text) for cell, text in enumerate(self.cells)])
        turned = {cell for cell in texts if (cells[cell] == BLOCK) != (self.cells[cell] == BLOCK)}
        blanks = dict.fromkeys(turned, "")
        return self.replace(
            cells=cells,
            filled=self.filled.difference(texts),
            voids=self.voids - turned,
            circles=self.circles - turned,
            givens=frozenset(cell for cell in self.givens - turned if cells[cell]),
            progress=self._overwritten(self.progress, blanks),
            marks=self._overwritten(self.marks, blanks),
            numbers=() if turned else self.numbers,
            alternatives=tuple((c, t) for c, t in self.alternatives if cells[c] == self.cells[c]),
        )

    def with_progress(self, texts: Mapping[int, str]) -> Self:
        """With a player's letters in these cells, in place of any pencil marks there."""
        marks = self._overwritten(self.marks, dict.fromkeys(texts, ""))
        return self.replace(progress=self._overwritten(self.progress, texts), marks=marks)

    def with_marks(self, texts: Mapping[int, str]) -> Self:
        return self.replace(marks=self._overwritten(self.marks, texts))

    def _overwritten(self, old: tuple[str, ...], texts: Mapping[int, str]) -> tuple[str, ...]:
        new = [texts.get(cell, text) for cell, text in enumerate(old or [""] * len(self.cells))]
        return tuple(new) if any(new) else ()

    def with_clue(self, clue: Clue) -> Self:
        place = clue.cell, clue.direction
        others = [each for each in self.clues if (each.cell, each.direction) != place]
        return self.replace(clues=in_order([*others, clue]))


def check_size(width: int, height: int) -> None:
    if not (1 <= width <= LARGEST and 1 <= height <= LARGEST):
        raise PuzzleError(f"the grid is {width}×{height}; each side must be from 1 to {LARGEST}")


def in_order(clues: Iterable[Clue]) -> tuple[Clue, ...]:
    """Those that hold anything, across and then down."""
    written = [clue for clue in clues if clue != Clue(*clue.place, "")]
    return tuple(sorted(written, key=lambda clue: (DIRECTIONS.index(clue.direction), clue.cell)))
