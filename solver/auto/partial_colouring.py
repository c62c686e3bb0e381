"""Local search on a network of ≠ constraints, which `auto` uses to find values worth trying."""

from collections.abc import Sequence
from random import Random

from solver.domains import UNASSIGNED, lowest, members
from solver.monitor import Monitor
from solver.structure.degeneracy import Graph, smallest_last

_NEVER = 1 << 60
_CHAIN_EFFORT = 60
"""How many variables Kempe chains may visit, for each variable there is."""


class PartialColouring:
    """A greedy start, then tabu search over partial assignments that break no constraint.

    A move gives a waiting variable a value, and evicts the neighbours that hold it. This is
    Blöchliger and Zufferey's PartialCol. Variables that have no domain here take no part.
    """

    def __init__(self, graph: Graph, domains: Sequence[int], rng: Random, monitor: Monitor) -> None:
        self._graph, self._domains, self._rng, self._monitor = graph, domains, rng, monitor
        self.values = [UNASSIGNED] * len(graph)
        self.waiting: list[int] = []
        self._effort = _CHAIN_EFFORT * len(graph)
        for variable in smallest_last(graph):
            monitor.poll()
            if domains[variable] and not self._place(variable):
                self.waiting.append(variable)
        self._holders: list[list[int]] = []
        """For each value and variable, how many neighbours hold that value."""
        self._tabu_until: list[dict[int, int]] = []
        self._moves = 0

    def _place(self, variable: int) -> bool:
        values, free = self.values, self._domains[variable]
        for other in self._graph[variable]:
            if values[other] != UNASSIGNED:
                free &= ~(1 << values[other])
        if free:
            values[variable] = lowest(free)
            return True
        options = list(members(self._domains[variable]))
        for wanted in options:
            for spare in options:
                if self._effort <= 0:
                    return False
                if wanted != spare and self._swap(variable, wanted, spare):
                    values[variable] = wanted
                    return True
        return False

    def _swap(self, variable: int, wanted: int, spare: int) -> bool:
        """Free a value by swapping it with another along the Kempe chains of those holding it."""
        graph, values, around = self._graph, self.values, self._graph[variable]
        chain = [other for other in around if values[other] == wanted]
        seen = set(chain)
        self._effort -= 1
        for link in chain:
            self._effort -= 1
            swapped = wanted + spare - values[link]
            if not self._domains[link] >> swapped & 1 or (swapped == wanted and link in around):
                return False
            for other in graph[link]:
                if values[other] == swapped and other not in seen:
                    seen.add(other)
                    chain.append(other)
        for link in chain:
            values[link] = wanted + spare - values[link]
        return True

    def improve(self, moves: int) -> None:
        """Make up to this many moves, stopping when no variable is waiting."""
        if not self._holders:
            self._count_holders()
        graph, values, waiting = self._graph, self.values, self.waiting
        holders, tabu_until, random = self._holders, self._tabu_until, self._rng.random
        for _ in range(moves):
            if not waiting:
                return
            self._monitor.poll()
            self._moves += 1
            if not (best := self._best_moves()):
                continue
            variable, value = best[int(random() * len(best))]
            waiting.remove(variable)
            values[variable] = value
            column = holders[value]
            for other in graph[variable]:
                column[other] += 1
                if values[other] == value:
                    values[other] = UNASSIGNED
                    waiting.append(other)
                    tabu_until[other][value] = self._moves + self._tenure()
                    for third in graph[other]:
                        column[third] -= 1

    def _tenure(self) -> int:
        return int(0.6 * len(self.waiting) + self._rng.random() * 10)

    def _best_moves(self) -> list[tuple[int, int]]:
        """The moves that are not tabu and evict the fewest."""
        best: list[tuple[int, int]] = []
        fewest, now, tabu_until = _NEVER - 1, self._moves, self._tabu_until
        for value, column in enumerate(self._holders):
            for variable in self.waiting:
                if column[variable] <= fewest and tabu_until[variable].get(value, 0) < now:
                    if column[variable] < fewest:
                        best, fewest = [], column[variable]
                    best.append((variable, value))
        return best

    def _count_holders(self) -> None:
        for value in range(max(self._domains).bit_length()):
            self._monitor.poll()
            self._holders.append([0 if each >> value & 1 else _NEVER for each in self._domains])
        for variable, value in enumerate(self.values):
            if value != UNASSIGNED:
                for other in self._graph[variable]:
                    self._holders[value][other] += 1
        self._tabu_until = [{} for _ in self._graph]
