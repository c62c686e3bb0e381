"""What local search reports.

Everything happens at depth 1. An event with a whole `assignment` opens that level afresh, and
the moves since then stand on top of it, so what stands never outgrows one assignment by much.
"""

from collections.abc import Iterable
from enum import StrEnum

import msgspec

from solver.events import Event

MAX_MARKED = 1000
"""An event names at most this many of the variables in conflict."""
MAX_LISTED = 40
"""A `Member` holds the values of at most this many variables."""


class Rule(StrEnum):
    """How a step was chosen."""

    BEST = "best"
    MOST_CONFLICTED = "most-conflicted"
    ANY_CONFLICTED = "any-conflicted"
    ANY_VARIABLE = "any-variable"
    ANY_MOVE = "any-move"
    COSTLY = "costly"
    RANDOM = "random"
    GSAT = "gsat"
    ANNEALING = "annealing"
    TABU = "tabu"


class Building(Event, frozen=True):
    """A large start has reached `placed` variables. `indices` are the latest ones' values."""

    lasting = True

    placed: int
    indices: tuple[int, ...]
    node: int

    def assigned(self) -> Iterable[tuple[int, int]]:
        return enumerate(self.indices, self.placed - len(self.indices))


class BuildingBegins(Building, frozen=True):
    """Work begins on a large start."""

    opens = True


class Position(Event, frozen=True):
    """The search stands at an assignment with this `h` and this many `conflicts`.

    `conflict` lists the variables that are in them.
    """

    h: float
    conflicts: int
    conflict: tuple[int, ...]


class Snapshot(Position, frozen=True):
    """A position that is told in full."""

    opens = True
    lasting = True

    assignment: tuple[int, ...]

    def assigned(self) -> Iterable[tuple[int, int]]:
        return enumerate(self.assignment)


class Start(Snapshot, frozen=True):
    """The first assignment, made in the way that `how` names. `node` counts greedy choices."""

    how: str
    node: int


class NewStart(Start, frozen=True):
    """A restart, which takes one step. `why` is "due", "stuck" or "solved"."""

    counts = "steps"

    why: str


class Move(Position, frozen=True):
    """A variable that `was` something else takes `value`, and h alters by `change`."""

    lasting = True
    counts = "steps"

    variable: int
    value: int
    was: str
    change: float
    rule: Rule
    temperature: float | None

    def assigned(self) -> Iterable[tuple[int, int]]:
        return ((self.variable, self.value),)


class MoveWithSnapshot(Move, frozen=True):
    """A move that also tells the whole assignment after it, to replace the moves before it."""

    opens = True

    assignment: tuple[int, ...]

    def assigned(self) -> Iterable[tuple[int, int]]:
        return enumerate(self.assignment)


class Stay(Position, frozen=True):
    """A step that changes nothing.

    The variable has its best `value` already, or `value` is refused for the `change` that it
    would make to h. With no variable, every neighbour is worse.
    """

    counts = "steps"

    variable: int | None
    value: int | None
    change: float
    rule: Rule
    temperature: float | None


class Member(msgspec.Struct, frozen=True, gc=False):
    """One individual. `parents` are places in the population before, and `changed` are variables.

    After a crossover, the variables from `cut` on come from the second parent.
    """

    h: float
    indices: tuple[int, ...]
    parents: tuple[int, ...] = ()
    changed: tuple[int, ...] = ()
    cut: int | None = None


class Population(Snapshot, frozen=True):
    """The first individuals of an `algorithm`. The position is that of the best, `shown`."""

    algorithm: str
    members: tuple[Member, ...]
    shown: int
    temperature: float | None
    node: int


class Generation(Population, frozen=True):
    """The individuals after one more step."""

    counts = "steps"


class Best(Snapshot, frozen=True):
    """The search gives up. This is the best assignment that it saw, first at step `found_at`."""

    found_at: int
