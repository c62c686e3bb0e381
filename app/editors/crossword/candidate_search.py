"""Keeps the candidates of every slot up to date, off the GUI thread."""

from PySide6.QtCore import QObject, Signal

from app.documents.document import Document
from app.running.background_task import BackgroundTask
from puzzles import PuzzleError
from puzzles.crossword.candidates import Candidates
from puzzles.crossword.puzzle import Crossword


class CandidateSearch(QObject):
    """`latest` may be a few keys behind, which spares the grid from flickering."""

    changed = Signal()

    def __init__(self, document: Document[Crossword]) -> None:
        super().__init__(document)
        self.latest: Candidates | None = None
        self.error = ""
        self._document = document
        self._layout = document.puzzle.layout
        self._size = len(document.puzzle.cells)
        self._background = BackgroundTask(self)
        document.session.changed.connect(self._start)
        self._asked: Crossword | None = None
        self._start()

    @property
    def current(self) -> Candidates | None:
        """Those of the puzzle as it is now, if they are ready."""
        return None if self._background.running else self.latest

    def restart(self) -> None:
        """The puzzle is the same, but its lists have changed."""
        self._asked = None
        self._start()

    def _start(self) -> None:
        puzzle = self._document.puzzle
        if puzzle is self._asked:
            return
        self._asked = puzzle
        if (puzzle.layout, len(puzzle.cells)) != (self._layout, self._size):
            self.latest, self._layout, self._size = None, puzzle.layout, len(puzzle.cells)
        self._background.start(
            lambda task: Candidates(puzzle, task.monitor()), self._done, self._fail
        )
        self.changed.emit()

    def _done(self, fits: Candidates | None, error: str = "") -> None:
        self.latest, self.error = fits, error
        self.changed.emit()

    def _fail(self, error: PuzzleError) -> None:
        self._done(None, str(error))
