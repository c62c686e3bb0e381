"""What a tab holds, apart from its widgets: the puzzle, its undo stack and its coach."""
