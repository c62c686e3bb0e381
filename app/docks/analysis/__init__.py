"""The Analysis dock: components and tree-width, k-consistency, and the binary form."""

from app.docks.analysis.panel import AnalysisPanel as PANEL

__all__ = ["PANEL"]
