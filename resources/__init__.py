"""The data that ships with the application."""

from importlib.resources import files
from importlib.resources.abc import Traversable

__all__ = ["resource"]


def resource(*parts: str) -> Traversable:
    """A shipped file or folder, wherever the application is installed."""
    return files(__name__).joinpath(*parts)
