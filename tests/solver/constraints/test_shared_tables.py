"""The constraints over shared columns and the loose differences, against brute force."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Model, Table
from solver.constraints.agreement import Agreement
from solver.constraints.column import Column
from solver.constraints.distinct import DistinctSequences, LooseAllDifferent
from solver.constraints.eager_table import EagerTable
from solver.domains import UNASSIGNED, bitset, full, members
from tests.solver.constraints.harness import after, assert_sound, supported

VALUES = range(4)
value = st.sampled_from(VALUES)
domain_lists = st.lists(st.integers(1, 15) | value.map(lambda v: 1 << v), min_size=4, max_size=4)


def variables():
    model = Model()
    return [model.add_variable(name, VALUES) for name in "abcd"]


def column(keys):
    return Column([bitset(row for row, key in enumerate(keys) if key == each) for each in VALUES])


def eager_table(scope, rows):
    columns = [column([row[place] for row in rows]) for place in range(len(scope))]
    return EagerTable(scope, columns, full(len(rows)))


@st.composite
def exact_constraints(draw):
    a, b, c, _ = variables()
    keys = st.lists(value, min_size=4, max_size=4).map(column)
    return draw(
        st.lists(st.tuples(value, value, value), max_size=20).map(
            lambda r: eager_table([a, b, c], r)
        )
        | st.builds(Agreement, st.just(a), keys, st.just(c), keys)
        | st.just(LooseAllDifferent([a, b, c]))
    )


@st.composite
def distinct_sequences(draw):
    scope = variables()
    item = st.sampled_from(scope)
    sequence = st.tuples(item, item | value).flatmap(st.permutations)
    return DistinctSequences(draw(st.lists(sequence, min_size=2, max_size=4)))


@settings(max_examples=300)
@given(exact_constraints(), st.lists(domain_lists, min_size=1, max_size=4))
def test_filtering_is_exact_whatever_was_filtered_before(constraint, series):
    for domains in series:
        assert_sound(constraint, domains)
        assert after(domains, constraint.filter(domains)) == supported(constraint, domains)


@settings(max_examples=400)
@given(distinct_sequences(), domain_lists)
def test_distinct_sequences_are_sound_and_exact_with_one_choice_left(constraint, domains):
    assert_sound(constraint, domains)
    if sum(domains[each].bit_count() > 1 for each in constraint.scope) <= 1:
        assert after(domains, constraint.filter(domains)) == supported(constraint, domains)


@settings(max_examples=300)
@given(exact_constraints() | distinct_sequences(), st.permutations(range(4)), st.data())
def test_forward_checking_leaves_just_what_checking_accepts(constraint, order, data):
    assignment, domains = [UNASSIGNED] * 4, [15] * 4
    for depth, variable in enumerate(each for each in order if each in constraint.scope):
        accepted = []
        for assignment[variable] in VALUES:
            if constraint.culprits(variable, assignment) is None:
                accepted.append(assignment[variable])
        assert not depth or accepted == list(members(domains[variable]))
        if not accepted:
            return
        assignment[variable] = data.draw(st.sampled_from(accepted))
        if not (domains := after(domains, constraint.forward(variable, assignment, domains))):
            return
    assert constraint.holds(assignment)


def test_only_the_eager_table_rejects_a_partial_assignment():
    scope, rows, partial = variables()[:3], [(0, 1, 2), (1, 0, 3)], [0, 0, UNASSIGNED]
    assert eager_table(scope, rows).culprits(1, partial) == (0,)
    assert Table(scope, rows).culprits(1, partial) is None


def test_each_means_what_it_says():
    a, b, c, _ = variables()
    meanings = [
        (
            Agreement(a, column([0, 0, 1, 1]), b, column([0, 1, 0, 1])),
            lambda x, y, z: x // 2 == y % 2,
        ),
        (DistinctSequences([(a, b), (c, 2)]), lambda x, y, z: (x, y) != (z, 2)),
        (eager_table([a, c], [(1, 2)]), lambda x, y, z: (x, z) == (1, 2)),
    ]
    for (constraint, meaning), values in product(meanings, product(VALUES, repeat=3)):
        assert constraint.holds(values) == meaning(*values)


def test_a_loose_all_different_needs_shared_values():
    model = Model()
    with pytest.raises(ValueError, match="share their values"):
        LooseAllDifferent([model.add_variable("x", "ab"), model.add_variable("y", "bc")])
