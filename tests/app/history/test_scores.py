"""The scores behind a choice, against the textbooks and against counting by hand."""

from random import Random

import pytest

from app.history.local_scores import local_reasons
from app.history.scores import search_reasons
from solver import Monitor
from solver.events import Try
from solver.local.events import Move
from tests.app.history.examples import at, moments_of
from tests.app.history.test_record import record
from tests.solver.models import backtracking, tight_model


def reasons(title, number, **options):
    return search_reasons(at(title, Try, number, **options), Monitor())


def test_degree_ties_three_five_and_seven():
    found = reasons("Eight nodes: degree", 1).variable
    degrees = {"1": "3", "2": "3", "3": "4", "4": "2", "5": "4", "6": "2", "7": "4", "8": "0"}
    assert {row[0]: row[1] for row in found.rows} == degrees
    assert [row[-1] for row in found.rows[:4]] == ["chosen", "tied", "tied", ""]
    assert found.summary == (
        "3 has the most constraints with unassigned variables (4). "
        "It ties with 5 and 7, and is earlier in the order given."
    )


@pytest.mark.parametrize("inference", ["none", "fc"])
def test_mrv_counts_the_consistent_values_even_without_inference(inference):
    found = reasons("Australia", 2, variable_order="mrv", inference=inference).variable
    assert found.rows[:3] == [("NT", "2", "chosen"), ("SA", "2", "tied"), ("Q", "3", "")]


def test_lcv_counts_what_each_column_takes_from_the_other_rows():
    found = reasons("8 queens", 2, value_order="lcv").value
    free = {(row, x) for row in range(3, 9) for x in range(1, 9) if x - 1 not in (0, row - 1)}
    takes = {
        str(column): str(sum(abs(x - column) in (0, row - 2) for row, x in free))
        for column in range(3, 9)
    }
    assert {row[0]: row[1] for row in found.rows} == takes


@pytest.mark.parametrize("order", ["static", "mrv", "degree", "mrv-degree", "dom-wdeg"])
@pytest.mark.parametrize("inference", ["none", "fc", "mac"])
def test_the_choice_made_is_always_first_by_the_scores_shown(order, inference):
    options = {"variable-order": order, "value-order": "lcv", "inference": inference}
    tries = 0
    for seed in range(8):
        history = record(tight_model(Random(seed)), backtracking(**options))
        for moment in history.moments(0, min(history.end, 200)):
            if isinstance(moment.event, Try):
                tries += 1
                variable, value = search_reasons(moment, Monitor())
                assert variable.chosen == 0
                assert [row[-1] for row in value.rows[: value.chosen]] == ["tried"] * value.chosen
    assert tries > 20


def test_min_conflicts_counts_the_queens_that_attack_each_square():
    moves = [each for each in moments_of("Min-conflicts") if isinstance(each.event, Move)]
    assert moves
    for moment in moves:
        row, queens = moment.event.variable, list(enumerate(moment.assignment))
        attackers = [
            sum(abs(x - column) in (0, abs(y - row)) for y, x in queens if y != row)
            for column in range(8)
        ]
        found = local_reasons(moment, Monitor()).value
        assert {int(cells[0][0]) - 1: int(cells[1]) for cells in found.rows} == dict(
            enumerate(attackers)
        )
        assert int(found.rows[found.chosen][1]) == min(attackers)


def test_gsat_on_the_delivery_robot():
    variable, value = local_reasons(at("GSAT", Move), Monitor())
    assert variable.rows[variable.chosen] == ("B", "1", "chosen")
    assert value.rows[value.chosen] == ("4", "0", "1", "chosen")
