"""One timeline for two searches: at each position, the step that each has reached."""

from array import array
from bisect import bisect_left, bisect_right

from app.history.merged.preorder import Preorder


class Alignment:
    """A list of meeting points. Between two, both go a step at a time, and the quicker waits."""

    def __init__(self) -> None:
        self._positions = array("i", [0])
        self._steps = array("i", [0]), array("i", [0])

    @property
    def end(self) -> int:
        return self._positions[-1]

    def meet(self, first: int, second: int) -> None:
        """Add a point at which they are at these steps. Neither ever goes back."""
        gaps = max(first - self._steps[0][-1], 0), max(second - self._steps[1][-1], 0)
        if any(gaps):
            self._positions.append(self.end + max(gaps))
            for steps, gap in zip(self._steps, gaps, strict=True):
                steps.append(steps[-1] + gap)

    def step(self, side: int, position: int) -> int:
        steps, point = self._steps[side], bisect_right(self._positions, position) - 1
        limit = steps[min(point + 1, len(steps) - 1)]
        return min(steps[point] + position - self._positions[point], limit)

    def position(self, side: int, step: int) -> int:
        """Where a search first reaches a step; the end, if the timeline stops before it."""
        steps = self._steps[side]
        point = bisect_left(steps, step)
        if point == len(steps):
            return self.end
        return self._positions[point - 1] + step - steps[point - 1] if point else 0


def node_for_node(first: Preorder, second: Preorder) -> Alignment:
    """For searches with no tree in common: each tries its nth node when the other does."""
    alignment = Alignment()
    for one, other in zip(first.step, second.step, strict=False):
        alignment.meet(one - 1, other - 1)
    alignment.meet(first.history.end, second.history.end)
    return alignment
