"""Cliques: regions that all border each other, and so need a colour each."""

from collections.abc import Iterator

from solver import Monitor
from solver.domains import members
from solver.structure.degeneracy import Graph, smallest_last

_EFFORT = 600_000
"""How many vertices a search may look at. Counted, not timed, so that runs can be repeated."""


def largest_clique(graph: Graph, monitor: Monitor) -> list[int]:
    """The largest, unless the graph is so dense that the search is cut short."""
    search, best = _CliqueSearch(graph, 1, monitor), []
    for best in search.cliques():
        search.size = len(best) + 1
    return sorted(best)


def cliques_of(graph: Graph, size: int, monitor: Monitor) -> Iterator[list[int]]:
    """Cliques with at least this many vertices."""
    return map(sorted, _CliqueSearch(graph, size, monitor).cliques())


class _CliqueSearch:
    """Branch and bound within each vertex's earlier neighbours, as Tomita does with colours."""

    def __init__(self, graph: Graph, size: int, monitor: Monitor) -> None:
        self.size = size
        self._graph, self._monitor, self._effort = graph, monitor, _EFFORT

    def cliques(self) -> Iterator[list[int]]:
        earlier: dict[int, set[int]] = {}
        for vertex in smallest_last(self._graph):
            self._monitor.poll()
            around = earlier[vertex] = {other for other in self._graph[vertex] if other in earlier}
            if len(around) + 1 < self.size:
                continue
            if self._effort <= 0:
                return
            place = {other: index for index, other in enumerate(around)}
            joined = [0] * len(place)
            for other, index in place.items():
                for third in earlier[other] & around:
                    joined[index] |= 1 << place[third]
                    joined[place[third]] |= 1 << index
            listed = list(place)
            for found in self._within(joined):
                yield [vertex, *[listed[index] for index in found]]

    def _within(self, joined: list[int]) -> Iterator[list[int]]:
        stack: list[tuple[list[int], int]] = [([], (1 << len(joined)) - 1)]
        while stack and self._effort > 0:
            chosen, candidates = stack.pop()
            needed = self.size - 1 - len(chosen)
            if not candidates and needed <= 0:
                yield chosen
            self._monitor.poll()
            self._effort -= 1 + candidates.bit_count()
            # An independent set gives a clique one vertex at most, so it needs one of the rest.
            rest = candidates
            for _ in range(needed - 1):
                free = rest
                while free:
                    vertex = free.bit_length() - 1
                    rest ^= 1 << vertex
                    free &= rest & ~joined[vertex]
            before = candidates ^ rest
            for vertex in members(rest):
                stack.append(([*chosen, vertex], before & joined[vertex]))
                before |= 1 << vertex
