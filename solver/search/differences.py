"""What `auto` adds for networks of ≠ constraints, and for values that are interchangeable.

All but one of its tricks only choose what to try next. That one, skipping values that mirror a
failed value, ends with the first solution. So no solution is lost, and none is found twice.
"""

from collections.abc import Iterator, Sequence
from math import inf
from random import Random

from solver.domains import lowest
from solver.events import Backtrack, Restart, Try
from solver.model import Model
from solver.monitor import Monitor
from solver.search.peeling import peel
from solver.search.propagator import Propagator
from solver.search.repair import Repair

_FIRST_CUTOFF = 100
_CUTOFF_GROWTH = 2
_MOVES_PER_FAILURE = 4


def suits(model: Model) -> bool:
    if model.objective is not None or model.adviser is not None:
        return False
    if model.interchangeable:
        return True
    sizes = [len(constraint.scope) for constraint in model.constraints]
    return sizes.count(2) > sum(size > 2 for size in sizes) and _only_differences(model)


def _only_differences(model: Model) -> bool:
    return all(each.only_differs or len(each.scope) == 1 for each in model.constraints)


class DifferenceSearch:
    """Two-way branching with dom/wdeg, taking turns with a local search.

    Variables with more values than neighbours go last, and a clique goes first. If a value that
    nothing has used yet fails, so would every other such value. When the local search finds a
    solution, the search restarts and walks straight to it.
    """

    def __init__(self, model: Model, seed: int, monitor: Monitor) -> None:
        self._model, self._monitor, self._rng = model, monitor, Random(seed)
        self._store = Propagator(model, monitor)
        self._decisions: list[tuple[int, int, int, int]] = []
        """The variable, the value, and before them the trail's length and the unused values."""
        self._unused = 0
        """The values that no constraint and no decision tells apart."""
        self._core = list(range(len(model.variables)))
        self._first: list[int] = []
        self._last: list[int] = []
        self._in_turn: Iterator[int] = iter(())
        self._repair: Repair | None = None
        self._restarts = 0

    def solutions(self) -> Iterator[Sequence[int]]:
        store, failures, cutoff = self._store, 0, float(_FIRST_CUTOFF)
        if consistent := store.start():
            self._prepare()
        while consistent or self._decisions:
            self._monitor.poll()
            if not consistent:
                failures += 1
                consistent = self._refute_last()
            elif failures >= cutoff:
                self._restart(failures * _MOVES_PER_FAILURE)
                failures, cutoff = 0, cutoff * _CUTOFF_GROWTH
            elif (variable := self._select_variable()) is not None:
                consistent = self._decide(variable, self._select_value(variable))
            else:
                self._monitor.depth = store.depth
                yield [domain.bit_length() - 1 for domain in store.domains]
                if cutoff < inf:
                    self._decisions = [(*each[:3], 0) for each in self._decisions]
                consistent, cutoff = False, inf

    def _prepare(self) -> None:
        model, domains = self._model, self._store.domains
        self._unused = -1
        for domain in domains:
            if domain.bit_count() > 1:
                self._unused &= domain
        if not _only_differences(model):
            return
        # A variable that is already fixed has had its say.
        graph: list[set[int]] = [set() for _ in domains]
        for constraint in model.constraints:
            self._monitor.poll()
            undecided = [each for each in constraint.scope if domains[each].bit_count() > 1]
            for variable in undecided:
                graph[variable].update(undecided)
                graph[variable].remove(variable)
        self._last = peel(graph, [domain.bit_count() for domain in domains])
        last = set(self._last)
        self._core = [variable for variable in self._core if variable not in last]
        graph = [set() if each in last else around - last for each, around in enumerate(graph)]
        for variable in self._core:
            self._store.weights[variable] += len(graph[variable])
        self._first = self._clique(graph) if self._unused else []
        in_core = [0 if each in last else domain for each, domain in enumerate(domains)]
        self._repair = Repair(graph, in_core, self._rng, self._monitor)
        self._follow_repair()

    def _clique(self, graph: Sequence[set[int]]) -> list[int]:
        """The core's part of the largest constraint, grown greedily."""
        scopes = ([v for v in each.scope if graph[v]] for each in self._model.constraints)
        clique = max(scopes, key=lambda s: (len(s), sum(len(graph[v]) for v in s)), default=[])
        candidates = set(self._core).intersection(*[graph[variable] for variable in clique])
        while candidates:
            clique.append(max(candidates, key=lambda variable: len(graph[variable])))
            candidates &= graph[clique[-1]]
        return clique

    def _follow_repair(self) -> None:
        """Once the core has a known solution, there is no more need to choose variables."""
        if self._repair is not None and not self._repair.waiting:
            self._first, self._core, self._last = [], [], self._core + self._last
        self._in_turn = iter(self._last)

    def _select_variable(self) -> int | None:
        domains, weights = self._store.domains, self._store.weights
        if len(self._decisions) < len(self._first):
            for variable in self._first:
                if domains[variable].bit_count() > 1:
                    return variable
        best, least = None, inf
        for variable in self._core:
            size = domains[variable].bit_count()
            if size > 1 and size / weights[variable] < least:
                best, least = variable, size / weights[variable]
        if best is None:
            return next((each for each in self._in_turn if domains[each].bit_count() > 1), None)
        return best

    def _select_value(self, variable: int) -> int:
        domain = self._store.domains[variable]
        if self._repair is not None and not self._core:
            known = self._repair.values[variable]
            if known >= 0 and domain >> known & 1:
                return known
        return lowest(domain)

    def _decide(self, variable: int, value: int) -> bool:
        store, stats, listener = self._store, self._monitor.stats, self._monitor.listener
        self._decisions.append((variable, value, len(store.trail), self._unused))
        self._unused &= ~(1 << value)
        store.depth += 1
        stats.nodes += 1
        if listener is not None:
            listener(Try(store.depth, variable, value, stats.nodes))
        return store.assign(variable, value)

    def _refute_last(self) -> bool:
        store, listener = self._store, self._monitor.listener
        variable, value, mark, self._unused = self._decisions.pop()
        self._monitor.stats.backtracks += 1
        if listener is not None:
            listener(Backtrack(store.depth, variable, variable, store.depth))
        store.undo_to(mark)
        store.depth -= 1
        self._in_turn = iter(self._last)
        return store.exclude(variable, self._unused if self._unused >> value & 1 else 1 << value)

    def _restart(self, moves: int) -> None:
        if self._decisions:
            _, _, mark, self._unused = self._decisions[0]
            self._store.undo_to(mark)
            self._decisions.clear()
        self._store.depth = 0
        self._restarts += 1
        self._rng.shuffle(self._core)
        if self._monitor.listener is not None:
            self._monitor.listener(Restart(0, self._restarts))
        if self._repair is not None:
            self._repair.improve(moves)
        self._follow_repair()
