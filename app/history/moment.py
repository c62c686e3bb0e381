"""The state of a search at one step: all that the editors and the docks draw."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from enum import Enum
from functools import cached_property, singledispatch
from typing import Protocol

from app.history.path import ROOT, Path
from solver import Model, Settings, Stats
from solver.domains import UNASSIGNED
from solver.events import Cascade, DeadEnd, Event, Prune, Reject, Solution, WipeOut
from solver.local.events import Building, MoveWithSnapshot, Snapshot
from solver.options import OptionValue


class Role(Enum):
    """The part that a variable plays in the current step. The value is its name in the legend."""

    FAILED = "failed"
    CURRENT = "current"
    CONFLICT = "in conflict"
    SKIPPED = "jumped over"
    PRUNED = "just pruned"
    ASSIGNED = "assigned"
    OPEN = "open"


class Past(Protocol):
    """What a moment may ask of the history that it is from."""

    settings: Settings
    start: int
    solutions: list[int]

    def event(self, step: int) -> Event: ...
    def events(self, first: int, last: int) -> Iterator[tuple[int, Event]]: ...
    def failures(self, step: int) -> Counter[int | None]: ...


class Replay:
    """Turns paths into domains, redoing only the levels that differ from the last path."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._path: Path = ()
        self._domains: list[int] | None = None

    def domains(self, path: Path) -> list[int]:
        """The list is for reading. Paths that differ in no pruning share one."""
        before = self._domains or self.model.full_domains()
        domains, shared = before, 0
        for old, new in zip(self._path, path, strict=False):
            if old.events is not new.events:
                break
            shared += 1
        for levels in (self._path[shared:], path[shared:]):
            # Values are lost only once on a path, so the same flip takes them and gives them back.
            for level in levels:
                for event in level.events:
                    for variable, lost in event.lost():
                        if domains is before:
                            domains = list(before)
                        domains[variable] ^= lost
        self._path, self._domains = path, domains
        return domains


class Moment:
    """The search just after `event`, its `step`th. Everything else is worked out on demand."""

    def __init__(
        self,
        replay: Replay,
        event: Event | None = None,
        step: int = 0,
        path: Path = ROOT,
        stats: Stats | None = None,
        solutions: int = 0,
        past: Past | None = None,
    ) -> None:
        self.model = replay.model
        self.event = event
        self.step = step
        self.path = path
        self.stats = stats or Stats()
        self.solutions = solutions
        self.past = past
        """None for a model that is not being searched."""
        self.fleeting = False
        """Whether it goes by too fast to be read, so that costly explanations can be left out."""
        self._replay = replay

    def option(self, name: str) -> OptionValue | None:
        """Of the search's settings. None if its algorithm has no such option."""
        if self.past is not None:
            with suppress(KeyError):
                return self.past.settings.option(name)
        return None

    def standing(self) -> Iterator[Event]:
        """The events whose effects still stand, earliest first, with cascades unfolded."""
        return iter(self._standing)

    @cached_property
    def _standing(self) -> list[Event]:
        events: list[Event] = []
        for level in self.path:
            for event in level.events:
                events += event.prunings() if type(event) is Cascade else (event,)
        return events

    @cached_property
    def domains(self) -> list[int]:
        """The values not pruned. Assigning a variable leaves its entry here as it was."""
        return self._replay.domains(self.path)

    @cached_property
    def assignment(self) -> list[int]:
        assignment = [UNASSIGNED] * len(self.model.variables)
        for event in [self.event] if isinstance(self.event, Solution) else self.standing():
            # Copying in bulk keeps a frame short when there are a million variables.
            if isinstance(event, Solution | Snapshot | MoveWithSnapshot):
                assignment = list(event.assignment)
            elif isinstance(event, Building):
                assignment[event.placed - len(event.indices) : event.placed] = event.indices
            else:
                for variable, value in event.assigned():
                    assignment[variable] = value
        return assignment

    @cached_property
    def just_pruned(self) -> dict[int, int]:
        """The values lost in this step, or in the one that led to this wipe-out."""
        event = self.event
        if isinstance(event, WipeOut):
            losses = (dict(each.lost()) for each in reversed(self.path[-1].events))
            return next((lost for lost in losses if event.variable in lost), {})
        return dict(event.lost()) if event else {}

    def variable_at(self, depth: int) -> int | None:
        """The variable that was branched on at a depth of the path."""
        return getattr(self.path[depth].events[0], "variable", None) if depth else None

    @property
    def focus(self) -> int | None:
        """The variable that this step is about, for views to keep in sight."""
        variable: int | None = getattr(self.event, "variable", None)
        if variable is None and isinstance(self.event, Prune):
            variable = self.event.removed[0][0]
        return self.variable_at(len(self.path) - 1) if variable is None else variable

    @property
    def jump(self) -> tuple[int, int] | None:
        """The two ends of the arrow to draw for a dead end: from and to."""
        event = self.event
        if isinstance(event, DeadEnd) and event.target not in (None, event.variable):
            assert event.target is not None
            return event.variable, event.target
        return None

    def role(self, variable: int) -> Role:
        resting = Role.OPEN if self.assignment[variable] == UNASSIGNED else Role.ASSIGNED
        return self._roles.get(variable, resting)

    @cached_property
    def _roles(self) -> Mapping[int | None, Role]:
        return {} if self.event is None else roles_in(self.event, self)


@singledispatch
def roles_in(event: Event, moment: Moment) -> dict[int | None, Role]:
    """The variables that stand out in a step. Kinds of event may register their own rule."""
    roles: dict[int | None, Role] = dict.fromkeys(moment.just_pruned, Role.PRUNED)
    roles[getattr(event, "variable", moment.variable_at(event.depth))] = Role.CURRENT
    if isinstance(event, Reject):
        roles |= dict.fromkeys(event.culprits, Role.CONFLICT)
    if isinstance(event, Reject | WipeOut):
        roles[event.variable] = Role.FAILED
    return roles


@roles_in.register
def _roles_at_a_dead_end(event: DeadEnd, moment: Moment) -> dict[int | None, Role]:
    skipped = map(moment.variable_at, range(event.target_depth + 1, event.depth + 1))
    solutions = moment.past.solutions if moment.past else []
    # Values that run out after one has led to a solution have not failed.
    solved = bisect_right(solutions, moment.path[-1].step) < bisect_right(solutions, moment.step)
    return {
        **dict.fromkeys(skipped, Role.SKIPPED),
        **dict.fromkeys(() if solved else event.conflict, Role.CONFLICT),
        event.target: Role.CURRENT,
        event.variable: Role.CURRENT if solved else Role.FAILED,
    }


@roles_in.register
def _roles_at_a_solution(event: Solution, moment: Moment) -> dict[int | None, Role]:
    return {}
