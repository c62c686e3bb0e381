"""The docks of local search: h and the temperature, step by step, and the individuals."""

from app.docks.local.panel import LocalPanel as PANEL

__all__ = ["PANEL"]
