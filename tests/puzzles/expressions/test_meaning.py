"""Random expressions: the compiled forms must agree with plain evaluation."""

from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from puzzles.custom.program import read_program
from puzzles.expressions.constraints import constraint_for
from puzzles.expressions.evaluation import evaluate
from puzzles.expressions.ranges import compile_range
from solver import Model
from solver.constraints import base, predicate
from solver.domains import full
from tests.solver.constraints.harness import assert_sound

DECLARATIONS = "A in -2..2\nB in {3, 0, -1, 2}\nC in 0..3\n"
RELATIONS = st.sampled_from(["==", "!=", "<", "<=", ">", ">="])
leaves = st.sampled_from(["A", "B", "C", "A", "B", "C", "0", "1", "2", "-3"])
numbers = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/%+-*"), inner),
        st.builds("({}) ^ {}".format, inner, leaves),
        st.builds("{}({}, {})".format, st.sampled_from(["min", "max"]), inner, inner),
        st.builds("abs({})".format, inner),
        st.builds("({} {} {})".format, inner, RELATIONS, inner),
    ),
    max_leaves=4,
)
conditions = st.recursive(
    st.one_of(
        st.builds("{} {} {}".format, numbers, RELATIONS, numbers),
        st.builds("{} < {} {} {}".format, numbers, numbers, RELATIONS, numbers),
        st.builds("alldifferent({}, {})".format, numbers, numbers),
        st.builds("{} not in {{0, 2..3}}".format, numbers),
        st.builds("({}, {}) in {{(0, 0), (1, 2), (2, 3)}}".format, numbers, numbers),
    ),
    lambda inner: st.one_of(
        st.builds("({} {} {})".format, inner, st.sampled_from(["and", "or"]), inner),
        st.builds("not {}".format, inner),
    ),
    max_leaves=2,
)


@settings(max_examples=250)
@given(conditions, st.data())
def test_a_constraint_means_its_statement_and_filters_soundly(text, data):
    program, model = read_program(DECLARATIONS + text), Model()
    assert not program.faults
    tree = program.constraints[0].tree
    assume(tree.names())
    known = {name: model.add_variable(name, values) for name, values in program.domains.items()}
    constraint = constraint_for(tree, known, text)
    truth = compile_range(tree, {"A": 0, "B": 1, "C": 2})
    low, high = truth([(-2, 2), (-1, 3), (0, 3)])
    for assignment in product(range(5), range(4), range(4)):
        values = model.values_of(assignment)
        meaning = evaluate(tree, dict(zip("ABC", values, strict=True)))
        assert constraint.holds(assignment) == meaning
        assert low <= meaning <= high
    domains = [data.draw(st.integers(1, full(len(each.values)))) for each in model.variables]
    assert_sound(constraint, domains)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(base, "ENUMERATION_LIMIT", 0)
        patch.setattr(predicate, "QUICK_LIMIT", 0)
        assert_sound(constraint, domains)


@pytest.mark.parametrize(
    "text",
    [
        "1 + 2 * 3 == 7",
        "2 ^ 3 ^ 2 == 512",
        "-2 ** 2 == -4",
        "2 ^ -1 == 1 / 2",
        "7 − 2 − 1 = 4",
        "12 ÷ 2 × 3 = 18",
        "1 / 3 * 3 == 1",
        "7 / 2 != 3",
        "-7 % 3 == 2",
        "3² = 9",
        "1 < 2 ≤ 2 ≠ 3",
        "not 1 / 0 == 1 / 0",
        "1 == 1 or 1 == 2 and 1 == 2",
        "not 1 == 2 && (1 < 2) + (2 < 3) == 2",
    ],
)
def test_precedence_and_exact_arithmetic(text):
    assert evaluate(read_program(text).constraints[0].tree, {}) is True
