"""Changing the user's own lists, scores and bans, which every open crossword shares."""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.documents.document import Document
from app.widgets import dialogs
from puzzles import PuzzleError
from puzzles.crossword import own_lists
from puzzles.crossword.own_lists import OwnLists
from puzzles.crossword.puzzle import Crossword


class _Notifier(QObject):
    changed = Signal()


notifier = cache(_Notifier)


def current() -> OwnLists:
    """For display. If they cannot be read, the line under the grid says why."""
    try:
        return own_lists.read()
    except PuzzleError:
        return OwnLists()


def change(parent: QWidget, how: Callable[[OwnLists], OwnLists]) -> bool:
    """Save a change at once, and say whether that worked."""
    try:
        own_lists.update(how)
    except PuzzleError as error:
        dialogs.tell(parent, "Your word lists could not be changed.", str(error))
        return False
    finally:
        notifier().changed.emit()
    return True


def use_in(document: Document[Crossword]) -> None:
    document.edit(document.puzzle.replace(own_lists=True), "Use My Lists")
