"""Which kinds of view have something to show for a search."""

from solver import ALGORITHMS, Settings


def views_of(settings: Settings) -> frozenset[str]:
    """Those of the algorithm, less any that its options leave empty."""
    views = ALGORITHMS[settings.algorithm].views
    if "backjumps" in views and settings.option("backjump") == "none":
        return views - {"backjumps"}
    return views
