"""The file formats of crosswords."""
