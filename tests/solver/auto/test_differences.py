"""Auto's tricks for networks of ≠ constraints must never change an answer."""

from itertools import combinations
from random import Random

import pytest

from solver import AllDifferent, Model, Monitor, NotEqual, Predicate, Settings, Status, Unary, solve
from solver.auto import differences
from solver.auto.partial_colouring import PartialColouring
from solver.events import Backtrack, Prune, Restart, Try
from solver.structure.degeneracy import peel, smallest_last
from tests.solver.models import brute_force, watch


def network(size, values, edges):
    model, shared = Model(), range(values)
    variables = [model.add_variable(f"x{index}", shared) for index in range(size)]
    for a, b in edges:
        model.add(NotEqual(variables[a], variables[b]))
    return model


def random_network(rng, size, values, density):
    edges = [pair for pair in combinations(range(size), 2) if rng.random() < density]
    model = network(size, values, edges)
    for variable in rng.sample(model.variables, rng.choice([0, 0, 1, 3])):
        model.add(Unary(variable, rng.sample(range(values), rng.randint(1, values))))
    if rng.random() < 0.3:
        model.add(AllDifferent(rng.sample(model.variables, 3)))
    return model


def planted(rng, size, values, degree):
    pairs = [(a, b) for a, b in combinations(range(size), 2) if (a - b) % values]
    return rng.sample(pairs, int(size * degree / 2))


@pytest.mark.parametrize("cutoff", [1, 100])
def test_counts_are_those_of_plain_backtracking(monkeypatch, cutoff):
    monkeypatch.setattr(differences.DifferenceSearch, "first_cutoff", cutoff)
    rng, outcomes = Random(cutoff), set()
    for _ in range(150):
        values = rng.choice([3, 4])
        model = random_network(rng, rng.randint(6, 11), values, 0.45 if values == 3 else 0.68)
        expected = solve(model, Settings("backtracking", {"inference": "fc"}, limit=None))
        assert sorted(solve(model, Settings(limit=None)).solutions) == sorted(expected.solutions)
        assert solve(model).status is expected.status
        outcomes.add(expected.status)
    assert outcomes == {Status.SOLVED, Status.NO_SOLUTION}


@pytest.mark.parametrize("seed", range(10))
def test_interchangeable_values_under_other_constraints(seed):
    rng = Random(seed)
    model = network(6, 3, rng.sample(list(combinations(range(6), 2)), 6))
    for _ in range(3):
        model.add(Predicate(rng.sample(model.variables, 3), lambda *three: len(set(three)) == 2))
    model.interchangeable = True
    assert sorted(solve(model, Settings(limit=None)).solutions) == brute_force(model)


def test_too_few_values_for_a_clique_are_not_tried_in_every_order():
    result = solve(network(12, 11, combinations(range(12), 2)))
    assert result.status is Status.NO_SOLUTION
    assert result.stats.nodes <= 11


def test_a_longer_search_begins_with_the_same_solutions():
    model = network(40, 4, planted(Random(1), 40, 4, 7))
    assert solve(model, Settings(limit=5)).solutions[:1] == solve(model).solutions


def test_watching_a_search_with_restarts_changes_nothing(monkeypatch):
    monkeypatch.setattr(differences.DifferenceSearch, "first_cutoff", 3)
    model = network(90, 4, planted(Random(2), 90, 4, 9))
    plain = solve(model)
    watched, events = watch(model, Settings())
    kinds = [type(event) for event in events]
    assert Restart in kinds
    assert watched.solutions == plain.solutions
    assert model.holds(plain.solutions[0])
    assert (kinds.count(Try), kinds.count(Backtrack)) == (plain.stats.nodes, plain.stats.backtracks)
    lost = [mask for event in events if isinstance(event, Prune) for _, mask in event.removed]
    assert sum(mask.bit_count() for mask in lost) == plain.stats.prunings


def test_repair_keeps_to_the_domains_and_breaks_no_constraint():
    edges, graph = planted(Random(3), 80, 4, 9), [set() for _ in range(80)]
    for a, b in edges:
        graph[a].add(b)
        graph[b].add(a)
    domains = [0b1111 if vertex % 7 else 1 << vertex % 4 for vertex in range(80)]
    colouring = PartialColouring(graph, domains, Random(0), Monitor())
    colouring.improve(50_000)
    assert not colouring.waiting
    assert all(colouring.values[a] != colouring.values[b] for a, b in edges)
    assert all(domain >> value & 1 for domain, value in zip(domains, colouring.values, strict=True))


def test_peeling_leaves_the_core():
    graph = [{b for b in range(4) if b != a} for a in range(4)] + [{0, 5}, {4}]
    graph[0].add(4)
    assert sorted(peel(graph, [3] * 6)) == [4, 5]
    assert sorted(peel(graph, [4] * 6)) == list(range(6))
    assert smallest_last(graph)[-2:] == [4, 5]
