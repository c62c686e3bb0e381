"""Filling the grid, and accepting, discarding or replacing the fill."""

import msgspec
from PySide6.QtCore import QObject, Qt

from app.documents.document import Document
from app.editors.crossword.grid import GridView
from app.widgets.controls import action
from puzzles.crossword.puzzle import Crossword, Fill

# Another tries this many new seeds, and then this many solutions in order, before it gives up.
_SEEDS = 3
_SOLUTIONS = 60


class Filling(QObject):
    """A selection is no edit, so only the session's copy of the puzzle is told of it."""

    def __init__(self, document: Document[Crossword], grid: GridView) -> None:
        super().__init__(grid)
        self._document, self._session, self._grid = document, document.session, grid
        self._seen: set[tuple[str, ...]] = set()
        self._seeking = False
        self._seeds_left = 0
        self.fill = action(
            self,
            "&Fill",
            self.start,
            "Ctrl+F",
            "auto-fix",
            "Fill the selection, or else everything",
        )
        self.accept = action(
            self, "&Accept the Fill", self._accept, "Ctrl+Shift+K", "check", "Keep these letters"
        )
        self.another = action(
            self, "A&nother Fill", self._another, "Ctrl+G", "refresh", "Look for a different fill"
        )
        self.discard = action(
            self, "&Discard the Fill", self._discard, "Ctrl+D", "close", "Put the fill away"
        )
        self.actions = [self.fill, self.accept, self.another, self.discard]
        for each, text in zip(self.actions[1:], ("Accept", "Another", "Discard"), strict=True):
            each.setIconText(text)
        self._session.changed.connect(self._refresh)
        self._session.changed.connect(self._check_novelty, Qt.ConnectionType.QueuedConnection)
        grid.moved.connect(self._refresh)
        self._refresh()

    @property
    def scope(self) -> frozenset[int]:
        """The selection that the session is working on, if any."""
        puzzle = self._session.puzzle
        return puzzle.selection if isinstance(puzzle, Crossword) else frozenset()

    def start(self, scope: frozenset[int] | None = None) -> None:
        self._seen.clear()
        self._seeking = False
        self._set_scope(self._grid.selection if scope is None else scope)
        self._session.solve()

    def _set_scope(self, cells: frozenset[int]) -> None:
        if cells != self.scope:
            self._session.set_puzzle(self._document.puzzle.replace(selection=cells))

    def _letters(self, fill: Fill) -> dict[int, str]:
        return {cell: fill[cell] for cell in sorted(self.scope) or range(len(fill))}

    def _accept(self) -> None:
        filled = self._document.puzzle.with_cells(self._letters(self._session.solution))
        self._document.edit(filled.replace(selection=frozenset()), "Accept the Fill")
        self._discard()
        self._grid.select(())

    def _discard(self) -> None:
        self._seeking = False
        self._seen.clear()
        self._session.set_puzzle(self._document.puzzle)

    def _another(self) -> None:
        """A new seed gives a fill that differs throughout; the next solution would in one word."""
        self._seen.add(tuple(self._letters(self._session.solution).values()))
        self._seeds_left = _SEEDS
        self._reseed()

    def _reseed(self) -> None:
        session = self._session
        self._seeds_left -= 1
        session.set_settings(
            msgspec.structs.replace(session.settings, seed=session.settings.seed + 1)
        )
        session.solve()
        self._seeking = True

    def _check_novelty(self) -> None:
        """Where fills are few, a new seed may find an old one. Then go on through the rest."""
        session = self._session
        if not self._seeking or session.solving:
            return
        fill = session.solution
        if fill is None or tuple(self._letters(fill).values()) not in self._seen:
            self._seeking = False
        elif self._seeds_left:
            self._reseed()
        elif session.has_next_solution and session.page < _SOLUTIONS:
            session.next_solution()
        else:
            self._seeking = False
            self._seen.clear()
            every = session.answer is not None and session.answer.complete
            session.say("You have seen every fill." if every else "No new fill was found.")

    def _refresh(self) -> None:
        setting = not self._document.playing
        shown = setting and self._session.solution is not None
        self.fill.setEnabled(setting)
        self.accept.setEnabled(shown)
        self.another.setEnabled(shown)
        self.discard.setEnabled(shown or bool(self.scope))
        text = "&Fill the Selection" if self._grid.selection else "&Fill"
        if text != self.fill.text():
            self.fill.setText(text)
            self.fill.setIconText("Fill")
