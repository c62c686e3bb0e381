"""The loop of the searches that move one assignment. Each supplies its rule for the next step."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from math import inf
from random import Random
from typing import NamedTuple

from solver.local.events import Move, MoveWithSnapshot, NewStart, Rule, Start, Stay
from solver.local.run import Run, Solutions, position
from solver.local.start import build_start
from solver.local.state import State
from solver.result import GaveUp

# A snapshot follows this many moves, or as many as there are variables if that is more.
SNAPSHOT_EVERY = 200


class Step(NamedTuple):
    """A value for a variable, and what it adds to h. It may be the value that it has already."""

    variable: int
    value: int
    change: float
    rule: Rule
    accepted: bool = True


def other_value(state: State, variable: int, rng: Random) -> int:
    """Any value but the one that the variable has."""
    values = state.landscape.values(variable)
    value = values[rng.randrange(len(values) - 1)]
    return values[-1] if value == state.assignment[variable] else value


def random_step(state: State, rng: Random, rule: Rule = Rule.RANDOM) -> Step:
    """Any variable, and any other of its values."""
    variable = rng.choice(state.landscape.movable)
    value = other_value(state, variable, rng)
    return Step(variable, value, state.change(variable, value), rule)


def best_neighbour(
    state: State, rng: Random, rule: Rule, barred: Mapping[int, Collection[int]] | None = None
) -> Step | None:
    """The best change of one variable, at random among equals. None if all are `barred`."""
    best, least, ties = None, inf, 0
    for variable in state.landscape.movable:
        state.landscape.monitor.poll()
        unwanted = {state.assignment[variable], *(barred.get(variable, ()) if barred else ())}
        change, values = state.best_values(variable, unwanted)
        if values and change <= least:
            ties = len(values) + (ties if change == least else 0)
            least = change
            if (drawn := rng.randrange(ties)) < len(values):
                best = Step(variable, values[drawn], change, rule)
    return best


class Walk(ABC):
    """One assignment on the move, with restarts."""

    temperature: float | None = None

    def __init__(self, run: Run) -> None:
        self.run = run
        self.rng = run.rng
        self.age = 0
        """Steps since the last start."""
        self._restart_after = run.number("restart-after")
        self._moves = 0

    @abstractmethod
    def choose(self, state: State) -> Step | None:
        """The next step, or None if the rule allows none."""

    def begin(self) -> None:
        """Forget the last attempt, as a new one starts."""
        self.age = self._moves = 0

    def stuck(self, state: State) -> None:
        """There is no step to take and no restart to make."""
        raise GaveUp("every move is forbidden")

    def solutions(self) -> Solutions:
        run = self.run
        with run.leaving_the_best():
            state = self._start(run.start)
            while True:
                run.note(state)
                yield from run.solution_in(state)
                if run.unbeatable:
                    return
                run.check_budget()
                state = self._advance(state)

    def _advance(self, state: State) -> State:
        how = "greedy" if self.run.start == "greedy" else "random"
        if not state.conflicts and self.run.objective is None:
            return self._start("random" if self.run.repeating else how, "solved")
        if 0 < self._restart_after <= self.age:
            return self._start(how, "due")
        if (step := self.choose(state)) is not None:
            self._take(state, step)
        elif self._restart_after:
            return self._start(how, "stuck")
        else:
            self.stuck(state)
        self.age += 1
        return state

    def _start(self, how: str, why: str = "") -> State:
        run, monitor = self.run, self.run.monitor
        state = build_start(run.landscape, how, self.rng)
        self.begin()
        if why:
            run.count_step()
        if monitor.listener is not None:
            told = (*position(state), tuple(state.assignment), how, monitor.stats.nodes)
            monitor.listener(NewStart(*told, why) if why else Start(*told))
        return state

    def _take(self, state: State, step: Step) -> None:
        variable, value, change, rule, accepted = step
        listener, old = self.run.monitor.listener, state.assignment[variable]
        self.run.count_step()
        if value == old or not accepted:
            if listener is not None:
                listener(Stay(*position(state), variable, value, change, rule, self.temperature))
            return
        state.assign(variable, value)
        if listener is not None:
            was = state.landscape.model.variables[variable].label(old)
            told = (*position(state), variable, value, was, change, rule, self.temperature)
            self._moves += 1
            if self._moves % max(SNAPSHOT_EVERY, len(state.assignment)):
                listener(Move(*told))
            else:
                listener(MoveWithSnapshot(*told, tuple(state.assignment)))
