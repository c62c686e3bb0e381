"""What has become of the constraint network at one moment: its arcs, and what is eliminated."""

from enum import Enum
from itertools import islice
from typing import NamedTuple

from app.history.moment import Moment
from solver.consistency.arcs import Arc, all_arcs, count_arcs
from solver.events import Enqueue, Join, Project, Prune, Revise, WipeOut


class ArcState(Enum):
    TO_DO = "to do"
    REVISING = "being revised"
    CONSISTENT = "consistent"


class ArcQueue:
    """The arcs `waiting`, front first, and the `current` one. All others are consistent."""

    def __init__(self, moment: Moment) -> None:
        self.waiting: dict[Arc, None] = {}
        self.current: Arc | None = None
        self.failed = isinstance(moment.event, WipeOut)
        self.started = len(moment.path) > 1
        """Until it has, every arc is to do."""
        for event in moment.path[-1].events:
            if isinstance(event, Enqueue):
                self.waiting.update(dict.fromkeys(event.arcs))
                self.started = True
            elif isinstance(event, Revise):
                self.current = event.variable, event.constraint
                del self.waiting[self.current]
        if not isinstance(moment.event, Revise | Prune | WipeOut):
            self.current = None
        self._moment = moment

    def state(self, arc: Arc) -> ArcState:
        if arc == self.current:
            return ArcState.REVISING
        return ArcState.TO_DO if arc in self.waiting or not self.started else ArcState.CONSISTENT

    def __len__(self) -> int:
        return len(self.waiting) if self.started else count_arcs(self._moment.model)

    def front(self, most: int) -> list[Arc]:
        return list(islice(self.waiting if self.started else all_arcs(self._moment.model), most))


class Remains(NamedTuple):
    """What elimination has taken out of the network, and the `tables` that stand in its place."""

    variables: set[int]
    constraints: set[int]
    tables: list[Project]


def remains(moment: Moment) -> Remains:
    """A variable counts as eliminated once it has been projected out."""
    variables: set[int] = set()
    constraints: set[int] = set()
    tables: dict[int, Project] = {}
    for joined, projected in eliminations(moment):
        if projected is not None:
            variables.add(joined.variable)
            constraints.update(joined.constraints)
            for each in joined.eliminated:
                del tables[each]
            tables[joined.variable] = projected
    return Remains(variables, constraints, list(tables.values()))


def eliminations(moment: Moment) -> list[tuple[Join, Project | None]]:
    """The two tables of each elimination so far. The last may still lack its second."""
    events = moment.path[0].events
    projected = {event.variable: event for event in events if isinstance(event, Project)}
    return [(event, projected.get(event.variable)) for event in events if isinstance(event, Join)]
