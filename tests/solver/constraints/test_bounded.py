import pytest

from solver import Model
from solver.constraints.bounded import BoundedPredicate


@pytest.mark.parametrize("most_trials", [None, 50])
def test_shaving_stops_when_a_call_has_spent_its_trials(most_trials):
    model, asked = Model(), []
    x, y = (model.add_variable(name, range(2000)) for name in "xy")

    def possible(spans):
        asked.append(spans)
        (least_x, most_x), (least_y, most_y) = spans
        return least_x < most_y and least_y < most_x

    never = BoundedPredicate([x, y], lambda a, b: a < b < a, possible, most_trials=most_trials)
    kept = [domain.bit_count() for _, domain in never.propagate(model.full_domains())]
    assert never.settles == (most_trials is None)
    if most_trials is None:
        assert kept == [0]
    else:
        assert len(asked) == 50
        assert 1950 < min(kept) < 2000
        assert never.propagate(model.full_domains())
        assert len(asked) == 100
