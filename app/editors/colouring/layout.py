"""Places for the nodes of a graph that has no geometry."""

from math import sqrt

import networkx as nx
import numpy as np

from puzzles.colouring.puzzle import Map, Point

_SPACING = 60
_FEW = 25
_ASPECT = 1.4
# Springs take quadratic time, and cannot be interrupted.
_MOST_FOR_SPRINGS = 1500


def lay_out(puzzle: Map) -> list[Point]:
    """Each component is laid out apart, so that a lone node cannot squeeze the rest."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(range(len(puzzle.regions)))
    graph.add_edges_from(puzzle.borders)
    components = sorted(nx.connected_components(graph), key=len, reverse=True)
    places: dict[int, Point] = {}
    height = _side(len(components[0])) if components else 0
    height = max(height, 0.8 * sqrt(sum(_side(len(each)) ** 2 for each in components)))
    left = top = width = 0.0
    for nodes in components:
        side = _side(len(nodes))
        if top + side > height:
            left, top, width = left + width, 0, 0
        reach = (side - _SPACING) / 2
        for node, (x, y) in _unit_layout(graph, nodes).items():
            places[node] = (left + side / 2 + x * reach) * _ASPECT, top + side / 2 + y * reach
        top, width = top + side, max(width, side)
    return [places[node] for node in graph]


def _side(nodes: int) -> float:
    return _SPACING * (1 + 1.6 * sqrt(nodes - 1))


def _unit_layout(whole: "nx.Graph[int]", nodes: set[int]) -> dict[int, Point]:
    if len(nodes) == 1:
        return dict.fromkeys(nodes, (0, 0))
    graph = whole.subgraph(nodes).copy()
    if len(nodes) > _MOST_FOR_SPRINGS:
        found = nx.spiral_layout(nx.bfs_tree(graph, min(nodes)), equidistant=True, resolution=1)
    else:
        rounds = max(12, min(200, 15_000 // len(nodes)))
        found = nx.spring_layout(graph, k=2 / sqrt(len(nodes)), iterations=rounds, seed=1)
    places = np.array(list(found.values()))
    if len(nodes) > _FEW:
        # Springs crowd the well-connected nodes into the middle. Their ranks are evenly spread.
        ranks = places.argsort(axis=0).argsort(axis=0) / (len(nodes) - 1)
        places = 0.3 * places + 0.7 * (2 * ranks - 1)
    return {node: (x, y) for node, (x, y) in zip(found, places.tolist(), strict=True)}
