"""Map colouring: regions that share a border take different colours."""

from puzzles.colouring.puzzle import Map, Region

__all__ = ["Map", "Region"]
