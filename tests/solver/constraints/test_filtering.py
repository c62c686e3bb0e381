"""One harness for all constraints, against brute force."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import AllDifferent, Linear, Model, NotEqual, Predicate, Table
from solver.constraints import all_different, linear
from solver.domains import UNASSIGNED, bitset, full, members
from tests.solver.constraints.harness import after, assert_sound, supported
from tests.solver.models import constraints, value_lists


@st.composite
def cases(draw):
    model = Model()
    for index in range(5):
        model.add_variable(f"x{index}", draw(value_lists))
    domains = [draw(st.integers(1, full(len(each.values)))) for each in model.variables]
    return draw(constraints(model.variables, max_arity=5)), domains


@settings(max_examples=600)
@given(cases())
def test_filtering_never_drops_a_supported_value(case):
    assert_sound(*case)


@settings(max_examples=600)
@given(cases())
def test_filter_reaches_arc_consistency(case):
    constraint, domains = case
    assert after(domains, constraint.filter(domains)) == supported(constraint, domains)


@settings(max_examples=300)
@given(cases())
def test_the_cheaper_filters_for_large_constraints_are_sound(case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(all_different, "MATCHING_LIMIT", 0)
        patch.setattr(linear, "EXACT_LIMIT", 0)
        assert_sound(*case)


@settings(max_examples=300)
@given(cases())
def test_forward_checking_removes_just_what_checking_would_reject(case):
    constraint, domains = case
    assignment = [UNASSIGNED] * len(domains)
    for variable in constraint.scope[:-1]:
        assignment[variable] = next(members(domains[variable]))
        domains = after(domains, constraint.forward(variable, assignment, domains))
        if domains is None:
            return
    last = constraint.scope[-1]
    for value in members(domains[last]) if len(constraint.scope) > 1 else ():
        assignment[last] = value
        assert constraint.culprits(last, assignment) is None
        assert constraint.holds(assignment)


@given(st.lists(st.integers(1, 63), min_size=2, max_size=6))
def test_all_different_is_exact_on_larger_scopes(domains):
    model = Model()
    constraint = AllDifferent([model.add_variable(f"x{i}", range(6)) for i in range(len(domains))])
    assert after(domains, constraint.filter(domains)) == supported(constraint, domains)


def test_each_constraint_means_what_it_says():
    model = Model()
    x, y = model.add_variable("x", [5, 1, 3]), model.add_variable("y", range(1, 5))
    meanings = [
        (NotEqual(x, y), lambda a, b: a != b),
        (AllDifferent([x, y], offsets=[0, 2]), lambda a, b: a != b + 2),
        (Linear([(2, x), (-1, y), (1, x)], "<=", 7), lambda a, b: 3 * a - b <= 7),
        (Linear([(1, x), (1, y)], "==", 5), lambda a, b: a + b == 5),
        (Table([x, y], [(5, 1), (3, 9), (1, 4)]), lambda a, b: (a, b) in {(5, 1), (1, 4)}),
        (Predicate([y, x], lambda b, a: b > a), lambda a, b: b > a),
    ]
    for (constraint, meaning), pair in product(meanings, product(range(3), range(4))):
        assert constraint.holds(pair) == meaning(*model.values_of(pair)), constraint.label


def test_all_different_explains_naked_and_hidden_singles():
    model = Model()
    row = AllDifferent([model.add_variable(name, range(1, 4)) for name in "abc"], "row 1")
    assert row.explain(1, 0, [bitset([0]), 7, 7]) == ("a = 1 (row 1)", (0,))
    assert row.explain(2, 0, [3, 3, 7]).text == "3 fits only c (row 1)"
    assert row.explain(0, 0, [3, 3, 3]).text.startswith("3 variables have only 2 values")


def test_malformed_constraints_are_refused():
    model = Model()
    x, y = model.add_variable("x", range(2)), model.add_variable("y", range(2))
    with pytest.raises(ValueError, match="only once"):
        NotEqual(x, x)
    with pytest.raises(ValueError, match="row 1 has 1 values, not 2"):
        Table([x, y], [(1,)])
    with pytest.raises(ValueError, match="relation must be one of"):
        Linear([(1, x)], "=", 1)
    with pytest.raises(ValueError, match="x is not a variable of this model"):
        Model().add(NotEqual(x, y))
