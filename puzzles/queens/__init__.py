"""N-queens: n queens on an n×n board, no two in one row, column or diagonal."""

from puzzles.queens.puzzle import Queens

__all__ = ["Queens"]
