"""Parallel search: k individuals, each making its own greedy descent, one step at a time."""

from solver.local.greedy import Descent
from solver.local.population import Individual, evolve
from solver.local.run import Run, Solutions
from solver.local.start import build_start
from solver.local.state import State
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings


def search(model: Model, settings: Settings, monitor: Monitor) -> Solutions:
    run = Run(model, settings, monitor)
    descent = Descent(run, str(settings.option("move")))
    restart_after = run.number("restart-after")
    started_at: dict[int, int] = {}

    def advance(place: int, state: State) -> Individual:
        monitor.poll()
        solved = not state.conflicts and run.objective is None
        if not solved and not 0 < restart_after <= run.steps - started_at.get(place, 0):
            step = descent.choose(state)
            if step and step.accepted and step.value != state.assignment[step.variable]:
                state.assign(step.variable, step.value)
                run.note(state)
                return Individual(state, (place,), (step.variable,))
            if step or not restart_after:
                return Individual(state, (place,))
        started_at[place] = run.steps + 1
        how = "greedy" if run.start == "greedy" else "random"
        return Individual(build_start(run.landscape, how, run.rng, report=False))

    return evolve(run, lambda states: [advance(*each) for each in enumerate(states)])
