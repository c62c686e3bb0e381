"""The figures and worked examples that teachers will check."""

from random import Random

import pytest

from solver import AllDifferent, Model, NotEqual, Predicate, Table, Unary, solve
from solver.domains import members
from solver.events import Backjump, DeadEnd, Prune, Reject, Try, WipeOut
from tests.solver.models import (
    AUSTRALIA_BORDERS,
    EIGHT_NODE_EDGES,
    backtracking,
    graph_colouring,
    queens,
    tight_model,
    watch,
)

METHODS = {
    "backtracking": {},
    "gaschnig": {"backjump": "gaschnig"},
    "graph": {"backjump": "graph"},
    "cbj": {"backjump": "conflict"},
    "fc": {"inference": "fc"},
    "fc-cbj": {"inference": "fc", "backjump": "conflict"},
}


def four_variables():
    model = Model()
    x1, _, x3, x4 = (model.add_variable(f"x{index}", (1, 2)) for index in range(1, 5))
    model.add(Table((x1, x4), [(2, 1), (2, 2)]))
    model.add(NotEqual(x3, x4))
    return model


def queens_by_all_different(size):
    model = Model()
    rows = [model.add_variable(f"q{row}", range(size)) for row in range(size)]
    for slope in (0, 1, -1):
        model.add(AllDifferent(rows, offsets=[slope * row for row in range(size)]))
    return model


@pytest.mark.parametrize(
    ("model", "limit", "count", "nodes"),
    [
        (queens(6), None, 4, [894, 827, 894, 812, 130]),
        (queens(8), None, 92, [15720, 14032, 15720, 13762, 1724]),
        (queens_by_all_different(8), None, 92, [15720, 14032, 15720, 13762, 1724]),
        (queens(8), 1, 1, [876, None, 876, 765, None]),
        (four_variables(), 1, 1, [20, 10, 13, 10, 5]),
    ],
)
def test_node_table(model, limit, count, nodes):
    for method, expected in zip(METHODS, nodes, strict=False):
        result = solve(model, backtracking(limit, **METHODS[method]))
        assert result.count == count
        assert expected in (None, result.stats.nodes), method


def node_set(model, limit, method):
    path, nodes = [], set()
    for event in watch(model, backtracking(limit, **METHODS[method]))[1]:
        if isinstance(event, Try):
            path[event.depth - 1 :] = [event.value]
            nodes.add(tuple(path))
    return nodes


@pytest.mark.parametrize("limit", [1, None])
@pytest.mark.parametrize("seed", range(40))
def test_node_sets_nest(seed, limit):
    model = tight_model(Random(seed), arities=(2,))
    nodes = {method: node_set(model, limit, method) for method in METHODS}
    assert nodes["cbj"] <= nodes["gaschnig"] <= nodes["backtracking"]
    assert nodes["cbj"] <= nodes["graph"] <= nodes["backtracking"]
    assert nodes["fc-cbj"] <= nodes["fc"] <= nodes["gaschnig"]


def eight_nodes(order="12345678", first_choices=None):
    """The static orders replay an example: its variables and its values come first."""
    orders = {node: c + "BRC".replace(c, "") for node, c in (first_choices or {}).items()}
    return graph_colouring(order, EIGHT_NODE_EDGES, "BRC", orders)


def domains_after(model, events, tries):
    """The domains once the first few tries have been propagated."""
    left = {each.name: set(each.values) for each in model.variables}
    for event in events:
        if isinstance(event, Try) and event.node > tries:
            break
        for variable, lost in event.removed if isinstance(event, Prune) else ():
            each = model.variables[variable]
            left[each.name] -= {each.values[value] for value in members(lost)}
    return left


def test_eight_node_graph_has_18_colourings():
    assert solve(eight_nodes(), backtracking()).count == 18


@pytest.mark.parametrize("order", ["degree", "mrv-degree"])
def test_degree_starts_at_a_busiest_node(order):
    model = eight_nodes()
    first = watch(model, backtracking(1, variable_order=order))[1][0]
    assert model.variables[first.variable].name in "357"


