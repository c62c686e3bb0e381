"""The genetic algorithm: parents drawn by fitness, one-point crossover, and mutation."""

from collections.abc import Sequence
from random import Random

from solver.local.beam import boltzmann_weights
from solver.local.population import Individual, evolve
from solver.local.run import Run, Solutions
from solver.local.state import State
from solver.local.walk import other_value
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings


def breed(
    states: Sequence[State], temperature: float, mutation: float, rng: Random
) -> list[Individual]:
    """Fitness is exp(−h/T). Each pair of parents gives two offspring, cut at the same point."""
    fitness = boltzmann_weights([state.h for state in states], temperature)
    offspring: list[Individual] = []
    while len(offspring) < len(states):
        mother, father = rng.choices(range(len(states)), fitness, k=2)
        cut = rng.randrange(1, max(len(states[0].assignment), 2))
        for first, second in ((mother, father), (father, mother)):
            child = _crossover(states[first], states[second], cut)
            offspring.append(Individual(child, (first, second), _mutate(child, mutation, rng), cut))
    return offspring[: len(states)]


def _crossover(first: State, second: State, cut: int) -> State:
    child = first.copy()
    for variable in range(cut, len(child.assignment)):
        if child.assignment[variable] != second.assignment[variable]:
            child.landscape.monitor.poll()
            child.assign(variable, second.assignment[variable])
    return child


def _mutate(child: State, chance: float, rng: Random) -> tuple[int, ...]:
    child.landscape.monitor.poll()
    mutated = tuple(variable for variable in child.landscape.movable if rng.random() < chance)
    for variable in mutated:
        child.landscape.monitor.poll()
        child.assign(variable, other_value(child, variable, rng))
    return mutated


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    run = Run(model, settings, monitor)
    temperature, mutation = run.number("temperature"), run.number("mutation")
    return evolve(run, lambda states: breed(states, temperature, mutation, run.rng), temperature)
