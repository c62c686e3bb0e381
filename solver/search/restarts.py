"""Two-way branching with dom/wdeg and randomised restarts: the search inside `auto`."""

from collections.abc import Iterator, Sequence
from copy import copy
from math import inf
from random import Random

from solver.domains import lowest, random_member
from solver.events import Backtrack, Restart, Try
from solver.model import Model
from solver.monitor import Monitor
from solver.search.propagator import Propagator
from solver.search.wishes import WishfulAdviser, eased

_FIRST_CUTOFF = 200
_CUTOFF_GROWTH = 1.5
# How many attempts are made to meet an adviser's wishes, and the failures that each may have.
_SCOUTS = 24
_SCOUT_FAILURES = 40
# No new attempt starts once they have taken this many nodes between them.
_SCOUT_NODES = 3000


class _Unrecorded(Monitor):
    """Keeps to another monitor's time limit and stop request, and tells it nothing."""

    def __init__(self, outer: Monitor) -> None:
        super().__init__()
        self._outer = outer

    def poll(self) -> None:
        self._outer.poll()


class RestartingSearch:
    """Try `x = v`; if that fails, go on with `x ≠ v`.

    After a growing number of failures it starts again, keeping the weights that it has learnt
    and whatever it proved at the root. Once there is a solution it restarts no more, so the
    rest of that run finds each other solution exactly once.
    """

    def __init__(self, model: Model, seed: int, monitor: Monitor) -> None:
        self.model = model
        self.monitor = monitor
        self.store = Propagator(model, monitor)
        self.rng = Random(seed)
        self.decisions: list[tuple[int, int, int]] = []
        """The variable, the value and the length of the trail before it."""
        self.restarts = 0
        self._order = list(range(len(model.variables)))
        self._guide: Sequence[int] | None = None
        """A solution that meets many of the adviser's wishes. Empty if none was found."""

    def solutions(self) -> Iterator[Sequence[int]]:
        store, failures, cutoff = self.store, 0, float(_FIRST_CUTOFF)
        consistent = store.start()
        while consistent or self.decisions:
            self.monitor.poll()
            if not consistent:
                failures += 1
                consistent = self._refute_last()
            elif failures >= cutoff:
                failures, cutoff = 0, cutoff * _CUTOFF_GROWTH
                self._restart()
            elif (variable := self._select_variable()) is not None:
                consistent = self._decide(variable, self._select_value(variable))
            else:
                self.monitor.depth = store.depth
                yield [domain.bit_length() - 1 for domain in store.domains]
                consistent, cutoff = False, inf

    def _select_variable(self) -> int | None:
        domains, weights = self.store.domains, self.store.weights
        best, least = None, inf
        for variable in self._order:
            size = domains[variable].bit_count()
            if size > 1 and size / weights[variable] < least:
                best, least = variable, size / weights[variable]
        return best

    def _select_value(self, variable: int) -> int:
        if isinstance(self.model.adviser, WishfulAdviser):
            if self._guide is None:
                self._guide = self._scout(self.model.adviser)
            if self._guide and self.store.domains[variable] >> self._guide[variable] & 1:
                return self._guide[variable]
        if self.model.adviser is not None:
            return self.model.adviser(variable, self.store.domains, self.rng)
        domain = self.store.domains[variable]
        return random_member(domain, self.rng) if self.restarts else lowest(domain)

    def _scout(self, adviser: WishfulAdviser) -> Sequence[int]:
        """Like any value ordering, this takes time but is no part of the search on record."""
        wishes = [ladder for ladder in adviser.wishes if ladder]
        quiet = _Unrecorded(self.monitor)
        for _ in range(_SCOUTS):
            if not wishes or quiet.stats.nodes > _SCOUT_NODES:
                break
            model = copy(self.model)
            model.adviser = adviser.plain
            model.constraints = [*model.constraints, *(ladder[0] for ladder in wishes)]
            scout = RestartingSearch(model, self.rng.getrandbits(32), quiet)
            if (found := scout._attempt(_SCOUT_FAILURES)) is not None:
                return found
            wishes = eased(wishes, scout.store.weights)
        return ()

    def _attempt(self, failures: int) -> Sequence[int] | None:
        """The first solution, if one comes within so many failures."""
        consistent = self.store.start()
        while consistent or (self.decisions and failures):
            if not consistent:
                failures -= 1
                consistent = self._refute_last()
            elif (variable := self._select_variable()) is not None:
                consistent = self._decide(variable, self._select_value(variable))
            else:
                return [lowest(domain) for domain in self.store.domains]
        return None

    def _decide(self, variable: int, value: int) -> bool:
        store, monitor = self.store, self.monitor
        self.decisions.append((variable, value, len(store.trail)))
        store.depth += 1
        monitor.stats.nodes += 1
        if monitor.listener is not None:
            monitor.listener(Try(store.depth, variable, value, monitor.stats.nodes))
        return store.assign(variable, value)

    def _refute_last(self) -> bool:
        store, monitor = self.store, self.monitor
        variable, value, mark = self.decisions.pop()
        monitor.stats.backtracks += 1
        if monitor.listener is not None:
            monitor.listener(Backtrack(store.depth, variable, variable, store.depth))
        store.undo_to(mark)
        store.depth -= 1
        return store.exclude(variable, 1 << value)

    def _restart(self) -> None:
        if self.decisions:
            self.store.undo_to(self.decisions[0][2])
        self.decisions.clear()
        self.store.depth = 0
        self.restarts += 1
        self.rng.shuffle(self._order)
        if self.monitor.listener is not None:
            self.monitor.listener(Restart(0, self.restarts))
