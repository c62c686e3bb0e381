"""The file formats of maps and graphs."""
