"""What solvers report as they work.

Variables, values and constraints are indices into the model. Every event has a `depth`, and
that alone says what has been undone: an event at depth d takes back everything deeper, and one
that `opens` a level takes back the old level d as well. So no undo is ever reported, and the
state at any moment is the sum of the `lasting` events that still stand.
"""

from collections.abc import Iterable
from typing import ClassVar

import msgspec


def _tag(class_name: str) -> str:
    return "".join(f"-{c.lower()}" if c.isupper() else c for c in class_name).lstrip("-")


class Event(msgspec.Struct, frozen=True, gc=False, tag_field="event", tag=_tag):
    """The base of all events."""

    opens: ClassVar[bool] = False
    lasting: ClassVar[bool] = False
    counts: ClassVar[str] = ""
    """The field of `Stats` that goes up by one with each such event."""

    depth: int

    def assigned(self) -> Iterable[tuple[int, int]]:
        """The variables that it gives a value, with their values."""
        return ()

    def lost(self) -> Iterable[tuple[int, int]]:
        """The variables that it takes values from, each with the bitset that it loses."""
        return ()


class Try(Event, frozen=True):
    """A value is given to a variable. `node` counts the tries so far, this one included."""

    opens = True
    lasting = True
    counts = "nodes"

    variable: int
    value: int
    node: int

    def assigned(self) -> Iterable[tuple[int, int]]:
        return ((self.variable, self.value),)


class Reject(Event, frozen=True):
    """The value just tried breaks a constraint, together with the `culprits`."""

    variable: int
    value: int
    constraint: int
    culprits: tuple[int, ...]


class Prune(Event, frozen=True):
    """One constraint removes values: `removed` pairs each variable with the bitset that it lost.

    `source` is the variable whose one value did it, where there is such a variable.
    `constraint` is None when the search itself rules out values, having been through them.
    """

    lasting = True

    constraint: int | None
    removed: tuple[tuple[int, int], ...]
    source: int | None = None

    def lost(self) -> Iterable[tuple[int, int]]:
        return self.removed


class WipeOut(Event, frozen=True):
    """Pruning has left a variable with no value."""

    variable: int
    constraint: int | None


class DeadEnd(Event, frozen=True):
    """`variable` has no value left, so the search returns to `target`, chosen at `target_depth`.

    With no target, at depth 0, the search is over. `conflict` is the conflict set, earliest
    first; it is empty when no backjumping is in use. A search that branches two ways reports a
    variable as its own target: the value just tried has failed, and will be ruled out.
    """

    variable: int
    target: int | None
    target_depth: int
    conflict: tuple[int, ...] = ()

    @property
    def skipped(self) -> int:
        """How many levels are left without trying their other values."""
        return self.depth - self.target_depth


class Backtrack(DeadEnd, frozen=True):
    """A dead end that is left by stepping back one level."""

    counts = "backtracks"


class Backjump(DeadEnd, frozen=True):
    """A dead end that is left by skipping at least one level."""

    counts = "backjumps"


class Restart(Event, frozen=True):
    """The search starts again from the root, for the `number`th time."""

    number: int


class Solution(Event, frozen=True):
    """The `number`th solution, as one value per variable, and its `objective` if there is one."""

    assignment: tuple[int, ...]
    number: int
    objective: float | None = None

    def assigned(self) -> Iterable[tuple[int, int]]:
        return enumerate(self.assignment)
