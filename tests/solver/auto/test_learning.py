"""Auto's learning search, in both layouts, against the textbook search and against its events."""

from itertools import combinations, pairwise
from random import Random

import pytest

from solver import AllDifferent, Model, NotEqual, Settings, Status, Unary, solve
from solver.auto.branching import TwoWaySearch
from solver.auto.differences import DifferenceSearch
from solver.auto.learning import start
from solver.auto.learning.search import LearningSearch
from solver.auto.learning.trail import Trail
from solver.events import Backjump, Backtrack, Prune, Restart, Solution, Try, WipeOut
from tests.solver.auto.test_differences import network, random_network
from tests.solver.models import backtracking, watch


@pytest.fixture(params=["planes", "packed"])
def layout(request, monkeypatch):
    """With restarts and forgetting so frequent that small models meet them."""
    monkeypatch.setattr(LearningSearch, "first_cutoff", 2)
    monkeypatch.setattr(LearningSearch, "most_nogoods", 6)
    # One restart before the first choice, which is when the learning search takes over.
    monkeypatch.setattr(TwoWaySearch, "first_cutoff", -1)
    monkeypatch.setattr(TwoWaySearch, "cutoff_growth", -1e9)
    monkeypatch.setattr(DifferenceSearch, "first_cutoff", 1)
    monkeypatch.setattr(DifferenceSearch, "restarts_before_learning", 1)
    if request.param == "packed":
        monkeypatch.setattr(start, "_MOST_IN_PLANES", 0)


def latin_square(rng, size=6, lengths=(3, 4, 4)):
    """Each cell has a list of values. Some such squares have no solution, and some have many."""
    model = Model()
    cells = [model.add_variable(f"x{index}", range(size)) for index in range(size * size)]
    for line in range(size):
        model.add(AllDifferent(cells[line * size : line * size + size]))
        model.add(AllDifferent(cells[line::size]))
    for cell in cells:
        model.add(Unary(cell, rng.sample(range(size), rng.choice(lengths))))
    return model


def overlapping(rng):
    """All-differents of any width, with too few values, just enough or spare ones."""
    model, values = Model(), rng.randint(4, 6)
    variables = [model.add_variable(f"x{index}", range(values)) for index in range(10)]
    shifted = rng.random() < 0.3
    for _ in range(rng.randint(4, 7)):
        scope = rng.sample(variables, rng.randint(3, values))
        offsets = [rng.randint(-1, 1) for _ in scope] if shifted else None
        model.add(AllDifferent(scope, offsets=offsets))
    for _ in range(3):
        model.add(NotEqual(*rng.sample(variables, 2)))
    for variable in variables:
        model.add(Unary(variable, rng.sample(range(values), rng.choice([1, 3, 3, 4, 4, 4]))))
    return model


def colouring(rng):
    return random_network(rng, rng.randint(14, 18), 4, 0.47)


FAMILIES = pytest.mark.parametrize("family", [latin_square, overlapping, colouring])


@FAMILIES
def test_finds_each_solution_once(layout, family):
    rng, outcomes = Random(0), set()
    for _ in range(60):
        model = family(rng)
        expected = solve(model, backtracking(inference="mac", variable_order="mrv"))
        assert sorted(solve(model, Settings(limit=None)).solutions) == sorted(expected.solutions)
        outcomes.add(expected.status)
    assert outcomes == {Status.SOLVED, Status.NO_SOLUTION}


def test_no_nogood_rules_out_a_solution_that_is_still_to_come(layout, monkeypatch):
    learnt, remember = [], Trail.remember

    def note(trail, nogood, latest):
        learnt.append((trail.layout, nogood, len(found)))
        remember(trail, nogood, latest)

    monkeypatch.setattr(Trail, "remember", note)
    rng, tested = Random(1), 0
    for _ in range(30):
        model, found = latin_square(rng), []
        learnt.clear()
        solve(model, Settings(limit=None), on_solution=found.append)
        everything = solve(model, backtracking(inference="mac", variable_order="mrv")).solutions
        for places, nogood, so_far in learnt:
            for solution in set(everything) - set(found[:so_far]):
                true = sum(places.bit[places.literal(*pair)] for pair in enumerate(solution))
                assert true & nogood.cause or not true & nogood.bit
                tested += 1
    assert tested > 1000


