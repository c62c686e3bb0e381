"""Min-conflicts as a first resort, for models that are too wide for propagation to be quick."""

from collections.abc import Callable, Iterator, Sequence

from solver.constraints.all_different import PROPAGATION_LIMIT, AllDifferent
from solver.events import Restart
from solver.model import Model
from solver.monitor import Monitor
from solver.settings import Settings

Solutions = Iterator[Sequence[int]]

_WORTHWHILE = 40
_STEPS = 3000


def repair_first(
    model: Model, settings: Settings, monitor: Monitor, systematic: Callable[[], Solutions]
) -> Solutions:
    """On a model of large all-differents, try min-conflicts before the `systematic` search.

    Past `PROPAGATION_LIMIT` there is no falling back, so it never proves anything there.
    """
    ties = [each for each in model.constraints if len(each.scope) > 1]
    widest = max((len(each.scope) for each in ties), default=0)
    if model.objective is not None or not all(isinstance(each, AllDifferent) for each in ties):
        return systematic()
    if widest > PROPAGATION_LIMIT:
        return _min_conflicts(model, settings, monitor, 0)
    if widest < _WORTHWHILE or settings.limit is None:
        return systematic()
    return _in_turn(_min_conflicts(model, settings, monitor, _STEPS), systematic, monitor)


def _min_conflicts(model: Model, settings: Settings, monitor: Monitor, steps: int) -> Solutions:
    # Loaded here, since most models that `auto` meets never need it.
    from solver.local.greedy import min_conflicts

    own = Settings("min-conflicts", {"max-steps": steps, "restart-after": 1000}, seed=settings.seed)
    return min_conflicts(model, own, monitor)


def _in_turn(local: Solutions, systematic: Callable[[], Solutions], monitor: Monitor) -> Solutions:
    from solver.local.run import Exhausted

    found = set()
    try:
        for solution in local:
            found.add(tuple(solution))
            yield solution
    except Exhausted:
        monitor.depth, monitor.closest = 0, None
    if monitor.listener is not None:
        monitor.listener(Restart(0, 1))
    yield from (solution for solution in systematic() if tuple(solution) not in found)
