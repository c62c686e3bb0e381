"""Orders of a graph that come from taking off its least connected vertices, one at a time."""

from collections.abc import Collection, Sequence

Graph = Sequence[Collection[int]]
"""The neighbours of each vertex."""


def peel(graph: Graph, sizes: Sequence[int]) -> list[int]:
    """The variables that can wait, as each has more values than it has neighbours left.

    Taken in the order returned, after all the others, none of them can fail.
    """
    slack = [size - len(neighbours) for size, neighbours in zip(sizes, graph, strict=True)]
    peeled = [vertex for vertex, spare in enumerate(slack) if spare > 0]
    for vertex in peeled:
        for other in graph[vertex]:
            slack[other] += 1
            if slack[other] == 1:
                peeled.append(other)
    return peeled[::-1]


def smallest_last(graph: Graph) -> list[int]:
    """Matula and Beck's order: each vertex has the fewest neighbours among those up to it."""
    degrees = [len(neighbours) for neighbours in graph]
    buckets: list[list[int]] = [[] for _ in range(max(degrees, default=0) + 1)]
    for vertex, degree in enumerate(degrees):
        buckets[degree].append(vertex)
    order: list[int] = []
    least = 0
    while len(order) < len(graph):
        if not buckets[least]:
            least += 1
        # A vertex is left behind in its old bucket when its degree falls.
        elif degrees[vertex := buckets[least].pop()] == least:
            order.append(vertex)
            degrees[vertex] = -1
            for other in graph[vertex]:
                if degrees[other] > 0:
                    degrees[other] -= 1
                    buckets[degrees[other]].append(other)
            least = max(0, least - 1)
    return order[::-1]
