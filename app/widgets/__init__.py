"""Pieces that editors and docks share."""
