"""Where the search goes from a dead end. Conflict sets are bitsets of levels, as in `state`."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.domains import UNASSIGNED
from solver.search.state import State


@dataclass(slots=True)
class Frame:
    """One visit to a variable."""

    variable: int
    depth: int
    values: Iterator[int]
    conflicts: int
    """The levels to blame so far. It starts with those that pruned this variable's domain."""
    advanced: bool = False
    """Whether any value has been consistent."""

    @property
    def earlier(self) -> int:
        """All the levels above this one."""
        return (1 << self.depth - 1) - 1


class Chronological:
    """No backjumping: any earlier level might be to blame, so go to the last."""

    def __init__(self, state: State) -> None:
        self.state = state

    def note_failure(self, frame: Frame, variable: int, levels: int) -> None:
        """A value of the frame failed at `variable`, itself or a wiped-out one, due to `levels`."""

    def conflict_set(self, frame: Frame) -> int | None:
        """At a dead end, the levels to choose the latest from; None to step back one."""
        return None


class ConflictDirected(Chronological):
    """Blame the assignments that really caused the failures, here and in the dead ends below."""

    def note_failure(self, frame: Frame, variable: int, levels: int) -> None:
        frame.conflicts |= levels

    def conflict_set(self, frame: Frame) -> int | None:
        return frame.conflicts & frame.earlier


class Gaschnig(ConflictDirected):
    """Jump only from a leaf dead end, where no value at all was consistent."""

    def conflict_set(self, frame: Frame) -> int | None:
        return None if frame.advanced else super().conflict_set(frame)


class GraphBased(ConflictDirected):
    """Blame every earlier neighbour of a dead end, whether it caused a failure or not.

    The real causes are kept as well, since inference can prune through variables that are no
    neighbours. Without inference they add nothing.
    """

    def note_failure(self, frame: Frame, variable: int, levels: int) -> None:
        if variable != frame.variable:
            frame.conflicts |= levels | self._ancestors(variable)

    def conflict_set(self, frame: Frame) -> int | None:
        return (frame.conflicts | self._ancestors(frame.variable)) & frame.earlier

    def _ancestors(self, variable: int) -> int:
        state = self.state
        return state.blame_of(
            other
            for index in state.constraints_on[variable]
            for other in state.constraints[index].scope
            if state.assignment[other] != UNASSIGNED
        )


BACKJUMPING: dict[str, type[Chronological]] = {
    "none": Chronological,
    "gaschnig": Gaschnig,
    "graph": GraphBased,
    "conflict": ConflictDirected,
}
