"""The Search tree dock."""

from app.docks.tree.panel import TreePanel as PANEL

__all__ = ["PANEL"]
