"""Greedy descent, in five ways. None of them makes h worse, except by a random step."""

from collections.abc import Callable, Sequence
from random import Random

from solver.local.events import Rule, Stay
from solver.local.run import Run, Solutions, position
from solver.local.state import State
from solver.local.walk import Step, Walk, best_neighbour, random_step
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp
from solver.settings import Settings


def best(state: State, rng: Random) -> Step | None:
    step = best_neighbour(state, rng, Rule.BEST)
    return step if step is not None and step.change <= 0 else None


def most_conflicted(state: State, rng: Random) -> Step:
    conflicts = {}
    for variable in _movable(state, state.conflicted.variables):
        state.landscape.monitor.poll()
        conflicts[variable] = state.conflicts_of(variable)
    if not conflicts:
        return _costly(state, rng)
    most = max(conflicts.values())
    variable = rng.choice([each for each, count in conflicts.items() if count == most])
    return _best_value(state, rng, variable, Rule.MOST_CONFLICTED)


def any_conflicted(state: State, rng: Random) -> Step:
    """Min-conflicts."""
    conflicted = state.conflicted.variables
    # The first draw nearly always has somewhere to move, which saves going through them all.
    drawn = _movable(state, [rng.choice(conflicted)] if conflicted else [])
    if candidates := drawn or _movable(state, conflicted):
        return _best_value(state, rng, rng.choice(candidates), Rule.ANY_CONFLICTED)
    return _costly(state, rng)


def any_variable(state: State, rng: Random) -> Step:
    return _best_value(state, rng, rng.choice(state.landscape.movable), Rule.ANY_VARIABLE)


def any_move(state: State, rng: Random) -> Step:
    step = random_step(state, rng, Rule.ANY_MOVE)
    return step._replace(accepted=step.change <= 0)


def _best_value(state: State, rng: Random, variable: int, rule: Rule) -> Step:
    change, values = state.best_values(variable)
    return Step(variable, rng.choice(values), change, rule)


def _costly(state: State, rng: Random) -> Step:
    """With no conflict to mend, turn to a variable of a cost that might be less."""
    dear = [each for cost, paid in state.paid.items() if paid > cost.floor for each in cost.scope]
    if candidates := _movable(state, dear):
        return _best_value(state, rng, rng.choice(candidates), Rule.COSTLY)
    return any_variable(state, rng)


def _movable(state: State, variables: Sequence[int]) -> list[int]:
    return [each for each in variables if len(state.landscape.values(each)) > 1]


MOVES: dict[str, Callable[[State, Random], Step | None]] = {
    "best": best,
    "most-conflicted": most_conflicted,
    "any-conflicted": any_conflicted,
    "any-variable": any_variable,
    "any-move": any_move,
}


class Descent(Walk):
    def __init__(self, run: Run, move: str) -> None:
        super().__init__(run)
        self._move, self._random_steps = MOVES[move], run.number("random-step-chance")

    def choose(self, state: State) -> Step | None:
        if self.rng.random() < self._random_steps:
            return random_step(state, self.rng)
        return self._move(state, self.rng)

    def stuck(self, state: State) -> None:
        """Only a random step can get out of a local minimum. If one may come, wait for it."""
        if not self._random_steps:
            raise GaveUp("it is in a local minimum, where every move makes h worse")
        self.run.count_step()
        if (listener := self.run.monitor.listener) is not None:
            listener(Stay(*position(state), None, None, 0, Rule.BEST, None))


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    return Descent(Run(model, settings, monitor), str(settings.option("move"))).solutions()


def min_conflicts(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    return Descent(Run(model, settings, monitor), "any-conflicted").solutions()
