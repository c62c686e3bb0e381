import sys
import time
from itertools import pairwise

import pytest

from solver import ALGORITHMS, Model, Monitor, Settings, Status, solve
from solver.events import Restart
from tests.solver.models import (
    backtracking,
    graph_colouring,
    pigeons,
    queens,
    restarting_pigeons,
    watch,
)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_refuted_model_is_answered_without_search(algorithm):
    model = queens(8)
    model.refutation = "two givens clash"
    result = solve(model, Settings(algorithm))
    assert (result.status, result.reason) == (Status.NO_SOLUTION, "two givens clash")
    assert result.stats.nodes == 0


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_stopping_is_giving_up(algorithm):
    result = solve(pigeons(14), Settings(algorithm), Monitor(should_stop=lambda stats: True))
    assert (result.status, result.complete, result.reason) == (Status.GAVE_UP, False, "stopped")


def test_running_out_of_time_is_giving_up():
    result = solve(pigeons(14), Settings("backtracking", timeout=0.02))
    assert (result.status, result.reason) == (Status.GAVE_UP, "out of time after 0.02 s")


def test_solutions_found_before_a_stop_are_kept_but_not_called_complete():
    model = graph_colouring([f"n{index}" for index in range(40)], [], (0, 1))
    monitor = Monitor(should_stop=lambda stats: stats.nodes > 500, keep=3)
    result = solve(model, Settings(limit=None), monitor)
    assert (result.status, result.complete, len(result.solutions)) == (Status.SOLVED, False, 3)
    assert result.count > 3


def test_a_stop_is_seen_inside_propagation():
    names = [f"n{index}" for index in range(20_000)]
    model = graph_colouring(names, pairwise(names), (0, 1), {"n0": (0,)})
    monitor = Monitor(should_stop=lambda stats: stats.checks > 0)
    result = solve(model, backtracking(inference="mac"), monitor)
    assert (result.status, result.stats.nodes) == (Status.GAVE_UP, 0)


def test_a_pause_is_not_counted_as_work(monkeypatch):
    paused = [0.0]
    monkeypatch.setattr("solver.monitor.perf_counter", lambda: time.perf_counter() + paused[0])

    def pause_for_an_hour(stats):
        paused[0] += 3600
        return False

    result = solve(queens(6), Settings(timeout=600), Monitor(should_stop=pause_for_an_hour))
    assert result.status == Status.SOLVED


@pytest.mark.parametrize("algorithm", ["auto", "backtracking"])
def test_depth_is_not_bound_by_the_recursion_limit(algorithm):
    names = [f"n{index}" for index in range(sys.getrecursionlimit() + 200)]
    model = graph_colouring(names, pairwise(names), (0, 1, 2))
    assert solve(model, Settings(algorithm)).status == Status.SOLVED


def test_auto_still_proves_that_there_is_no_solution_after_restarts():
    result, events = watch(restarting_pigeons(), Settings())
    assert result.status == Status.NO_SOLUTION
    assert any(isinstance(event, Restart) for event in events)


def test_models_with_nothing_to_search():
    model = Model()
    assert solve(model, Settings(limit=None)).solutions == ((),)
    model.add_variable("x", ())
    assert solve(model).status == Status.NO_SOLUTION


def test_the_seed_decides_a_random_order():
    def first(seed):
        return solve(queens(8), Settings("backtracking", {"value-order": "random"}, seed=seed))

    assert first(1).solutions == first(1).solutions != first(2).solutions


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": "magic"}, "algorithm must be one of auto"),
        ({"options": {"inference": "fc"}}, "auto has no option 'inference'"),
        ({"algorithm": "backtracking", "options": {"inference": "x"}}, "none, fc, mac, not 'x'"),
        ({"limit": 0}, "limit must be at least 1"),
        ({"timeout": float("nan")}, "timeout must be more than 0"),
    ],
)
def test_bad_settings_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        Settings(**arguments)
