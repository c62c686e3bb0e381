"""Systematic search: the textbook backtracking family, and `auto`."""
