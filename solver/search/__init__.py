"""The textbook's systematic searches: the backtracking family, and domain splitting."""
