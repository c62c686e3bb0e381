"""What the window asks of an editor."""

from collections.abc import Callable
from typing import Any, Generic

from PySide6.QtCore import QRectF
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QWidget

from app.document import Document
from app.theme import Theme
from puzzles.kind import P


class Editor(QWidget, Generic[P]):
    """The content of one tab. It changes its puzzle only through `document.edit`."""

    def __init__(self, document: Document[P]) -> None:
        super().__init__()
        self.document = document
        self.session = document.session
        document.setParent(self)
        self.session.changed.connect(self.refresh)

    @property
    def puzzle(self) -> P:
        return self.document.puzzle

    @staticmethod
    def draw(painter: QPainter, area: QRectF, puzzle: P, colours: Theme, solution: Any) -> None:
        """Draw a puzzle by itself, solved if `solution` is not None. Thumbnails use it."""
        raise NotImplementedError

    def refresh(self) -> None:
        """The puzzle, the search, the answer or the selection has changed. Keep it cheap."""

    def puzzle_actions(self) -> list[QAction]:
        """Its entries in the Puzzle menu. Their shortcuts work while its tab is in front."""
        return []

    def copy_text(self) -> str:
        """What Copy puts on the clipboard."""
        return ""

    def paste_text(self, text: str, open_as_new: Callable[[str], object]) -> None:
        """Take pasted text, or pass it on to be opened in a tab of its own."""
        open_as_new(text)
