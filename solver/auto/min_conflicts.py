"""Min-conflicts as a first resort, for models that are too wide for propagation to be quick."""

from collections.abc import Iterator, Sequence

from solver.constraints.all_different import AllDifferent
from solver.events import Restart
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings

Solutions = Iterator[Sequence[int]]

_STEPS = 3000


def all_different_width(model: Model) -> int:
    """The size of the largest all-different, in a model of nothing else. Otherwise 0."""
    ties = [each for each in model.constraints if len(each.scope) > 1]
    if model.objective is not None or not all(isinstance(each, AllDifferent) for each in ties):
        return 0
    return max((len(each.scope) for each in ties), default=0)


def alone(model: Model, seed: int, monitor: Monitor, steps: int = 0) -> Solutions:
    """With no limit on the steps, unless one is given."""
    # Loaded here, since most models that `auto` meets never need it.
    from solver.local.greedy import min_conflicts

    own = Settings("min-conflicts", {"max-steps": steps, "restart-after": 1000}, seed=seed)
    return min_conflicts(model, own, monitor)


def before(systematic: Solutions, model: Model, seed: int, monitor: Monitor) -> Solutions:
    """What a short run finds, and then the other solutions of a systematic search."""
    from solver.local.run import Exhausted

    found = set()
    try:
        for solution in alone(model, seed, monitor, _STEPS):
            found.add(tuple(solution))
            yield solution
    except Exhausted:
        monitor.depth, monitor.closest = 0, None
    if monitor.listener is not None:
        monitor.listener(Restart(0, 1))
    yield from (solution for solution in systematic if tuple(solution) not in found)
