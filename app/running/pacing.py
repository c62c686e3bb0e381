"""How often a moving search is drawn. The solver waits for each frame, so dear ones come seldom."""

SHORTEST_FRAME = 0.032
"""Seconds. About 30 frames a second, which leaves a slow frame room to come within 50 ms."""

_LONGEST_FRAME = 0.25
# Reporting events costs a search up to a third more, and with this share it all stays under twice.
_DRAWING_SHARE = 0.24
_SMOOTHING = 0.1


class Pacer:
    """Follows the cost of recent frames, so that one slow frame does not put off the next."""

    def __init__(self) -> None:
        self._cost = 0.0

    def interval_after(self, cost: float) -> float:
        """Seconds until the next frame, given how long the solver waited for the last."""
        self._cost += (min(cost, _LONGEST_FRAME * _DRAWING_SHARE) - self._cost) * _SMOOTHING
        return max(SHORTEST_FRAME, self._cost / _DRAWING_SHARE)
