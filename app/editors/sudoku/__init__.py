"""The Sudoku editor."""

from app.editors.sudoku.editor import SudokuEditor as EDITOR

__all__ = ["EDITOR"]
