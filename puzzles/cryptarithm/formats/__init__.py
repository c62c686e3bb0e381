"""The file formats of cryptarithms."""
