"""The trail, told as the events that every search reports. Only a watched search pays for it."""

from collections.abc import Callable
from functools import lru_cache, partial

from solver.auto.learning.analysis import choices_behind
from solver.auto.learning.prunings import Prunings
from solver.auto.learning.trail import Trail
from solver.events import Backjump, Backtrack, Cascade, Event, Prune, Try, WipeOut
from solver.model import Model
from solver.monitor import Monitor

# Spelling out its prunings makes this search three times slower, so a long one stops doing that.
NODES_IN_DETAIL = 300


class Reporter:
    """Each method is called just after the trail has done what it tells, except `retreat`."""

    def __init__(self, model: Model, trail: Trail, monitor: Monitor) -> None:
        assert monitor.listener is not None
        self._listener: Callable[[Event], object] = monitor.listener
        self._trail, self._layout, self._monitor = trail, trail.layout, monitor
        self._prunings = Prunings(model, trail.layout)
        # Views ask again and again for those on the current path, and seldom for the rest.
        self._recent = lru_cache(maxsize=256)(self._prunings.of_steps)
        self._wiped = 0

    def choice(self, literal: int) -> None:
        variable, value = self._layout.variable_of[literal], self._layout.value_of[literal]
        self._listener(Try(len(self._trail.levels), variable, value, self._monitor.stats.nodes))

    def steps(self, first: int, pruned: int) -> None:
        """The steps from this one on, all on the deepest level, have pruned so many values."""
        if not pruned:
            return
        alive, literals, origins, _ = zip(*self._trail.steps[first:], strict=True)
        depth, monitor = len(self._trail.levels), self._monitor
        steps = depth, alive[0], literals, origins
        if monitor.takes_cascades and monitor.stats.nodes > NODES_IN_DETAIL:
            self._listener(Cascade(depth, pruned, partial(self._recent, *steps)))
        else:
            for event in self._prunings.of_steps(*steps):
                self._listener(event)

    def wipe_out(self, variable: int, constraint: int | None) -> None:
        depth, self._wiped = len(self._trail.levels), variable
        if left := self._trail.literals & self._layout.of_variable(variable):
            self._listener(Prune(depth, constraint, self._prunings.listed(left)))
        self._listener(WipeOut(depth, variable, constraint))

    def retreat(self, level: int, cause: int | None) -> None:
        """The levels below this one are about to go, for a nogood's `cause` if there is one."""
        trail, variable_of = self._trail, self._layout.variable_of
        depth, target = len(trail.levels), variable_of[trail.chosen(level + 1)]
        if cause is None:
            self._listener(Backtrack(depth, target, target, depth))
        elif level == depth - 1:
            self._listener(Backtrack(depth, self._wiped, target, depth, learnt=True))
        else:
            blamed = tuple([variable_of[each] for each in choices_behind(trail, level, cause)])
            self._listener(Backjump(depth, self._wiped, target, level + 1, blamed, learnt=True))
