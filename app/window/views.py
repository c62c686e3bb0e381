"""Which kinds of view have something to show for a search."""

from solver import ALGORITHMS, Settings


def views_of(settings: Settings) -> frozenset[str]:
    """Those of the algorithm, less any that its options leave empty."""
    algorithm = ALGORITHMS[settings.algorithm]
    optional = any(option.name == "backjump" for option in algorithm.options)
    if optional and settings.option("backjump") == "none":
        return algorithm.views - {"backjumps"}
    return algorithm.views
