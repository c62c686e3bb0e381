from solver import AllDifferent, Model, Monitor, Settings, Unary, solve
from solver.auto.preferences import PreferenceAdviser
from solver.domains import lowest
from solver.events import Try


def preferring(ladders):
    model = Model()
    scope = [model.add_variable(name, range(5)) for name in "abc"]
    model.add(AllDifferent(scope, offsets=[0, 0, 9]))
    preferences = [
        [Unary(v, set(step)) for step in each] for v, each in zip(scope, ladders, strict=True)
    ]
    model.adviser = PreferenceAdviser(
        lambda variable, domains, rng: lowest(domains[variable]), preferences
    )
    return model


def test_preferences_that_can_be_met_come_first_and_no_solution_is_lost():
    events = []
    result = solve(preferring([[[4]], [[3]], [[2]]]), Settings(limit=None), Monitor(events.append))
    assert result.solutions[0] == (4, 3, 2)
    assert result.count == len(set(result.solutions)) == 5 * 4 * 5
    assert sum(isinstance(event, Try) for event in events) == result.stats.nodes


def test_preferences_that_clash_are_eased():
    a, b, _ = solve(preferring([[[4], [3, 4]], [[4], [3, 4]], []])).solutions[0]
    assert {a, b} == {3, 4}
