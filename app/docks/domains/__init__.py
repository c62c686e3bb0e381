"""The Domains dock: the values left, the values pruned, and why."""

from app.docks.domains.panel import DomainsPanel as PANEL

__all__ = ["PANEL"]
