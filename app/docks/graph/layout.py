"""Where the nodes of a constraint graph go: a whole small model, or one neighbourhood."""

from cmath import phase, rect
from dataclasses import dataclass, field
from math import cos, dist, pi, sin, sqrt
from statistics import fmean

from solver import Model

MAX_VARIABLES = 32
MAX_ARCS = 260
MAX_NEIGHBOURS = 30
RADIUS = 20
SQUARE_HEIGHT = 34
"""With its label."""

Point = tuple[float, float]


@dataclass
class Layout:
    """`squares` places the constraints on three or more variables. Binary ones are `lines`."""

    variables: dict[int, Point] = field(default_factory=dict)
    squares: dict[int, Point] = field(default_factory=dict)
    lines: list[int] = field(default_factory=list)
    left_out: int = 0
    """How many neighbours there was no room for."""


def is_small(model: Model) -> bool:
    if len(model.variables) > MAX_VARIABLES:
        return False
    return sum(len(each.scope) for each in model.constraints if len(each.scope) > 1) <= MAX_ARCS


def whole_graph(model: Model) -> Layout:
    """Too slow for the GUI thread, if only because it loads networkx."""
    import networkx as nx

    from solver.structure.graph import factor_graph

    graph = factor_graph(model)
    if len(graph) < 2:
        return Layout(dict.fromkeys(range(len(graph)), (0, 0)))
    # Setting separate parts just beyond each other's reach keeps them from flying apart.
    hops = dict(nx.all_pairs_shortest_path_length(graph))
    apart = max(max(row.values()) for row in hops.values()) / 2 + 1
    lengths = {start: {end: hops[start].get(end, apart) for end in graph} for start in graph}
    places = nx.kamada_kawai_layout(graph, dist=lengths)
    points = list(places.values())
    gaps = sorted(min(dist(one, other) for other in points if other is not one) for one in points)
    # A small graph has room for longer edges, which can be labelled and clicked.
    spacing = min(max(270 / sqrt(len(graph)), 54), 120)
    scale = spacing / max(gaps[len(gaps) // 2], 0.12)
    layout = Layout(lines=[i for i, each in enumerate(model.constraints) if len(each.scope) == 2])
    # Docks are wider than tall, so turn the graph's longest axis level.
    turn = rect(1, -phase(sum(complex(x, y) ** 2 for x, y in points)) / 2)
    for (kind, index), (x, y) in places.items():
        nodes = layout.variables if kind == "variable" else layout.squares
        point = complex(x, y) * turn * scale
        nodes[index] = point.real * 1.1, point.imag
    if layout.variables[0][0] > layout.variables[len(model.variables) - 1][0]:
        # A chain then reads from left to right, in the order declared.
        for nodes in (layout.variables, layout.squares):
            nodes.update({index: (-x, y) for index, (x, y) in nodes.items()})
    _stack_twins(model, layout.squares)
    return layout


def _stack_twins(model: Model, squares: dict[int, Point]) -> None:
    """Constraints on the same variables land together, so give each a line for its label."""
    twins: dict[frozenset[int], list[int]] = {}
    for index in squares:
        twins.setdefault(frozenset(model.constraints[index].scope), []).append(index)
    for group in twins.values():
        xs, ys = zip(*(squares[index] for index in group), strict=True)
        for place, index in enumerate(group):
            squares[index] = fmean(xs), fmean(ys) + (place - (len(group) - 1) / 2) * SQUARE_HEIGHT


def neighbourhood(model: Model, constraints: list[int], centre: int) -> Layout:
    """The variable in the middle, its neighbours in a ring, and its n-ary constraints between."""
    scopes = {index: model.constraints[index].scope for index in constraints}
    share = max(MAX_NEIGHBOURS // max(len(scopes), 1), 10) + 1
    ring = list(dict.fromkeys(v for scope in scopes.values() for v in scope[:share] if v != centre))
    ring = ring[:MAX_NEIGHBOURS]
    # A million queens share every constraint, and are too many to count at each frame.
    whole = any(len(scope) == len(model.variables) for scope in scopes.values())
    everyone = len(model.variables) - 1 if whole else len(set().union(*scopes.values()) - {centre})
    layout = Layout({centre: (0, 0)}, left_out=everyone - len(ring))
    radius = max(90, len(ring) * 42 / (2 * pi))
    for place, variable in enumerate(ring):
        angle = 2 * pi * place / len(ring)
        layout.variables[variable] = 1.3 * radius * sin(angle), -radius * cos(angle)
    claimed = {centre}
    for index, scope in scopes.items():
        shown = [each for each in scope[:share] if each in layout.variables and each != centre]
        if shown and len(scope) == 2:
            layout.lines.append(index)
        elif shown:
            own = [each for each in shown if each not in claimed]
            # One with no neighbours of its own takes another direction than those before it.
            turn = len(shown) // 2 + len(layout.squares) * len(shown) // len(scopes)
            x, y = layout.variables[own[len(own) // 2] if own else shown[turn % len(shown)]]
            layout.squares[index] = x * 0.48, y * 0.48
        claimed.update(shown)
    return layout
