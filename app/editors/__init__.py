"""The editors: for each kind of puzzle, a package of its name that exports `EDITOR`."""

from importlib import import_module
from typing import Any

from app.editors.base import Editor
from puzzles.kind import Puzzle
from puzzles.kinds import kind_of


def editor_for(puzzle: Puzzle) -> type[Editor[Any]]:
    editor: type[Editor[Any]] = import_module(f"app.editors.{kind_of(puzzle).name}").EDITOR
    return editor
