"""The crossword editor."""

from app.editors.crossword.editor import CrosswordEditor as EDITOR

__all__ = ["EDITOR"]
