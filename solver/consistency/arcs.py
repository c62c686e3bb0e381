"""AC-3, generalised to constraints of any arity, one arc at a time."""

from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence

from solver.consistency.store import Store
from solver.constraints import Predicate
from solver.constraints.base import ENUMERATION_LIMIT, Constraint
from solver.events import Consistent, Enqueue, Revise
from solver.model import Model
from solver.monitor import Monitor
from solver.picks import Script, misfit
from solver.result import GaveUp
from solver.settings import Settings
from solver.structure.join import supported

MAX_ARCS = 500_000

Arc = tuple[int, int]
"""A variable, and a constraint that ties it to others."""


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    network = ArcNetwork(model, Script(settings.option("picks"), model), monitor)
    if network.start():
        yield from network.conclude("every arc is consistent")


def all_arcs(model: Model) -> Iterator[Arc]:
    return (
        (variable, index)
        for index, constraint in enumerate(model.constraints)
        if len(constraint.scope) > 1
        for variable in constraint.scope
    )


def count_arcs(model: Model) -> int:
    return sum([len(each.scope) for each in model.constraints if len(each.scope) > 1])


class ArcNetwork(Store):
    """Arcs are revised first in, first out, except where the script picks one."""

    def __init__(self, model: Model, script: Script, monitor: Monitor) -> None:
        super().__init__(model, monitor)
        self.script = script
        self._constraints_on = model.constraints_by_variable()
        self._queue: OrderedDict[Arc, None] = OrderedDict()

    def start(self) -> bool:
        if count_arcs(self.model) > MAX_ARCS:
            raise GaveUp(f"the model has more than {MAX_ARCS:,} arcs")
        return self.apply_unary() and self.make_consistent(all_arcs(self.model))

    def make_consistent(self, arcs: Iterable[Arc], source: int | None = None) -> bool:
        """Revise these arcs, and all that this unsettles. False if a domain is wiped out."""
        self._queue.clear()
        self._enqueue(arcs, source)
        while self._queue:
            self.monitor.poll()
            variable, constraint = self._next_arc()
            if self._revise(variable, constraint):
                if not self.domains[variable]:
                    return False
                self._enqueue(self.arcs_resting_on(variable, but=constraint), variable)
        if self.monitor.listener is not None:
            self.monitor.listener(Consistent(self.depth))
        return True

    def arcs_resting_on(self, variable: int, but: int | None = None) -> list[Arc]:
        """The arcs whose values may have had their support among this variable's."""
        return [
            (other, index)
            for index in self._constraints_on[variable]
            if index != but
            for other in self.model.constraints[index].scope
            if other != variable
        ]

    def _enqueue(self, arcs: Iterable[Arc], source: int | None) -> None:
        fresh = dict.fromkeys(arc for arc in arcs if arc not in self._queue)
        self._queue.update(fresh)
        if fresh and self.monitor.listener is not None:
            self.monitor.listener(Enqueue(self.depth, tuple(fresh), source))

    def _next_arc(self) -> Arc:
        if (pick := self.script.next()) is None:
            return self._queue.popitem(last=False)[0]
        arc = self.script.variable(pick), -1 if pick.constraint is None else pick.constraint
        if arc not in self._queue:
            raise misfit(pick, "it is not an arc in the queue")
        del self._queue[arc]
        return arc

    def _revise(self, variable: int, index: int) -> bool:
        """Remove the variable's values that have no support. True if there were any."""
        self.monitor.stats.checks += 1
        kept = self._supported(variable, self.model.constraints[index])
        consistent = kept == self.domains[variable]
        if self.monitor.listener is not None:
            choice = self.script.made - 1
            self.monitor.listener(Revise(self.depth, variable, index, consistent, choice))
        if not consistent:
            self.prune(variable, kept, index)
        return not consistent

    def _supported(self, variable: int, constraint: Constraint) -> int:
        if isinstance(constraint, Predicate) and len(constraint.scope) == 2:
            first, second = (self.domains[each].bit_count() for each in constraint.scope)
            if first * second > ENUMERATION_LIMIT:
                # Its filter would pass over these, as it cannot be interrupted. This can.
                return supported(variable, [constraint], self.domains, self.monitor)
        changes = dict(constraint.filter(self.domains))
        return changes.get(variable, self.domains[variable]) if all(changes.values()) else 0
