"""The editor of maps and graphs."""

from app.editors.colouring.editor import MapEditor as EDITOR

__all__ = ["EDITOR"]
