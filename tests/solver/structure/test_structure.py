"""Elimination, decomposition, binarisation and tree-width."""

from itertools import combinations, pairwise, product
from random import Random

import pytest
from hypothesis import given, settings

from solver import (
    AllDifferent,
    Cost,
    Model,
    Monitor,
    Objective,
    Settings,
    Status,
    Table,
    solve,
)
from solver.events import Component, DeadEnd, Join, Reject, WipeOut
from solver.result import GaveUp
from solver.structure.binarisation import binarise
from solver.structure.components import components
from solver.structure.orders import induced_width
from tests.solver.models import brute_force, graph_colouring, pigeons, random_models, watch


def eliminated(model, **options):
    events = watch(model, Settings("elimination", options))[1]
    return "".join(model.variables[e.variable].name for e in events if isinstance(e, Join))


def test_the_order_is_the_users_then_min_degree_or_min_fill():
    # A square, whose corners have the fewest neighbours, and a clique, which needs no new edge.
    model = graph_colouring("abcdefgh", ["ab", "bc", "cd", "da", *combinations("efgh", 2)], "wxyz")
    assert eliminated(model)[0] == "a"
    assert eliminated(model, **{"elimination-order": "min-fill"})[:4] == "efgh"
    assert eliminated(model, **{"elimination-order": "static", "picks": "g c"}) == "gcabdefh"
    twice = solve(model, Settings("elimination", {"picks": "g g"}))
    assert twice.reason == "the pick g does not fit: g is already eliminated"


def test_elimination_gives_up_past_its_table_size_and_says_why():
    model = graph_colouring("abc", combinations("abc", 2), range(5))
    assert solve(model, Settings("elimination", {"table-limit": 80})).status is Status.SOLVED
    result = solve(model, Settings("elimination", {"table-limit": 79}))
    assert result.status is Status.GAVE_UP
    assert result.reason == (
        "eliminating a needs a table over 3 variables, which passes the limit of 79 rows"
    )


def test_elimination_reads_off_the_best_without_trying_the_rest():
    names = [f"x{index}" for index in range(60)]
    model = graph_colouring(names, pairwise(names), range(3))
    model.add(Objective([Cost([each], lambda value: value % 2) for each in model.variables[::3]]))
    result = solve(model, Settings("elimination"))
    assert (result.improvements, result.optimal, result.stats.nodes) == ((0,), True, 60)


def random_tree(rng):
    """Some links have three variables, and some have two constraints."""
    model = Model()
    model.add_variable("x0", range(3))
    while len(model.variables) < 7:
        scope = [rng.choice(model.variables)]
        for _ in range(rng.choice((1, 1, 2))):
            scope.append(model.add_variable(f"x{len(model.variables)}", range(3)))
        for _ in range(rng.choice((1, 1, 2))):
            rng.shuffle(scope)
            rows = product(range(3), repeat=len(scope))
            model.add(Table(scope, [row for row in rows if rng.random() < 0.55]))
    return model


@pytest.mark.parametrize("seed", range(25))
def test_a_tree_is_solved_without_backtracking(seed):
    model = random_tree(Random(seed))
    result, events = watch(model, Settings("decomposition", limit=None))
    assert sorted(result.solutions) == brute_force(model)
    assert events[0].tree
    assert not any(isinstance(e, DeadEnd | Reject | WipeOut) and e.depth for e in events)
    first = solve(model, Settings("decomposition"))
    assert first.stats.nodes == len(model.variables) * first.count


def test_the_work_on_components_adds_up_where_their_solutions_multiply():
    edges = [pair for triangle in ("abc", "def", "ghi") for pair in combinations(triangle, 2)]
    result = solve(graph_colouring("abcdefghi", edges, "rgb"), Settings("decomposition", {}, None))
    assert (result.count, result.stats.nodes) == (6**3, 3 * (3 + 15))


def test_a_component_with_no_solution_is_found_before_any_other_is_enumerated():
    model = pigeons(4)
    for index in range(40):
        model.add_variable(f"free{index}", range(2))
    result, events = watch(model, Settings("decomposition", limit=None))
    assert result.status is Status.NO_SOLUTION
    assert sum(isinstance(event, Component) for event in events) == 41


def test_components_and_trees():
    model = graph_colouring("abcdefghi", ["ab", "ba", "cd", "de", "ec"], "rgb")
    model.add(AllDifferent(model.variables[6:]))
    parts = [(sorted(part.variables), part.tree) for part in components(model, Monitor())]
    assert parts == [([0, 1], True), ([2, 3, 4], False), ([5], True), ([6, 7, 8], False)]


@pytest.mark.parametrize("order", ["min-degree", "min-fill"])
@pytest.mark.parametrize(
    ("edges", "width"),
    [
        ([], 0),
        (["ab", "ac", "ad", "de"], 1),
        (["ab", "bc", "cd", "de", "ea"], 2),
        (list(combinations("abcde", 2)), 4),
    ],
)
def test_tree_width_bound(edges, width, order):
    assert induced_width(graph_colouring("abcde", edges, "rgb"), order, Monitor()) == width


@settings(max_examples=150)
@given(random_models())
def test_binarised_solutions_correspond_one_to_one(model):
    binary = binarise(model, Monitor())
    assert all(len(constraint.scope) <= 2 for constraint in binary.constraints)
    solutions = solve(binary, Settings(limit=None)).solutions
    assert sorted(each[: len(model.variables)] for each in solutions) == brute_force(model)


def test_binarising_names_its_limit(monkeypatch):
    monkeypatch.setattr("solver.structure.binarisation.MAX_TUPLES", 20)
    model = graph_colouring("abcd", [], range(4))
    model.add(AllDifferent(model.variables, "row 1"))
    with pytest.raises(GaveUp, match="limit of 20 tuples at row 1"):
        binarise(model, Monitor())
