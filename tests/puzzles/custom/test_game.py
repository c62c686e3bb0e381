from pathlib import Path

import pytest

from puzzles import PuzzleError, load, save, solve_puzzle
from puzzles.custom import CustomCSP
from puzzles.custom.kind import KIND
from puzzles.play.coach import Coach
from solver import Settings

ZEBRA = Path(__file__).parents[3] / "resources" / "examples" / "custom" / "zebra.csp"


def test_the_sample_holds_every_field():
    loaded = load(Path(__file__).parents[1] / "samples" / "custom.backjump")
    (puzzle,) = loaded.puzzles
    assert puzzle == CustomCSP(
        title="Lamps",
        text="A, B in 1..3\nLamp in {red, green}\nA < B\nLamp == red or B == 3\nprefer A == 2\n",
        entries=(("A", 1), ("Lamp", "green")),
        marks=(("B", (2, 3)),),
    )
    assert loaded.settings == Settings("backtracking", {"inference": "mac"})
    answer = solve_puzzle(puzzle)
    assert answer.solutions[-1] == {"A": 1, "B": 3, "Lamp": "green"}
    assert KIND.remark(puzzle, answer) == "Your entries were counted."
    assert KIND.writers[0].losses(puzzle) == ["the title", "the entries", "the pencil marks"]


def test_entries_that_the_text_does_not_allow_have_no_effect():
    puzzle = CustomCSP(text="A, B in 1..2", entries=(("A", 3), ("B", "red"), ("C", 1)))
    answer = solve_puzzle(puzzle, Settings(limit=None))
    assert (answer.count, KIND.remark(puzzle, answer)) == (4, "")
    assert len(Coach(puzzle).board.empty) == 2


def test_a_huge_entry_is_saved_exactly(tmp_path):
    puzzle = CustomCSP(text="A in {10^40 + 1}", entries=(("A", 10**40 + 1),))
    save(tmp_path / "a.backjump", [puzzle])
    assert load(tmp_path / "a.backjump").puzzles == (puzzle,)


def test_hints_alone_find_the_zebra():
    puzzle, said = load(ZEBRA).puzzles[0], []
    (solution,) = solve_puzzle(puzzle).solutions
    while (advice := Coach(puzzle).hint()).after is not None:
        puzzle, said = advice.after, [*said, *advice.lines]
        assert dict(puzzle.entries).items() <= solution.items()
    assert dict(puzzle.entries) == solution
    why = "Norwegian is 1, so line 34 (abs(Norwegian - Blue) == 1) allows nothing else"
    assert f"Blue must be 2: {why}." in said


def test_the_conflict_is_minimal():
    head, statements = "A, B, C in 1..3", ["A < B", "A != C", "B < C", "A + C > 2", "C < 3"]
    lines = Coach(CustomCSP(text="\n".join([head, *statements]))).why_no_solution().lines
    blamed = {each for n, each in enumerate(statements, 2) if f"    line {n} ({each})" in lines}

    def can_hold(parts):
        return solve_puzzle(CustomCSP(text="\n".join([head, *parts]))).count > 0

    assert not can_hold(blamed)
    assert all(can_hold(blamed - {each}) for each in blamed)


def test_a_false_statement_on_constants_is_blamed():
    advice = Coach(CustomCSP(text="A in 1..2\n1 > 2")).why_no_solution()
    assert advice.lines == ("This cannot hold:", "    line 2 (1 > 2)")


def test_marks_pass_over_a_vast_domain():
    puzzle = CustomCSP(text="A, B in 1..5000\nA < 3")
    assert Coach(puzzle).pencil_marks().after.marks == (("A", (1, 2)),)


@pytest.mark.parametrize(
    "fields",
    [
        {"entries": (("A", 1), ("A", 2))},
        {"marks": (("A", (1,)), ("A", (2,)))},
        {"marks": (("A", tuple(range(101))),)},
    ],
)
def test_bad_progress_is_refused(fields):
    with pytest.raises(PuzzleError):
        CustomCSP(**fields)


def test_advice_lists_the_statements_that_it_speaks_of():
    puzzle = CustomCSP(text="A, B, C in 1..3\nA < B\nC != 1\nB < C")
    cited = set()
    while (advice := Coach(puzzle).hint()).after is not None:
        spoken = {f"line {n} ({s})" for n, s in enumerate(puzzle.text.split("\n"), 1)}
        assert advice.rules == {each for each in spoken if each in " ".join(advice.lines)}
        puzzle, cited = advice.after, cited | advice.rules
    assert cited >= {"line 2 (A < B)", "line 4 (B < C)"}
    blame = Coach(CustomCSP(text="A, B in 1..3\nA < B\nA != 2\nB < A")).why_no_solution()
    assert blame.rules == {"line 2 (A < B)", "line 4 (B < A)"}
