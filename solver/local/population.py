"""The loop of the searches that keep k individuals. One step makes the next k."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from solver.local.events import MAX_LISTED, Generation, Member, Population
from solver.local.run import Run, Solutions, position
from solver.local.start import build_start
from solver.local.state import State
from solver.result import GaveUp

MAX_VALUES = 2_000_000
"""The most values that a population may hold: its individuals times the variables."""


class Individual(NamedTuple):
    """A state, and where it came from, as in `Member`."""

    state: State
    parents: tuple[int, ...] = ()
    changed: tuple[int, ...] = ()
    cut: int | None = None


def evolve(
    run: Run,
    successors: Callable[[list[State]], list[Individual]],
    temperature: float | None = None,
) -> Solutions:
    size = int(run.number("population"))
    if size * len(run.landscape.sizes) > MAX_VALUES:
        raise GaveUp(f"{size:,} individuals would hold over the limit of {MAX_VALUES:,} values")
    with run.leaving_the_best():
        individuals = []
        for place in range(size):
            how = "random" if place and run.start == "given" else run.start
            individuals.append(Individual(build_start(run.landscape, how, run.rng, not place)))
            run.note(individuals[-1].state)
        while True:
            states = [each.state for each in individuals]
            ranking = sorted(range(len(states)), key=lambda i: (states[i].conflicts, states[i].h))
            run.note(states[ranking[0]])
            _report(run, individuals, ranking[0], temperature)
            for place in ranking:
                yield from run.solution_in(states[place])
            if run.unbeatable:
                return
            run.check_budget()
            individuals = successors(states)
            run.count_step()


def _report(
    run: Run, individuals: Sequence[Individual], shown: int, temperature: float | None
) -> None:
    if run.monitor.listener is None:
        return
    members = tuple(
        Member(state.h, tuple(state.assignment[:MAX_LISTED]), parents, changed, cut)
        for state, parents, changed, cut in individuals
    )
    best, event = individuals[shown].state, Generation if run.steps else Population
    told = (*position(best), tuple(best.assignment), run.settings.algorithm, members, shown)
    run.monitor.listener(event(*told, temperature, run.monitor.stats.nodes))
