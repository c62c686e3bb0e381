"""The Constraint graph dock."""

from app.docks.graph.panel import GraphPanel as PANEL

__all__ = ["PANEL"]
