"""Sudoku, from 4×4 to 25×25, with rectangular boxes."""

from puzzles.sudoku.puzzle import Sudoku

__all__ = ["Sudoku"]
