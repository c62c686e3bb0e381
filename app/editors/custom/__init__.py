"""The editor of custom CSPs."""

from app.editors.custom.editor import CustomEditor as EDITOR

__all__ = ["EDITOR"]
