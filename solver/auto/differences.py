"""What `auto` adds for networks of ≠ constraints, and for values that are interchangeable.

All but one of its tricks only choose what to try next. That one, skipping values that mirror a
failed value, ends with the first solution. So no solution is lost, and none is found twice.
"""

from collections.abc import Iterator, Sequence

from solver.auto.branching import TwoWaySearch
from solver.auto.learning.networks import NetworkLearning
from solver.auto.learning.search import LearningSearch
from solver.auto.partial_colouring import PartialColouring
from solver.domains import lowest
from solver.model import Model
from solver.monitor import Monitor
from solver.structure.degeneracy import peel

_MOVES_PER_FAILURE = 4


def is_network_of_differences(model: Model) -> bool:
    if model.objective is not None or model.adviser is not None:
        return False
    if model.interchangeable:
        return True
    sizes = [len(constraint.scope) for constraint in model.constraints]
    return sizes.count(2) > sum(size > 2 for size in sizes) and _only_differences(model)


def _only_differences(model: Model) -> bool:
    return all(each.only_differs or len(each.scope) == 1 for each in model.constraints)


class DifferenceSearch(TwoWaySearch):
    """It takes turns with a local search.

    Variables with more values than neighbours go last, the rest are the core, and a clique goes
    first. If a value that nothing has used yet fails, so would every other such value. When the
    local search finds a solution, the search restarts and walks straight to it.
    """

    first_cutoff = 100.0
    cutoff_growth = 2.0
    restarts_before_learning = 4

    def __init__(self, model: Model, seed: int, monitor: Monitor) -> None:
        super().__init__(model, seed, monitor)
        self._unused_before: list[int] = []
        """What `_unused` was before each decision."""
        self._unused = 0
        """The values that no constraint and no decision tells apart."""
        self._first: list[int] = []
        self._last: list[int] = []
        self._in_turn: Iterator[int] = iter(())
        self._colouring: PartialColouring | None = None

    def _start(self) -> bool:
        if consistent := super()._start():
            self._prepare()
        return consistent

    def _prepare(self) -> None:
        model, domains = self.model, self.store.domains
        self._unused = -1
        for domain in domains:
            if domain.bit_count() > 1:
                self._unused &= domain
        if not _only_differences(model):
            return
        # A variable that is already fixed has had its say.
        graph: list[set[int]] = [set() for _ in domains]
        for constraint in model.constraints:
            self.monitor.poll()
            undecided = [each for each in constraint.scope if domains[each].bit_count() > 1]
            for variable in undecided:
                graph[variable].update(undecided)
                graph[variable].remove(variable)
        self._last = peel(graph, [domain.bit_count() for domain in domains])
        last = set(self._last)
        self.candidates = [variable for variable in self.candidates if variable not in last]
        graph = [set() if each in last else around - last for each, around in enumerate(graph)]
        for variable in self.candidates:
            self.store.weights[variable] += len(graph[variable])
        self._first = self._clique(graph) if self._unused else []
        in_core = [0 if each in last else domain for each, domain in enumerate(domains)]
        self._colouring = PartialColouring(graph, in_core, self.rng, self.monitor)
        self._follow_colouring()

    def _clique(self, graph: Sequence[set[int]]) -> list[int]:
        """The core's part of the largest constraint, grown greedily."""
        scopes = ([v for v in each.scope if graph[v]] for each in self.model.constraints)
        clique = max(scopes, key=lambda s: (len(s), sum(len(graph[v]) for v in s)), default=[])
        candidates = set(self.candidates).intersection(*[graph[variable] for variable in clique])
        while candidates:
            clique.append(max(candidates, key=lambda variable: len(graph[variable])))
            candidates &= graph[clique[-1]]
        return clique

    def _follow_colouring(self) -> None:
        """Once the core has a known solution, there is no more need to choose variables."""
        if self._colouring is not None and not self._colouring.waiting:
            self._first, self.candidates, self._last = [], [], self.candidates + self._last
        self._in_turn = iter(self._last)

    def _successor(self) -> LearningSearch | None:
        if (
            self._colouring is None
            or not self._colouring.waiting
            or not (opening := self._opening())
        ):
            return None
        return NetworkLearning(opening, self.monitor, self._first, self._last, self._colouring)

    def _select_variable(self) -> int | None:
        domains = self.store.domains
        if len(self.decisions) < len(self._first):
            for variable in self._first:
                if domains[variable].bit_count() > 1:
                    return variable
        if (best := super()._select_variable()) is None:
            return next((each for each in self._in_turn if domains[each].bit_count() > 1), None)
        return best

    def _select_value(self, variable: int) -> int:
        domain = self.store.domains[variable]
        if self._colouring is not None and not self.candidates:
            known = self._colouring.values[variable]
            if known >= 0 and domain >> known & 1:
                return known
        return lowest(domain)

    def _decide(self, variable: int, value: int) -> bool:
        self._unused_before.append(self._unused)
        self._unused &= ~(1 << value)
        return super()._decide(variable, value)

    def _refute_last(self, also: int = 0) -> bool:
        self._unused, self._in_turn = self._unused_before.pop(), iter(self._last)
        mirrored = not self.solved and self._unused >> self.decisions[-1][1] & 1
        return super()._refute_last(also | self._unused if mirrored else also)

    def _restart(self, failures: int) -> None:
        super()._restart(failures)
        if self._unused_before:
            self._unused = self._unused_before[0]
            self._unused_before.clear()
        if self._colouring is not None:
            self._colouring.improve(failures * _MOVES_PER_FAILURE)
        self._follow_colouring()
