"""Keeping h up to date, on narrow and on wide domains, and what is built on that."""

from random import Random

import pytest

from solver import (
    AllDifferent,
    Cost,
    Linear,
    Model,
    Monitor,
    NotEqual,
    Objective,
    Predicate,
    Preference,
    Status,
    Table,
    Unary,
    solve,
)
from solver.domains import bitset, members
from solver.local.landscape import Landscape
from solver.local.start import build_start
from tests.solver.local.replay import h, local
from tests.solver.models import diagonals


def mixed_model(size):
    model = Model()
    values = range(size)
    a, b, c, d = (model.add_variable(name, values) for name in "abcd")
    e = model.add_variable("e", list(values)[::-1])
    for constraint in (
        AllDifferent([a, b, c, d], offsets=[0, 1, 2, 3]),
        AllDifferent([d, b, a]),
        AllDifferent([a, c, e]),
        NotEqual(b, c),
        NotEqual(d, e),
        Linear([(1, a), (1, b), (-1, e)], "<=", size // 2),
        Predicate((c, d), lambda c, d: (c + d) % 3),
        Table((a, d), [(x, x // 2) for x in values]),
        Unary(b, range(1, size)),
        Objective([Cost((a, e), lambda a, e: abs(a - e) / 2), Preference(NotEqual(a, b), 3)]),
    ):
        model.add(constraint)
    return model


@pytest.mark.parametrize("size", [4, 140])
def test_every_predicted_change_of_h_is_the_true_one(size):
    model, rng = mixed_model(size), Random(0)
    landscape = Landscape(model, Monitor(), weight=7)
    state = build_start(landscape, "greedy", rng)

    def true_h(assignment):
        return 7 * h(model, assignment) + model.objective.total(assignment)

    for _ in range(25):
        variable, now = rng.randrange(5), state.assignment
        values = landscape.values(variable)
        truth = [true_h([*now[:variable], v, *now[variable + 1 :]]) - true_h(now) for v in values]
        assert state.h == true_h(now)
        assert state.changes(variable) == truth == [state.change(variable, v) for v in values]
        others = {v: change for v, change in zip(values, truth, strict=True) if v != now[variable]}
        least, best = state.best_values(variable, {now[variable]})
        assert least == min(others.values())
        assert list(best) == [value for value in others if others[value] == least]
        state = state.copy()
        state.assign(variable, rng.choice(values[:4]))


def test_a_wide_greedy_start_is_as_greedy_as_weighing_every_value():
    size = 200
    state = build_start(Landscape(diagonals(size), Monitor()), "greedy", Random(1))
    clashes = [[0] * size for _ in range(size)]
    for row, column in enumerate(state.assignment):
        assert clashes[row][column] == min(clashes[row])
        for below in range(row + 1, size):
            for attacked in (column - below + row, column, column + below - row):
                if 0 <= attacked < size:
                    clashes[below][attacked] += 1
    assert state.conflicts == h(state.landscape.model, state.assignment) > 0


def test_a_conflict_outweighs_the_soft_costs_and_meeting_every_wish_is_proved_best():
    model = Model()
    x, y = model.add_variable("x", range(3)), model.add_variable("y", range(3))
    model.add(NotEqual(x, y))
    model.add(Objective([Preference(Unary(x, {2}), 500), Preference(Unary(y, {0, 2}), 40)]))
    assert Landscape(model, Monitor()).weight == 541
    result = solve(model, local("tabu", start="given"))
    assert (result.solutions, result.improvements[-1], result.optimal) == (((2, 0),), 0, True)


def test_populations_that_would_not_fit_are_refused_by_name():
    assert "limit of 2,000,000" in solve(diagonals(3000), local("genetic", population=1000)).reason
    assert "limit of 1,000,000" in solve(diagonals(400), local("beam")).reason


def test_a_stop_during_the_start_is_obeyed():
    monitor = Monitor(should_stop=lambda stats: stats.nodes > 0)
    result = solve(diagonals(50_000), local("min-conflicts"), monitor)
    assert (result.status, result.reason, result.closest) == (Status.GAVE_UP, "stopped", None)
    assert result.stats.nodes < 50_000


@pytest.mark.parametrize("values", [[0, 7, 255, 256, 999_999], [256, 999_999]])
def test_a_vast_domain_lists_its_values_in_order(values):
    assert list(members(bitset(values))) == values
