"""Cryptarithms: arithmetic in which each letter stands for a digit of its own."""

from puzzles.cryptarithm.puzzle import Cryptarithm

__all__ = ["Cryptarithm"]
