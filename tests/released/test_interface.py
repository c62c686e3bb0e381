"""A program written against a release keeps working: things may be added, and nothing else."""

import json
from pathlib import Path

import pytest

from puzzles import PuzzleError, loads, solve_puzzle
from solver import Linear, Model, Monitor, NotEqual, Settings, Status, solve
from tests.released.interface import describe

RELEASES = {
    path.stem: json.loads(path.read_text()) for path in Path(__file__).parent.glob("*.json")
}


@pytest.fixture(scope="module")
def today():
    return describe()


def split(parameters):
    keywords = {each for each in parameters if each.startswith("*")}
    return [each for each in parameters if each not in keywords], keywords


@pytest.mark.parametrize("release", RELEASES)
def test_every_call_still_means_the_same(release, today):
    for name, parameters in RELEASES[release]["signatures"].items():
        (was, was_named), (now, now_named) = split(parameters), split(today["signatures"][name])
        assert now[: len(was)] == was, name
        assert now_named >= was_named, name
        assert all("=" in new for new in (*now[len(was) :], *now_named - was_named)), name


@pytest.mark.parametrize("release", RELEASES)
def test_no_name_field_option_or_flag_has_gone(release, today):
    for name, members in RELEASES[release]["members"].items():
        assert set(members) - set(today["members"][name]) == set(), name


def test_the_first_release_is_on_record():
    assert "solver.solve" in RELEASES["2a3fff2"]["signatures"]


def test_the_program_in_the_architecture_page():
    answer = solve_puzzle(loads("1234341221434...").puzzles[0], Settings(limit=2))
    assert (answer.status, answer.count, answer.complete) == (Status.SOLVED, 1, True)

    model, events = Model(), []
    x, y = model.add_variable("x", range(5)), model.add_variable("y", range(5))
    model.add(NotEqual(x, y))
    model.add(Linear([(1, x), (1, y)], "==", 4))
    monitor = Monitor(events.append)
    result = solve(model, Settings("backtracking", {"inference": "fc"}, limit=None), monitor)
    assert result.solutions == ((0, 4), (1, 3), (3, 1), (4, 0))
    assert (model.variables, len(model.constraints), model.objective) == ([x, y], 2, None)
    assert sum(type(event).__name__ == "Try" for event in events) == monitor.stats.nodes


def test_an_error_says_where():
    with pytest.raises(PuzzleError) as caught:
        loads("A in 1..3\nA < B", "custom")
    error = caught.value
    assert (error.file, error.line, error.column, "B" in error.cause) == ("", 2, 5, True)
