"""What every edit goes through: locked letters stay, and a fill gives way only where it must."""

from collections.abc import Mapping

from PySide6.QtCore import QObject

from app.documents.document import Document
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.grid import GridView
from app.widgets.controls import action
from app.widgets.keys import with_keys
from puzzles.crossword import fills, locks, outdated_clues
from puzzles.crossword.puzzle import Crossword
from puzzles.english import listed


class EditGuard(QObject):
    def __init__(
        self, document: Document[Crossword], grid: GridView, candidate_search: CandidateSearch
    ) -> None:
        super().__init__(grid)
        self._document, self._grid, self._candidate_search = document, grid, candidate_search
        self._words: Mapping[str, int] = {}
        tip = "Lock or unlock the letters of the selection, or else of this entry"
        self.lock = action(self, "&Lock", self._lock, "Ctrl+J", "lock-outline", tip)
        self.lock.setCheckable(True)
        document.revise = self._revise
        candidate_search.changed.connect(self._note_words)
        for signal in (grid.moved, document.session.changed):
            signal.connect(self._refresh)
        self._refresh()

    def _note_words(self) -> None:
        if (fits := self._candidate_search.latest) is not None:
            self._words = fits.lexicon.scores

    def _chosen(self) -> list[int]:
        grid, cells = self._grid, self._document.puzzle.cells
        chosen = grid.selection or (grid.slot.cells if grid.slot else ())
        return [cell for cell in chosen if cell < len(cells) and cells[cell].strip("#")]

    def _lock(self) -> None:
        puzzle = self._document.puzzle
        name = "Unlock" if puzzle.locked.issuperset(self._chosen()) else "Lock"
        self._document.edit(locks.toggled(puzzle, self._chosen()), name)
        self._refresh()

    def _refresh(self) -> None:
        chosen = [] if self._document.playing else self._chosen()
        self.lock.setEnabled(bool(chosen))
        self.lock.setChecked(bool(chosen) and self._document.puzzle.locked.issuperset(chosen))

    def _revise(self, before: Crossword, after: Crossword) -> tuple[Crossword, str]:
        notice = ""
        if held := locks.changed(before, after):
            names = listed(map(before.cell_name, held), len(held), most=3)
            verb = "is" if len(held) == 1 else "are"
            notice = f"{names} {verb} locked. " + with_keys("{Ctrl+J} unlocks an entry.")
            # Erasing passes over locks. Anything else would be left half done.
            if any(after.cells[cell] for cell in held):
                return before, notice
            after = after.with_cells({cell: before.cells[cell] for cell in held})
        if broken := fills.contradicted(before, after, self._words):
            cells = after.filled.intersection(cell for slot in broken for cell in slot.cells)
            after, names = fills.without(after, cells), listed(slot.name for slot in broken)
            notice = f"The fill gave way at {names}. Fill mends the gaps, and Undo brings it back."
        after, known = outdated_clues.marked(before, after), before.outdated_clues()
        if after.cells != before.cells or len(after.outdated_clues()) > len(known):
            notice = f"{notice} {outdated_clues.warning(after)}".strip()
        return after, notice
