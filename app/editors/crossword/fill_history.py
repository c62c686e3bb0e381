"""The fills that have been on show, to go back to without undoing anything else."""

from functools import partial
from weakref import ref

from PySide6.QtCore import QObject

from app.documents.document import Document
from app.widgets.controls import action
from puzzles.crossword import fills
from puzzles.crossword.puzzle import Crossword

_MOST_KEPT = 100


class FillHistory(QObject):
    """It offers those that agree with the blocks, typed letters and bans as they are now."""

    def __init__(self, document: Document[Crossword]) -> None:
        super().__init__(document)
        self._document = document
        self._kept: list[Crossword] = []
        self._series: ref[object] | None = None
        tip = "Go back to the fill before this one"
        back, on = partial(self._turn, -1), partial(self._turn, 1)
        self.earlier = action(self, "Earlier Fill", back, "Ctrl+Left", "chevron-left", tip)
        tip = "Go on to the fill after this one"
        self.later = action(self, "Later Fill", on, "Ctrl+Right", "chevron-right", tip)
        self.earlier.setIconText("Earlier")
        self.later.setIconText("Later")
        document.edited.connect(self._refresh)
        document.mode_changed.connect(self._refresh)
        self._refresh()

    def add(self, before: Crossword, after: Crossword, series: object = None) -> None:
        """Of a series, such as the steps of Improve, only the last is kept."""
        if series is not None and self._series is not None and self._series() is series:
            self._kept.pop()
        elif "" not in before.cells:
            self._add(before)
        self._series = ref(series) if self._add(after) and series is not None else None

    def _add(self, puzzle: Crossword) -> bool:
        is_new = all(each.cells != puzzle.cells for each in self._kept)
        if is_new:
            self._kept = [*self._kept, puzzle][-_MOST_KEPT:]
        return is_new

    def kept_like(self, puzzle: Crossword) -> list[Crossword]:
        return [each for each in self._kept if fills.same_grid(each, puzzle)]

    def _place(self) -> tuple[list[Crossword], int]:
        """A grid that is none of the fills comes after them all."""
        puzzle = self._document.puzzle
        offered = fills.still_possible(puzzle, self._kept) if self._kept else []
        places = (place for place, each in enumerate(offered) if each.cells == puzzle.cells)
        return offered, next(places, len(offered))

    def _turn(self, step: int) -> None:
        document, puzzle, (offered, place) = self._document, self._document.puzzle, self._place()
        if place == len(offered) and "" not in puzzle.cells and self._add(puzzle):
            offered.append(puzzle)
        bare = fills.without(puzzle, fills.replaceable(puzzle))
        name = "Later Fill" if step > 0 else "Earlier Fill"
        document.edit(fills.with_fill(bare, offered[place + step].cells), name)
        document.session.say(f"Fill {place + step + 1} of {len(offered)}.")

    def _refresh(self) -> None:
        offered, place = ([], 0) if self._document.playing else self._place()
        self.earlier.setEnabled(place > 0)
        self.later.setEnabled(place + 1 < len(offered))
