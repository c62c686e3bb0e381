"""The Compare dock."""

from app.docks.compare.panel import ComparePanel as PANEL

__all__ = ["PANEL"]
