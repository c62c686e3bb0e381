"""Counts and lists in English."""

from collections.abc import Sequence


def counted(number: int, noun: str) -> str:
    """Such as "1 node" or "1,200 nodes"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(
    items: Sequence[str], total: int | None = None, most: int = 6, joiner: str = "and"
) -> str:
    """Such as "a, b and c" or "a, b and 4 more". `total` counts items that were not passed."""
    shown = list(items[:most])
    hidden = (len(items) if total is None else total) - len(shown)
    if hidden > 0:
        shown.append(f"{hidden:,} more")
    return f" {joiner} ".join(part for part in (", ".join(shown[:-1]), *shown[-1:]) if part)
