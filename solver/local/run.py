"""What every local search shares: the budget, the best assignment, and the solutions found."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import inf
from random import Random

from solver.local.events import MAX_MARKED, Best
from solver.local.landscape import Landscape
from solver.local.state import State
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp
from solver.settings import Settings

Solutions = Iterator[Sequence[int]]


class Exhausted(GaveUp):
    """The search ran out of steps or of moves, and was not stopped from outside."""


def position(state: State) -> tuple[int, float, int, tuple[int, ...]]:
    """The fields that every `Position` event begins with."""
    return 1, state.h, state.conflicts, tuple(state.conflicted.variables[:MAX_MARKED])


class Run:
    """The best assignment is the one with the fewest conflicts, and then the least cost."""

    def __init__(self, model: Model, settings: Settings, monitor: Monitor) -> None:
        self.settings = settings
        self.monitor = monitor
        self.rng = Random(settings.seed)
        self.start = str(settings.option("start"))
        weight = self.number("conflict-weight")
        weight = int(weight) if weight.is_integer() else weight
        self.landscape = Landscape(model, monitor, weight, given=self.start == "given")
        self.objective = model.objective
        self.steps = 0
        self.repeating = False
        """Whether the last solution was an old one, as every greedy start might be."""
        self._budget = int(self.number("max-steps")) or inf
        self._floor = sum(cost.floor for cost in self.landscape.costs)
        self._found: set[tuple[int, ...]] = set()
        self._least: tuple[float, float] = inf, inf
        self._best: list[int] = []
        self._best_of: State | None = None
        self._best_position: tuple[int, float, int, tuple[int, ...]] = 1, inf, 0, ()
        self._best_at = 0
        monitor.depth = 1

    def number(self, option: str) -> float:
        return float(self.settings.option(option))

    @property
    def unbeatable(self) -> bool:
        """Whether a solution has reached the least that the costs could ever add up to."""
        return self.objective is not None and not self.objective.admits(self._floor)

    def check_budget(self) -> None:
        """Call before working out a step."""
        self.monitor.poll()
        if not self.landscape.movable:
            raise Exhausted("no variable has another value to move to")
        if self.steps >= self._budget:
            raise Exhausted(f"the limit of {self._budget:,} steps was reached")

    def count_step(self) -> None:
        self.steps += 1
        self.monitor.stats.steps += 1

    def note(self, state: State) -> None:
        """Keep this assignment if it is the best so far."""
        if (state.conflicts, state.cost) >= self._least:
            return
        if state is self._best_of:
            # Copying only what has moved keeps a step independent of the number of variables.
            for variable in state.changed:
                self._best[variable] = state.assignment[variable]
        else:
            self._best, self._best_of = state.assignment[:], state
        state.changed.clear()
        self._least, self._best_at = (state.conflicts, state.cost), self.steps
        self._best_position = position(state)

    def solution_in(self, state: State) -> Solutions:
        """The assignment, if it is a solution that is new, and good enough for the objective."""
        objective = self.objective
        if state.conflicts or (objective and not objective.holds(state.assignment)):
            return
        solution = tuple(state.assignment)
        self.repeating = solution in self._found
        if not self.repeating:
            self._found.add(solution)
            yield solution

    @contextmanager
    def leaving_the_best(self) -> Iterator[None]:
        """However the search gives up, the monitor and the listener get its best assignment."""
        try:
            yield
        except GaveUp:
            if self._best:
                best = tuple(self._best)
                self.monitor.closest = best, self._best_position[2]
                if self.monitor.listener is not None:
                    self.monitor.listener(Best(*self._best_position, best, self._best_at))
            raise
