import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Model
from solver.constraints import distinct_sum, partial_sums
from solver.constraints.distinct_sum import DistinctSum
from tests.solver.constraints.harness import after, assert_sound, supported


@st.composite
def cases(draw):
    model, start = Model(), draw(st.integers(-3, 3))
    values, scale = range(start, start + 6), draw(st.sampled_from([1, 1, 10**20]))
    weights = draw(st.lists(st.integers(-12, 12), min_size=1, max_size=5))
    terms = [(weight * scale, model.add_variable("x", values)) for weight in weights]
    chosen = draw(st.permutations(values))
    total = sum(weight * value for (weight, _), value in zip(terms, chosen, strict=False))
    domains = [draw(st.integers(1, 63)) | draw(st.integers(0, 63)) for _ in terms]
    return DistinctSum(terms, total), domains


@settings(max_examples=150)
@given(cases())
def test_propagation_reaches_arc_consistency(case):
    constraint, domains = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(distinct_sum, "WORTHWHILE", 0)
        patch.setattr(partial_sums, "_BATCH", 3)
        assert_sound(constraint, domains)
        left = domains
        while left and (changes := constraint.propagate(left)):
            left = after(left, changes)
    assert left == supported(constraint, domains)


@given(cases())
def test_nothing_is_pruned_on_the_word_of_a_filter_that_was_cut_short(case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(distinct_sum, "WORTHWHILE", 0)
        patch.setattr(partial_sums, "MOST_STATES", 2)
        assert_sound(*case)


def test_the_variables_must_share_a_range():
    model = Model()
    x, y = model.add_variable("x", range(3)), model.add_variable("y", range(4))
    with pytest.raises(ValueError, match="share one range"):
        DistinctSum([(1, x), (1, y)], 2)
