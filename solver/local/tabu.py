"""Tabu search: the best neighbour that is not one of the last k assignments."""

from collections import deque

from solver.local.events import Rule
from solver.local.run import Run, Solutions
from solver.local.state import State
from solver.local.walk import Step, Walk, best_neighbour
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings


class Tabu(Walk):
    def begin(self) -> None:
        super().begin()
        self._recent: deque[tuple[int, int]] = deque(maxlen=int(self.run.number("tenure")))
        """The last k moves, as the variable and the value that it left."""

    def choose(self, state: State) -> Step | None:
        step = best_neighbour(state, self.rng, Rule.TABU, self._tabu_moves(state))
        if step is not None:
            self._recent.append((step.variable, state.assignment[step.variable]))
        return step

    def _tabu_moves(self, state: State) -> dict[int, set[int]]:
        """Undo the moves one by one. An assignment that differs in one variable is a neighbour."""
        tabu: dict[int, set[int]] = {}
        differences: dict[int, int] = {}
        for variable, value in reversed(self._recent):
            differences[variable] = value
            if value == state.assignment[variable]:
                del differences[variable]
            if len(differences) == 1:
                [(only, its_value)] = differences.items()
                tabu.setdefault(only, set()).add(its_value)
        return tabu


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    return Tabu(Run(model, settings, monitor)).solutions()
