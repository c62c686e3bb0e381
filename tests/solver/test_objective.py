"""Branch and bound, under every complete algorithm, against brute force."""

from random import Random

import msgspec
import pytest

from solver import Cost, Model, Monitor, NotEqual, Objective, Preference, Settings, Status, solve
from solver.events import Solution
from tests.solver.models import backtracking, brute_force, tight_model, watch
from tests.solver.test_conformance import combinations_of, each_complete_algorithm


def with_costs(seed):
    """A model, and its objective worked out independently. Values equal their indices."""
    rng = Random(seed)
    model = tight_model(rng, size=6)
    a, b, c, d = rng.sample(model.variables, 4)
    weight = rng.randint(-3, 3)
    costs = [Cost([a], lambda x: weight * x), Cost([b, c], lambda x, y: x * y - y)]
    model.add(Objective([*costs, Preference(NotEqual(a, d), 2)][: 1 + seed % 3]))

    def figure(values):
        x, y, z, w = (values[each.index] for each in (a, b, c, d))
        return sum([weight * x, y * z - z, 2 * (x == w)][: 1 + seed % 3])

    return model, figure


@each_complete_algorithm
@pytest.mark.parametrize("seed", range(12))
def test_the_best_is_found_and_proved(algorithm, seed):
    model, figure = with_costs(seed)
    everything = brute_force(model)
    least = min(map(figure, everything), default=None)
    best = [each for each in everything if figure(each) == least]
    for combination in combinations_of(algorithm):
        ties = solve(model, combination)
        assert (sorted(ties.solutions), ties.complete) == (best, True), combination
        one = solve(model, msgspec.structs.replace(combination, limit=1))
        assert one.count == min(len(best), 1)
        assert set(one.solutions) <= set(best)
        assert one.optimal == bool(best)
        assert list(one.improvements) == sorted(set(one.improvements), reverse=True)


def largest_sum(size):
    model = Model()
    variables = [model.add_variable(f"x{index}", range(4)) for index in range(size)]
    model.add(Objective([Cost([each], lambda x: -x) for each in variables], maximise=True))
    return model


def test_each_better_solution_is_reported_and_the_bound_prunes():
    result, events = watch(largest_sum(8), backtracking(1))
    figures = [event.objective for event in events if isinstance(event, Solution)]
    assert figures == list(result.improvements) == list(range(25))
    assert result.stats.nodes < 4**8 / 10


def test_a_stopped_search_is_not_called_optimal():
    monitor = Monitor(should_stop=lambda stats: stats.nodes > 70)
    result = solve(largest_sum(60), Settings("backtracking"), monitor)
    assert (result.status, result.optimal, result.reason) == (Status.SOLVED, False, "stopped")
