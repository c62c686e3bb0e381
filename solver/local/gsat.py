"""GSAT: always the best neighbour, even a worse one, but never one variable twice running."""

from solver.local.events import Rule
from solver.local.run import Run, Solutions
from solver.local.state import State
from solver.local.walk import Step, Walk, best_neighbour
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings


class Gsat(Walk):
    def begin(self) -> None:
        super().begin()
        self._last: int | None = None

    def choose(self, state: State) -> Step | None:
        barred = {} if self._last is None else {self._last: state.landscape.values(self._last)}
        step = best_neighbour(state, self.rng, Rule.GSAT, barred)
        self._last = None if step is None else step.variable
        return step


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    return Gsat(Run(model, settings, monitor)).solutions()
