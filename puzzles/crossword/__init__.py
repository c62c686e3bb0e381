"""Crosswords."""

from puzzles.crossword.puzzle import Clue, Crossword
from puzzles.crossword.word_list import WordList

__all__ = ["Clue", "Crossword", "WordList"]
