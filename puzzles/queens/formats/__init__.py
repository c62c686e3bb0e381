"""The file formats of N-queens."""