def replay(model, events):
    """Follow the events, checking that each makes sense where it stands."""
    levels = [model.full_domains()]
    for event in events:
        if isinstance(event, Try):
            levels[event.depth :] = [list(levels[event.depth - 1])]
            assert levels[-1][event.variable] >> event.value & 1
            levels[-1][event.variable] = 1 << event.value
            continue
        assert event.depth < len(levels)
        del levels[event.depth + 1 :]
        if isinstance(event, Prune):
            for variable, lost in event.removed:
                assert levels[-1][variable] & lost == lost > 0
                levels[-1][variable] ^= lost
        elif isinstance(event, Backtrack) and not event.learnt:
            assert event.variable == event.target
        elif isinstance(event, WipeOut):
            assert not levels[-1][event.variable]
        elif isinstance(event, Solution):
            assert levels[-1] == [1 << value for value in event.assignment]


@FAMILIES
def test_events_tell_the_search_that_is_made_unwatched(layout, family):
    rng, seen = Random(2), set()
    for _ in range(40):
        model, settings = family(rng), Settings(limit=50)
        plain, (watched, events) = solve(model, settings), watch(model, settings)
        watched.stats.seconds = plain.stats.seconds
        assert (watched.solutions, watched.stats) == (plain.solutions, plain.stats)
        kinds, stats = [type(event) for event in events], plain.stats
        counts = [kinds.count(kind) for kind in (Try, Backtrack, Backjump)]
        assert counts == [stats.nodes, stats.backtracks, stats.backjumps]
        lost = [mask for event in events if isinstance(event, Prune) for _, mask in event.removed]
        assert sum(mask.bit_count() for mask in lost) == stats.prunings
        replay(model, events)
        seen.update(kinds)
    assert {Backtrack, Backjump, Restart} <= seen


@pytest.mark.parametrize("intruders", [0, 2])
def test_pigeons_are_counted_and_not_tried_in_every_order(layout, intruders):
    model, holes = Model(), range(13 + intruders)
    pigeons = [model.add_variable(f"p{index}", holes) for index in range(14)]
    model.add(AllDifferent(pigeons))
    others = [model.add_variable(f"i{index}", holes) for index in range(intruders)]
    for other in others:
        model.add(Unary(other, range(3)))
        model.add(AllDifferent([other, *pigeons[:7]]))
        model.add(AllDifferent([other, *pigeons[7:]]))
    for pair in combinations(others, 2):
        model.add(NotEqual(*pair))
    result = solve(model)
    assert result.status is Status.NO_SOLUTION
    assert result.stats.nodes < 20


def test_an_all_different_is_counted_however_roomy_it_was_at_first(layout):
    model = Model()
    pigeons = [model.add_variable(f"p{index}", range(15)) for index in range(10)]
    others = [model.add_variable(f"i{index}", range(15)) for index in range(6)]
    model.add(AllDifferent(pigeons))
    model.add(AllDifferent(others))
    for index, other in enumerate(others):
        model.add(Unary(other, {index, index + 1}))
    for group in (pigeons[:5], pigeons[5:]):
        for other in others:
            model.add(AllDifferent([other, *group]))
    result = solve(model)
    assert result.status is Status.NO_SOLUTION
    assert result.stats.nodes < 1000


def test_a_large_model_that_needs_no_restart_is_never_laid_out(monkeypatch):
    monkeypatch.setattr(Trail, "__init__", None)
    model = Model()
    chain = [model.add_variable(f"x{index}", [index % 3, 3, 4]) for index in range(600)]
    for pair in pairwise(chain):
        model.add(NotEqual(*pair))
    assert solve(model).status is Status.SOLVED


def test_the_seed_steers_a_search_that_restarts(layout):
    models = [latin_square(Random(number), 9, [5]) for number in range(10)]
    nodes = [
        [solve(each, Settings(seed=seed, limit=20)).stats.nodes for each in models]
        for seed in (0, 0, 1)
    ]
    assert nodes[0] == nodes[1] != nodes[2]


def test_a_failure_is_not_met_again_under_every_choice_before_it():
    """A ring of diamonds forces its two ends to be alike, and an edge forbids that."""
    edges, ends = [], range(0, 121, 3)
    for end in ends[:-1]:
        edges += [(end + a, end + b) for a, b in [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]]
    result = solve(network(121, 3, [*edges, (0, 120)]))
    assert result.status is Status.NO_SOLUTION
    assert result.stats.nodes < 5000
