"""Arc consistency against its definition."""

from itertools import product

from hypothesis import given, settings

from solver import Model, Predicate, Settings, Status, solve
from solver.domains import members
from solver.events import Enqueue, Revise
from tests.solver.models import brute_force, graph_colouring, random_models, watch


def left_after(model, events):
    left = [set(range(len(variable.values))) for variable in model.variables]
    for variable, lost in (pair for event in events for pair in event.lost()):
        left[variable] -= set(members(lost))
    return left


def closure(model):
    left, before = left_after(model, []), None
    while left != before:
        before = [set(each) for each in left]
        for constraint in model.constraints:
            rows = [
                dict(zip(constraint.scope, row, strict=True))
                for row in product(*[left[variable] for variable in constraint.scope])
            ]
            for variable in constraint.scope:
                left[variable] = {row[variable] for row in rows if constraint.holds(row)}
    return left


@settings(max_examples=300)
@given(random_models())
def test_it_leaves_the_largest_arc_consistent_domains(model):
    result, events = watch(model, Settings("arc-consistency", limit=None))
    expected = closure(model)
    if not all(expected):
        assert result.status is Status.NO_SOLUTION
        return
    assert left_after(model, events) == expected
    if all(len(values) == 1 for values in expected):
        assert (list(result.solutions), result.complete) == (brute_force(model), True)
    else:
        assert result.status is Status.GAVE_UP
        assert result.reason.endswith("needs search")


def test_a_binary_arc_is_exact_over_large_domains():
    model = Model()
    x, y = (model.add_variable(name, range(200)) for name in "xy")
    model.add(Predicate((x, y), lambda a, b: a == b * b))
    left = left_after(model, watch(model, Settings("arc-consistency"))[1])
    assert left == [{b * b for b in range(15)}, set(range(15))]


def test_picked_arcs_go_first_and_only_unsettled_arcs_return():
    model = graph_colouring("abc", ["ab", "bc"], (0, 1), {"a": (0,)})
    events = watch(model, Settings("arc-consistency", {"picks": "c:2 +1 b:1"}))[1]
    revised = [(e.variable, e.constraint) for e in events if isinstance(e, Revise)]
    assert revised == [(2, 1), (0, 0), (1, 0), (1, 1), (2, 1)]
    assert [e.arcs for e in events if isinstance(e, Enqueue)][1:] == [((2, 1),)]
    twice = solve(model, Settings("arc-consistency", {"picks": "c:2 c:2"}))
    assert twice.reason == "the pick c:2 does not fit: it is not an arc in the queue"
