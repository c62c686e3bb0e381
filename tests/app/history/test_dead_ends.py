"""A dead end explains itself."""

from random import Random

import pytest

from app.history.conflict_set import ConflictSet
from app.history.lost_values import losses
from app.history.moment import Role
from app.history.narration import narrate
from app.widgets.dead_end_card import card_lines
from puzzles.english import listed
from solver import Model, Predicate
from solver.domains import full
from solver.events import Backjump, Backtrack, DeadEnd
from tests.app.history.examples import at
from tests.app.history.test_record import record
from tests.solver.models import backtracking, tight_model


def reasons(moment):
    return [each.reason for each in losses(moment, moment.event.variable)]


def test_each_square_of_a_row_has_the_earliest_queen_that_attacks_it():
    moment = at("First of 8 queens", Backjump, 2)
    queens = [1, 3, 5, 7, 2, 4, 6]
    assert [value + 1 for value in moment.assignment[:7]] == queens
    culprits = [
        next(f"Q{row} = {x}" for row, x in enumerate(queens, 1) if abs(x - column) in (0, 8 - row))
        for column in range(1, 9)
    ]
    assert [each.split(" (")[0] for each in reasons(moment)] == [
        f"it conflicts with {each}" for each in culprits
    ]
    assert card_lines(moment)[:2] == [("1, 8", "Q1"), ("2", "Q5")]


def test_a_value_that_failed_further_down_has_its_subtree():
    moment = at("Induced ancestor", Backtrack)
    # Below each value of V4 are V5, V6 and both values of V7.
    assert reasons(moment) == ["its subtree fails at V7, after 4 nodes"] * 2
    assert narrate(moment) == (
        "V4 has no value left to try, so step back to V3, the latest of its induced ancestors "
        "(V3 and V2). Its own latest ancestor is V2, but it has inherited V3 from the dead end "
        "at V7."
    )


def test_a_jump_to_a_neighbour_says_whose_it_is():
    assert narrate(at("Induced ancestor", Backjump)).endswith("V7 has V4 as a neighbour.")


def test_ohio_inherits_new_york_from_pennsylvania():
    told = narrate(at("The United States", Backjump))
    assert told.startswith("Ohio has no value left to try, so jump back over 2 levels to New York")
    assert "Ohio has inherited New York, Maryland and Delaware from Pennsylvania, which" in told


def test_values_that_led_to_solutions_are_not_called_failures():
    moment = at("After a solution", Backtrack)
    assert reasons(moment) == ["it has completed a solution"] * 2
    assert Role.FAILED not in (moment.role(0), moment.role(1))
    assert narrate(moment).endswith("after a solution, nothing may be jumped over.")


@pytest.mark.parametrize("backjump", ["gaschnig", "graph", "conflict"])
@pytest.mark.parametrize("inference", ["none", "fc", "mac"])
def test_every_value_and_every_member_of_the_set_is_accounted_for(inference, backjump):
    dead_ends = 0
    for seed in range(25):
        model = tight_model(Random(seed))
        history = record(model, backtracking(inference=inference, backjump=backjump))
        for moment in history.moments(0, min(history.end, 400)):
            if isinstance(event := moment.event, DeadEnd):
                dead_ends += 1
                values = [each.values for each in losses(moment, event.variable)]
                assert sum(values) == full(len(model.variables[event.variable].values))
                origins = ConflictSet(moment)
                known = {*origins.ruled_out, *origins.ancestors}
                known.update(*(each.members for each in origins.inherited))
                assert origins.solved or known >= set(event.conflict)
    assert dead_ends > 10


def test_more_values_than_a_level_remembers_are_all_listed():
    model = Model()
    a, b = model.add_variable("A", [0]), model.add_variable("B", range(1, 201))
    model.add(Predicate([a, b], lambda x, y: x > y, "A > B"))
    history = record(model, backtracking())
    assert reasons(history.moment(history.end - 1)) == ["it conflicts with A = 0 (A > B)"] * 200


def test_one_name_too_many_is_written_out():
    assert listed("abc", most=2) == "a, b and c"
    assert listed(iter("abcd"), 4, most=2) == "a, b and 2 more"
