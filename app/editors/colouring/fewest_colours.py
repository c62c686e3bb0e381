"""How many colours a map needs, worked out off the GUI thread."""

from PySide6.QtCore import QObject, Signal

from app.documents.document import Document
from app.running.background_task import BackgroundTask
from puzzles.colouring import Map
from puzzles.colouring.cliques import largest_clique
from puzzles.colouring.fewest import colours_for_play


class FewestColours(QObject):
    """clique  regions that all border each other; empty until they are found
    fewest  how many colours a player gets, if the puzzle does not say
    """

    changed = Signal()

    def __init__(self, document: Document[Map], parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.clique: list[int] = []
        self.fewest: int | None = None
        self._graph: object = None
        self._clique_search, self._colour_search = BackgroundTask(self), BackgroundTask(self)

    def follow_puzzle(self) -> None:
        puzzle = self._document.puzzle
        if self._document.playing and puzzle.colours is None:
            self._colour_search.start(
                lambda task: colours_for_play(puzzle, task.monitor()), self._take_fewest
            )
        else:
            self._colour_search.cancel()
            self.fewest = None
        if (graph := (len(puzzle.regions), puzzle.borders)) != self._graph:
            self.clique, self._graph = [], graph
            self._clique_search.start(
                lambda task: largest_clique(puzzle.neighbours(), task.monitor()), self._take_clique
            )

    def _take_fewest(self, colours: int) -> None:
        self.fewest = colours
        self.changed.emit()

    def _take_clique(self, clique: list[int]) -> None:
        self.clique = clique
        self.changed.emit()