def test_eight_node_graph_under_forward_checking():
    model = eight_nodes("23651478", {"2": "B", "3": "R", "6": "B", "5": "C"})
    events = watch(model, backtracking(1, inference="fc"))[1]
    left = domains_after(model, events, 3)
    assert [left[node] for node in "14578"] == [{"C"}, set("RC"), {"C"}, {"C"}, set("BRC")]
    left = domains_after(model, events, 4)
    assert (left["4"], left["7"]) == ({"R"}, set())
    wipe_out = next(event for event in events if isinstance(event, WipeOut))
    assert model.variables[wipe_out.variable].name == "7"


def test_eight_node_graph_under_mac():
    model = eight_nodes("23651478", {"2": "B", "3": "R"})
    assert domains_after(model, watch(model, backtracking(1, inference="mac"))[1], 2)["6"] == {"R"}


@pytest.mark.parametrize("backjump", ["gaschnig", "graph", "conflict"])
def test_eight_node_graph_jumps_from_7_to_5(backjump):
    model = eight_nodes("13547268", {"1": "B", "3": "R", "5": "C", "4": "B"})
    events = watch(model, backtracking(1, backjump=backjump))[1]
    jump = next(event for event in events if isinstance(event, DeadEnd))
    names = [model.variables[each].name for each in (jump.variable, jump.target, *jump.conflict)]
    assert (type(jump), jump.skipped, names) == (Backjump, 1, ["7", "5", "1", "3", "5"])


def test_australia():
    colours = {"WA": "rgb", "Q": "grb", "V": "brg"}
    model = graph_colouring(
        ["WA", "Q", "V", "NT", "SA", "NSW", "T"], AUSTRALIA_BORDERS, "rgb", colours
    )
    result, events = watch(model, backtracking(inference="fc"))
    assert result.count == 18
    wipe_out = next(event for event in events if isinstance(event, WipeOut))
    assert (wipe_out.depth, model.variables[wipe_out.variable].name) == (3, "SA")
    events = watch(model, backtracking(inference="mac"))[1]
    assert next(event for event in events if isinstance(event, WipeOut)).depth == 2


def test_graph_based_jumps_to_the_induced_ancestor():
    model = Model()
    v = {index: model.add_variable(f"V{index}", (0,)) for index in range(1, 8)}
    model.add(Predicate((v[3], v[7]), lambda *_: True))
    model.add(Predicate((v[4], v[7]), lambda *_: False))
    model.add(Predicate((v[2], v[4]), lambda *_: True))
    events = watch(model, backtracking(backjump="graph"))[1]
    jumps = [(e.variable + 1, e.target_depth) for e in events if isinstance(e, DeadEnd)]
    assert jumps[:2] == [(7, 4), (4, 3)]


@pytest.mark.parametrize("backjump", ["gaschnig", "graph", "conflict"])
def test_nothing_is_jumped_over_after_a_solution(backjump):
    assert solve(graph_colouring("ab", [], (0, 1)), backtracking(backjump=backjump)).count == 4


def test_mrv_without_inference_counts_consistent_values_but_tries_them_all():
    model = graph_colouring("abc", ["ac"], (0, 1))
    events = watch(model, backtracking(1, variable_order="mrv"))[1]
    tries = [(event.variable, event.value) for event in events if isinstance(event, Try)]
    assert tries == [(0, 0), (2, 0), (2, 1), (1, 0)]
    assert [type(event) for event in events].count(Reject) == 1
    assert not any(isinstance(event, Prune) for event in events)


@pytest.mark.parametrize("inference", ["none", "fc"])
def test_lcv_spares_the_unassigned_neighbours(inference):
    model = graph_colouring("abc", ["ab", "ac"], (0, 1, 2))
    model.add(Unary(model.variables[1], {0, 1}))
    model.add(Unary(model.variables[2], {0, 2}))
    events = watch(model, backtracking(value_order="lcv", inference=inference))[1]
    assert [e.value for e in events if isinstance(e, Try) and e.depth == 1] == [1, 2, 0]
