"""k-consistency against its definition."""

from itertools import combinations, product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import AllDifferent, Model, Monitor, Settings, Status, Table, solve
from solver.consistency.k_consistency import counterexample
from solver.events import Forbid
from tests.solver.consistency.test_arcs import left_after
from tests.solver.models import brute_force, pigeons, random_models, tight_model, watch


def consistent(model, values):
    for each in model.constraints:
        if isinstance(each, AllDifferent):
            keys = [each.keys.key(p, values[v]) for p, v in enumerate(each.scope) if v in values]
            if len(set(keys)) < len(keys):
                return False
        elif values.keys() >= set(each.scope) and not each.holds(values):
            return False
    return True


def counterexamples(model, k, strong):
    choices = [range(len(variable.values)) for variable in model.variables]
    everyone = range(len(choices))
    sizes = range(k) if strong else [k - 1]
    for scope in (scope for size in sizes for scope in combinations(everyone, size)):
        for row in product(*[choices[variable] for variable in scope]):
            values = dict(zip(scope, row, strict=True))
            for other in set(everyone) - set(scope) if consistent(model, values) else ():
                if not any(consistent(model, values | {other: v}) for v in choices[other]):
                    yield tuple(values.items()), other


@settings(max_examples=200)
@given(random_models(max_variables=5), st.integers(1, 4), st.booleans())
def test_a_counterexample_is_found_just_when_there_is_one(model, k, strong):
    expected = list(counterexamples(model, k, strong))
    found = counterexample(model, k, strong, Monitor())
    assert found in expected if expected else found is None


def assert_enforced(model, k, strong):
    options = {"k": k, "strength": "strong" if strong else "plain"}
    result, events = watch(model, Settings("k-consistency", options))
    solutions = brute_force(model)
    if result.status is Status.NO_SOLUTION:
        assert not solutions
        return
    for variable, left in zip(model.variables, left_after(model, events), strict=True):
        model.add(Table([variable], [(variable.values[value],) for value in left]))
    for event in [each for each in events if isinstance(each, Forbid)]:
        scope = [model.variables[variable] for variable in event.variables]
        banned = tuple(each.values[v] for each, v in zip(scope, event.values, strict=True))
        model.add(Table(scope, set(product(*[each.values for each in scope])) - {banned}))
    assert brute_force(model) == solutions
    assert not list(counterexamples(model, k, strong))


@settings(max_examples=100)
@given(random_models(max_variables=5), st.integers(1, 4), st.booleans())
def test_enforcing_keeps_every_solution_and_leaves_no_counterexample(model, k, strong):
    assert_enforced(model, k, strong)


@pytest.mark.parametrize("strong", [True, False])
@pytest.mark.parametrize("k", [2, 3, 4])
@pytest.mark.parametrize("seed", range(4))
def test_enforcing_where_much_is_ruled_out(seed, k, strong):
    assert_enforced(tight_model(Random(seed), size=5), k, strong)


def test_four_pigeons_in_three_holes_take_level_four():
    statuses = [solve(pigeons(4), Settings("k-consistency", {"k": k})).status for k in (3, 4)]
    assert statuses == [Status.GAVE_UP, Status.NO_SOLUTION]


def test_a_model_with_no_variables_is_consistent():
    assert counterexample(Model(), 3, True, Monitor()) is None
