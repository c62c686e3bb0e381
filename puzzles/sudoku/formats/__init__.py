"""The file formats of Sudokus."""
