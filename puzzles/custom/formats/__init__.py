"""The file formats of custom CSPs."""
