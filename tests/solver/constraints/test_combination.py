import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver import Model
from solver.constraints import combination
from tests.solver.constraints.harness import after, assert_sound, supported

cases = given(st.lists(st.integers(1, 63), min_size=1, max_size=4), st.integers(-1, 19))


def cage(size, total):
    model = Model()
    variables = [model.add_variable(f"x{index}", range(1, 7)) for index in range(size)]
    return combination.Combination(variables, total)


@settings(max_examples=300)
@cases
def test_it_reaches_arc_consistency(domains, total):
    constraint = cage(len(domains), total)
    assert_sound(constraint, domains)
    assert after(domains, constraint.filter(domains)) == supported(constraint, domains)


@cases
def test_it_is_sound_with_too_many_combinations_to_list(domains, total):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(combination, "COMBINATION_LIMIT", 0)
        assert_sound(cage(len(domains), total), domains)
