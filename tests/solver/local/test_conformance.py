"""Every incomplete algorithm of the table, in every combination of its choices."""

from itertools import product
from random import Random

import msgspec
import pytest
from hypothesis import given, settings

from solver import (
    ALGORITHMS,
    Cost,
    Monitor,
    NotEqual,
    Objective,
    Preference,
    Settings,
    Status,
    solve,
)
from solver.local.events import Best
from tests.solver.local.replay import broken, h, local, replay
from tests.solver.models import brute_force, pigeons, queens, random_models, tight_model, watch

INCOMPLETE = [algorithm for algorithm in ALGORITHMS.values() if not algorithm.complete]
LOCAL = [algorithm for algorithm in INCOMPLETE if "local" in algorithm.views]
OTHERS = [algorithm for algorithm in INCOMPLETE if algorithm not in LOCAL]
each_local_search = pytest.mark.parametrize("algorithm", LOCAL, ids=lambda each: each.name)


def combinations_of(algorithm, steps=12, **others):
    options = [option for option in algorithm.options if option.choices]
    extra = {"population": 4, "restart-after": 7, "random-step-chance": 0.1}
    extra = {each.name: extra[each.name] for each in algorithm.options if each.name in extra}
    for chosen in product(*[option.choices for option in options]):
        named = {option.name: value for option, value in zip(options, chosen, strict=True)}
        yield local(algorithm.name, max_steps=steps, **named, **extra, **others)


@each_local_search
@settings(max_examples=30)
@given(model=random_models(max_variables=5))
def test_only_true_solutions_and_never_no_solution(algorithm, model):
    expected = set(brute_force(model))
    for combination in combinations_of(algorithm, limit=None):
        result, events = watch(model, combination)
        assert set(result.solutions) <= expected
        assert len(set(result.solutions)) == result.count
        assert result.status == (Status.SOLVED if result.count else Status.GAVE_UP)
        assert not result.complete
        assert result.stats.steps == sum(event.counts == "steps" for event in events) <= 12
        for event, _, assignment in replay(model, events):
            conflicts = broken(model, assignment)
            assert event.h == event.conflicts == len(conflicts)
            assert sorted(event.conflict) == sorted(set().union(*conflicts))


@each_local_search
def test_a_seed_repeats_a_run_and_watching_changes_nothing(algorithm):
    model = tight_model(Random(3))
    for combination in combinations_of(algorithm, limit=3):
        plain, (watched, events) = solve(model, combination), watch(model, combination)
        watched.stats.seconds = plain.stats.seconds
        assert watched == plain
        assert watch(model, combination)[1] == events
    assert (
        watch(queens(8), local(algorithm.name, 1, max_steps=3))[1]
        != (watch(queens(8), local(algorithm.name, 2, max_steps=3))[1])
    )


@each_local_search
def test_its_defaults_solve_an_easy_problem(algorithm):
    model = pigeons(5)
    model.constraints.pop()
    assert solve(model, local(algorithm.name)).status is Status.SOLVED


@each_local_search
@pytest.mark.parametrize("ending", ["steps", "stop", "time"])
def test_giving_up_leaves_the_best_assignment_seen(algorithm, ending):
    model, events = pigeons(6), []
    monitor = Monitor(events.append, lambda stats: ending == "stop" and stats.steps > 3)
    chosen = local(algorithm.name, max_steps=20 if ending == "steps" else 0)
    if ending == "time":
        monitor.listener = lambda event: (events.append(event), monitor.limit_time(1e-9))
    result = solve(model, msgspec.structs.replace(chosen, seed=5), monitor)
    *steps, (last, _, best) = replay(model, events)
    assert {"steps": "20 steps", "stop": "stopped", "time": "out of time"}[ending] in result.reason
    assert (result.status, type(last)) == (Status.GAVE_UP, Best)
    assert result.closest == model.values_of(best)
    assert result.conflicts == h(model, best) <= min(event.h for event, _, _ in steps)


@each_local_search
@pytest.mark.parametrize("maximise", [False, True])
def test_each_better_solution_is_reported_and_none_is_called_proved(algorithm, maximise):
    model = pigeons(4)
    model.constraints.pop()
    a, _, c, d = model.variables
    sign = -1 if maximise else 1
    costs = [Cost((a, c), lambda a, c: sign * (10 * a + 2.5 * c)), Preference(NotEqual(c, d), 4)]
    model.add(Objective(costs, maximise=maximise))
    has_restarts = any(option.name == "restart-after" for option in algorithm.options)
    extra = {"restart_after": 15} if has_restarts else {"population": 30}
    if any(option.name == "temperature" for option in algorithm.options):
        extra["temperature"] = 20.0
    result = solve(model, local(algorithm.name, max_steps=600 if has_restarts else 40, **extra))
    best = solve(model).improvements[-1]
    assert list(result.improvements) == sorted(set(result.improvements), reverse=not maximise)
    assert (result.improvements[-1], result.optimal) == (best, False)
    assert result.solutions[0] in brute_force(model)


@pytest.mark.parametrize("algorithm", OTHERS, ids=lambda each: each.name)
@settings(max_examples=20)
@given(model=random_models(max_variables=5))
def test_other_incomplete_algorithms_say_no_solution_only_when_it_is_so(algorithm, model):
    expected, chosen = set(brute_force(model)), Settings(algorithm.name, limit=None)
    plain, (watched, events) = solve(model, chosen), watch(model, chosen)
    assert set(plain.solutions) <= expected
    assert plain.status is not Status.NO_SOLUTION or not expected
    watched.stats.seconds = plain.stats.seconds
    assert (watched, events) == (plain, watch(model, chosen)[1])
