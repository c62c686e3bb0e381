import json
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.cli import main
from puzzles import PuzzleError, load, loads, save, solve_puzzle
from puzzles.queens import Queens
from puzzles.queens.rules import is_solution
from solver import Settings, Status
from tests.solver.local.replay import local
from tests.solver.models import backtracking


@st.composite
def boards(draw):
    size = draw(st.integers(1, 30))
    place = st.integers(0, size - 1)
    queens = tuple(draw(st.dictionaries(place, place, max_size=5)).items())
    cut, may_move = draw(st.integers(0, 5)), draw(st.booleans())
    return Queens(size=size, givens=queens[:cut], entries=queens[cut:], entries_may_move=may_move)


def test_the_known_numbers_of_solutions():
    answers = [solve_puzzle(Queens(size=size), Settings(limit=None)) for size in range(1, 9)]
    assert [answer.count for answer in answers] == [1, 0, 0, 2, 10, 4, 40, 92]
    assert all(answer.complete for answer in answers)


@pytest.mark.parametrize(
    ("size", "limit", "nodes"),
    [(6, None, [894, 827, 894, 812, 130]), (8, None, [15720, 14032, 15720, 13762, 1724])],
)
def test_three_all_differents_visit_the_nodes_of_one_constraint_per_pair(size, limit, nodes):
    ways = [{"backjump": each} for each in ("none", "gaschnig", "graph", "conflict")]
    ways.append({"inference": "fc"})
    answers = [solve_puzzle(Queens(size=size), backtracking(limit, **way)) for way in ways]
    assert [answer.stats.nodes for answer in answers] == nodes


@pytest.mark.parametrize("settings", [Settings(), backtracking(1), local("tabu")])
def test_givens_and_entries_are_kept(settings):
    answer = solve_puzzle(Queens(givens=((7, 3),), entries=((0, 0),)), settings)
    assert (answer.solutions[0][7], answer.solutions[0][0]) == (3, 0)


def test_queens_that_attack_each_other_are_named_unless_they_may_move():
    entries = tuple((row, row) for row in range(8))
    answer = solve_puzzle(Queens(entries=entries))
    assert (answer.status, "r1c1 and r2c2" in answer.reason) == (Status.NO_SOLUTION, True)
    free = Queens(entries=entries, entries_may_move=True)
    moved = solve_puzzle(free, local("gsat", start="given", max_steps=1)).closest
    assert sum(row != column for row, column in enumerate(moved)) == 1
    assert solve_puzzle(free).status is Status.SOLVED


@pytest.mark.parametrize(
    "columns", [(1, 3, 0), (1, 3, 1, 2), (0, 2, 3, 1), (1, 3, 0, -2), (2, 0, 3, 1)]
)
def test_the_rules_refuse(columns):
    puzzle = Queens(size=4, givens=((0, 1),))
    assert is_solution(puzzle, (1, 3, 0, 2))
    assert not is_solution(puzzle, columns)


def test_local_search_takes_memory_linear_in_the_size():
    def peak(size):
        tracemalloc.start()
        answer = solve_puzzle(Queens(size=size, givens=((5, 9),)), local("min-conflicts"))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert (answer.status, answer.stats.steps < 300) == (Status.SOLVED, True)
        return most

    peak(200)
    assert peak(10_000) < 12 * peak(1000)


def test_a_board_too_large_to_search_systematically():
    assert "limited to 1,500 queens" in solve_puzzle(Queens(size=1501), backtracking()).reason
    assert solve_puzzle(Queens(size=1501), Settings(limit=2)).count == 2


@pytest.mark.parametrize(
    "text",
    ["queens 1000", "Queens: 1,000", "1000 queens", "1000-Queens", "# big\nn-queens\t1_000,,"],
)
def test_ways_to_write_the_size(text):
    assert loads(text).puzzles == (Queens(size=1000),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("queens", "line 1: expected a size"),
        ("queens -3", "expected a size"),
        ("queens 8.5", "expected a size"),
        ("queens 0", "from 1 to 2,000,000"),
        ("queens " + "9" * 5000, "from 1 to 2,000,000"),
        ("queens 8\nr9c1", "line 2: r9c1 is off the board"),
        ("queens 8 r1c1 r1c3", "row 1 holds two queens"),
        ("queens 8 a4", "expected a square such as r1c4, not 'a4'"),
    ],
)
def test_bad_text_is_explained(text, cause):
    with pytest.raises(PuzzleError, match=cause):
        loads(text)


@given(puzzle=boards())
def test_files_round_trip(tmp_path_factory, puzzle):
    folder = tmp_path_factory.mktemp("queens")
    assert save(folder / "a.backjump", [puzzle]) == []
    assert load(folder / "a.backjump").puzzles == (puzzle,)
    assert save(folder / "a.queens", [puzzle] * 2) == ["the entries"] * bool(puzzle.entries)
    assert (
        load(folder / "a.queens").puzzles == (Queens(size=puzzle.size, givens=puzzle.givens),) * 2
    )


def test_the_command_line(capsys, tmp_path):
    assert main(["solve", "--text", "queens 4 r1c2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["solutions"] == [[1, 3, 0, 2]]
    trace = tmp_path / "trace.jsonl"
    options = ["--algorithm", "gsat", "--max-steps", "5", "--trace", str(trace), "--json"]
    assert main(["solve", "--text", "queens 3", *options]) == 3
    answer = json.loads(capsys.readouterr().out)
    assert (answer["status"], answer["conflicts"], len(answer["closest"])) == ("gave-up", 1, 3)
    events = [json.loads(line) for line in trace.read_text().splitlines()]
    assert [event["event"] for event in events] == ["start", *["move"] * 5, "best"]
    assert events[1]["was"] == str(events[0]["assignment"][events[1]["variable"]])
