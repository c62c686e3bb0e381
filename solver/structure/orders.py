"""Elimination orders, and the bound on tree-width that they give."""

from collections.abc import Callable, Iterable, Sequence

from solver.constraints.base import Constraint
from solver.model import Model
from solver.monitor import Monitor
from solver.objective import Cost
from solver.result import GaveUp

MAX_EDGES = 2_000_000

Neighbours = dict[int, set[int]]


def hard_constraints(model: Model) -> dict[int, Constraint]:
    """All but the objective, by index."""
    return {i: each for i, each in enumerate(model.constraints) if each is not model.objective}


def costs_of(model: Model) -> Sequence[Cost]:
    return () if model.objective is None else model.objective.costs


def primal_graph(size: int, scopes: Iterable[Sequence[int]], monitor: Monitor) -> Neighbours:
    """Two variables are neighbours if they share a scope."""
    graph: Neighbours = {variable: set() for variable in range(size)}
    edges = 0
    for scope in scopes:
        edges += len(scope) * (len(scope) - 1) // 2
        if edges > MAX_EDGES:
            raise GaveUp(f"the constraint graph has more than {MAX_EDGES:,} edges")
        for variable in scope:
            monitor.poll()
            graph[variable].update(scope)
            graph[variable].remove(variable)
    return graph


def interaction_graph(model: Model, monitor: Monitor) -> Neighbours:
    """The graph that elimination works on: each cost ties only its own variables."""
    parts: list[Constraint | Cost] = [*hard_constraints(model).values(), *costs_of(model)]
    return primal_graph(len(model.variables), (each.scope for each in parts), monitor)


def degree(graph: Neighbours, variable: int) -> int:
    return len(graph[variable])


def fill(graph: Neighbours, variable: int) -> int:
    """The edges that eliminating the variable would add."""
    return sum(len(graph[variable] - graph[other]) - 1 for other in graph[variable]) // 2


ORDERS: dict[str, Callable[[Neighbours, int], int]] = {
    "min-degree": degree,
    "min-fill": fill,
    "static": lambda graph, variable: 0,
}


def next_variable(graph: Neighbours, order: str, monitor: Monitor) -> int:
    """Ties go to the first."""

    def score(variable: int) -> int:
        monitor.poll()
        return ORDERS[order](graph, variable)

    return next(iter(graph)) if order == "static" else min(graph, key=score)


def remove(graph: Neighbours, variable: int) -> int:
    """Take a variable out and join its neighbours to each other. Returns how many it had."""
    neighbours = graph.pop(variable)
    for other in neighbours:
        graph[other] |= neighbours
        graph[other] -= {other, variable}
    return len(neighbours)


def induced_width(model: Model, order: str, monitor: Monitor) -> int:
    """The most neighbours that a variable has when eliminated: at least the tree-width."""
    graph, width = interaction_graph(model, monitor), 0
    while len(graph) > width + 1:
        width = max(width, remove(graph, next_variable(graph, order, monitor)))
    return width
