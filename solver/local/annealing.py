"""Simulated annealing: a random move, taken if it is no worse, or else with a falling chance."""

from math import exp

from solver.local.events import Rule
from solver.local.run import Run, Solutions
from solver.local.state import State
from solver.local.walk import Step, Walk, random_step
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings


def acceptance(change: float, temperature: float) -> float:
    """The chance of taking a move that adds `change` to h."""
    if change <= 0:
        return 1
    return exp(-change / temperature) if temperature else 0


class Annealing(Walk):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._hottest, self._cooling = run.number("temperature"), run.number("cooling")

    def choose(self, state: State) -> Step:
        self.temperature = temperature = self._hottest * self._cooling**self.age
        step = random_step(state, self.rng, Rule.ANNEALING)
        return step._replace(accepted=self.rng.random() < acceptance(step.change, temperature))


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    return Annealing(Run(model, settings, monitor)).solutions()
