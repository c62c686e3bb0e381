"""Beam search keeps the k best of all its individuals' neighbours. The stochastic kind draws k."""

from collections.abc import Iterator, Sequence
from math import exp
from random import Random
from typing import NamedTuple

from solver.local.population import Individual, evolve
from solver.local.run import Run, Solutions
from solver.local.state import State
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp
from solver.settings import Settings

MAX_NEIGHBOURS = 1_000_000


class Neighbour(NamedTuple):
    h: float
    parent: int
    variable: int
    value: int


def neighbours(states: Sequence[State]) -> Iterator[Neighbour]:
    landscape = states[0].landscape
    count = len(states) * sum(len(landscape.values(each)) - 1 for each in landscape.movable)
    if count > MAX_NEIGHBOURS:
        raise GaveUp(f"the beam has {count:,} neighbours, over the limit of {MAX_NEIGHBOURS:,}")
    for parent, state in enumerate(states):
        for variable in landscape.movable:
            landscape.monitor.poll()
            h, current, changes = state.h, state.assignment[variable], state.changes(variable)
            for value, change in zip(landscape.values(variable), changes, strict=True):
                if value != current:
                    yield Neighbour(h + change, parent, variable, value)


def boltzmann_weights(hs: Sequence[float], temperature: float) -> list[float]:
    """In proportion to exp(−h/T). Counting from the least h keeps them from all rounding to 0."""
    least = min(hs)
    return [exp((least - h) / temperature) for h in hs]


def best_neighbours(states: Sequence[State], size: int, rng: Random) -> list[Individual]:
    """Ties are broken at random. An assignment that two parents share is kept only once."""
    chosen: dict[tuple[int, ...], Individual] = {}
    for neighbour in sorted(neighbours(states), key=lambda each: (each.h, rng.random())):
        child = _child(states, neighbour)
        chosen.setdefault(tuple(child.state.assignment), child)
        if len(chosen) == size:
            break
    return list(chosen.values())


def drawn_neighbours(states: Sequence[State], temperature: float, rng: Random) -> list[Individual]:
    """With replacement, so a good neighbour may be drawn more than once."""
    candidates = list(neighbours(states))
    weights = boltzmann_weights([each.h for each in candidates], temperature)
    return [_child(states, each) for each in rng.choices(candidates, weights, k=len(states))]


def _child(states: Sequence[State], neighbour: Neighbour) -> Individual:
    state = states[neighbour.parent].copy()
    state.landscape.monitor.poll()
    state.assign(neighbour.variable, neighbour.value)
    return Individual(state, (neighbour.parent,), (neighbour.variable,))


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    run = Run(model, settings, monitor)
    size = int(run.number("population"))
    return evolve(run, lambda states: best_neighbours(states, size, run.rng))


def stochastic(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    run = Run(model, settings, monitor)
    temperature = run.number("temperature")
    return evolve(run, lambda states: drawn_neighbours(states, temperature, run.rng), temperature)
