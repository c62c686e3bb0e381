"""The two ways into the learning search: at once, or when another search restarts."""

from collections.abc import Sequence
from random import Random

from solver.auto.learning.packed import Packed, fits
from solver.auto.learning.planes import Planes
from solver.auto.learning.search import LearningSearch, Opening
from solver.auto.node_consistency import unary_changes
from solver.constraints.all_different import AllDifferent
from solver.constraints.not_equal import NotEqual
from solver.events import Prune
from solver.model import Model
from solver.monitor import Monitor

# Past this many bits, planes slow a search by more than they save in building.
_MOST_IN_PLANES = 5000


def at_once(model: Model, seed: int, monitor: Monitor) -> LearningSearch | None:
    """For a small model of plain differences. Otherwise None, with nothing reported."""
    ties = [each for each in model.constraints if len(each.scope) > 1]
    if not _plain(model) or not all(each.only_differs for each in ties):
        return None
    domains, losses = model.full_domains(), []
    plane = len(domains) + sum([len(each.scope) + 1 for each in ties])
    if plane * max(domains).bit_length() > _MOST_IN_PLANES:
        return None
    for index, changes in unary_changes(model, domains, monitor):
        for variable, kept in changes:
            if not kept:
                return None
            losses.append((index, variable, domains[variable] ^ kept))
            domains[variable] = kept
    monitor.stats.prunings += sum([lost.bit_count() for _, _, lost in losses])
    if monitor.listener is not None:
        for index, variable, lost in losses:
            monitor.listener(Prune(0, index, ((variable, lost),)))
    opening = Opening(model, domains, Planes(model, domains), [1] * len(domains), Random(seed))
    return LearningSearch(opening, monitor)


def lay_out_the_rest(model: Model, domains: Sequence[int], monitor: Monitor) -> Packed | None:
    """The layout of what propagation has left open, if there can be one."""
    if _plain(model) and all(
        len(each.scope) == 1 or type(each) in (AllDifferent, NotEqual) for each in model.constraints
    ):
        return Packed(model, domains, monitor) if fits(model, domains) else None
    return None


def _plain(model: Model) -> bool:
    return model.objective is None and model.adviser is None
