"""The general search of `auto`, and how it chooses values."""

from collections.abc import Sequence
from copy import copy

from solver.auto.branching import TwoWaySearch
from solver.auto.preferences import PreferenceAdviser, eased
from solver.domains import lowest, random_member
from solver.model import Model
from solver.monitor import Monitor

# How many attempts are made to meet an adviser's preferences, and the failures that each may have.
_PROBES = 24
_PROBE_FAILURES = 40
# No new attempt starts once they have taken this many nodes between them.
_PROBE_NODES = 3000


class _Unrecorded(Monitor):
    """Keeps to another monitor's time limit and stop request, and tells it nothing."""

    def __init__(self, outer: Monitor) -> None:
        super().__init__()
        self._outer = outer

    def poll(self) -> None:
        self._outer.poll()


class RestartingSearch(TwoWaySearch):
    """Values come from the model's adviser. Without one, they are random after a restart."""

    def __init__(self, model: Model, seed: int, monitor: Monitor) -> None:
        super().__init__(model, seed, monitor)
        self._guide: Sequence[int] | None = None
        """A solution that meets many of the adviser's preferences. Empty if none was found."""

    def _select_value(self, variable: int) -> int:
        if isinstance(self.model.adviser, PreferenceAdviser):
            if self._guide is None:
                self._guide = self._probe(self.model.adviser)
            if self._guide and self.store.domains[variable] >> self._guide[variable] & 1:
                return self._guide[variable]
        if self.model.adviser is not None:
            return self.model.adviser(variable, self.store.domains, self.rng)
        domain = self.store.domains[variable]
        return random_member(domain, self.rng) if self.restarts else lowest(domain)

    def _probe(self, adviser: PreferenceAdviser) -> Sequence[int]:
        """Like any value ordering, this takes time but is no part of the search on record."""
        preferences = [ladder for ladder in adviser.preferences if ladder]
        quiet = _Unrecorded(self.monitor)
        for _ in range(_PROBES):
            if not preferences or quiet.stats.nodes > _PROBE_NODES:
                break
            model = copy(self.model)
            model.adviser = adviser.plain
            model.constraints = [*model.constraints, *(ladder[0] for ladder in preferences)]
            probe = RestartingSearch(model, self.rng.getrandbits(32), quiet)
            if (found := probe._attempt(_PROBE_FAILURES)) is not None:
                return found
            preferences = eased(preferences, probe.store.weights)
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
