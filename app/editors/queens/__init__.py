"""The N-queens editor."""

from app.editors.queens.editor import QueensEditor as EDITOR

__all__ = ["EDITOR"]
