"""The docks. Each works from the generic model and its events, and knows no kind of puzzle."""

from importlib import import_module

from app.docks.base import Panel

PANEL_NAMES = (
    "algorithm",
    "pseudocode",
    "progress",
    "tree",
    "graph",
    "local",
    "elimination",
    "analysis",
    "steps",
    "domains",
    "why",
    "backjumps",
    "arcs",
    "by_hand",
    "compare",
)
"""Each name is a module here that exports `PANEL`. Those of one `place` share it as tabs."""


def panel_types() -> list[type[Panel]]:
    return [import_module(f"app.docks.{name}").PANEL for name in PANEL_NAMES]
