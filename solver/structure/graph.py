"""The constraint graph, as networkx sees it."""

import networkx as nx

from solver.model import Model

Node = tuple[str, int]
"""`("variable", index)` or `("constraint", index)`."""


def factor_graph(model: Model) -> "nx.Graph[Node]":
    """A binary constraint is an edge. A larger one is a node, joined to each of its variables."""
    graph: nx.Graph[Node] = nx.Graph()
    graph.add_nodes_from(("variable", index) for index in range(len(model.variables)))
    for index, constraint in enumerate(model.constraints):
        ends = [("variable", variable) for variable in constraint.scope]
        if len(ends) == 2:
            graph.add_edge(ends[0], ends[1])
        elif len(ends) > 2:
            graph.add_edges_from((("constraint", index), end) for end in ends)
    return graph
