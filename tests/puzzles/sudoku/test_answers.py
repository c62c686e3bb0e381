"""The real files, against answers computed by an independent solver."""

import csv

import pytest

from puzzles import load, loads, solve_puzzle
from puzzles.sudoku import Sudoku, rules
from puzzles.sudoku.encoding import SudokuEncoding
from puzzles.sudoku.puzzle import BOX_SHAPES, symbols
from solver import ALGORITHMS, Settings, Status

FILES = [
    "sets/forum_hardest_1106.txt",
    "sets/invalid_sudokus.txt",
    "sets/norvig_hardest.txt",
    "sets/norvig_top95.txt",
    "sets/tdoku_test_puzzles.txt",
    "formats/advanced001.ss",
    "formats/bom_multi.sdk",
    "formats/easy.opensudoku",
    "formats/easy.ss",
    "formats/euler96_sudoku.txt",
    "formats/medium.sdm",
    "formats/oneline.sdk",
    "formats/spaced_blocks.txt",
    "formats/swadge_puz_000.sdk",
    "large/gecode_16x16.txt",
]


def read_with_answers(data, name):
    contents = load(data / "sudoku" / name)
    with (data / "sudoku" / "answers" / f"{name.split('/')[1]}.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert [symbols(puzzle.givens) for puzzle in contents.puzzles] == [r["puzzle"] for r in rows]
    assert contents.warnings == ()
    return zip(contents.puzzles, rows, strict=True)


@pytest.mark.parametrize("name", FILES)
def test_answers_and_counts(data, name):
    for puzzle, row in read_with_answers(data, name):
        answer = solve_puzzle(puzzle, Settings(limit=None))
        assert (answer.count, answer.complete) == (int(row["solutions"]), True)
        if answer.count == 1:
            assert symbols(answer.solutions[0]) == row["solution_if_unique"]


def test_the_25x25_file_is_read(data):
    assert {each.size for each, _ in read_with_answers(data, "large/gecode_25x25.txt")} == {25}


@pytest.mark.parametrize("size", [size for size in BOX_SHAPES if size <= 16])
def test_an_empty_grid_of_any_shape_is_solved(size):
    width, height = BOX_SHAPES[size]
    assert solve_puzzle(Sudoku(box_height=height, box_width=width)).status == Status.SOLVED


def test_there_are_288_grids_of_4x4():
    assert solve_puzzle(Sudoku(box_height=2, box_width=2), Settings(limit=None)).count == 288


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_clashing_givens_are_answered_at_once(algorithm):
    puzzle = Sudoku().with_digit([0, 8], 5, given=True)
    answer = solve_puzzle(puzzle, Settings(algorithm))
    assert (answer.status, answer.stats.nodes) == (Status.NO_SOLUTION, 0)
    assert answer.reason == "r1c1 and r1c9 both hold 5 in row 1"


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_full_grid_is_solved_only_if_it_is_right(algorithm):
    right, wrong = loads("1234341221434321\n1234341221434322").puzzles
    assert solve_puzzle(right, Settings(algorithm)).status == Status.SOLVED
    assert solve_puzzle(wrong, Settings(algorithm)).status == Status.NO_SOLUTION


def test_the_rules_check_sees_boxes_and_givens():
    empty = Sudoku(box_height=2, box_width=2)
    latin_square, solution = (tuple(map(int, g)) for g in ("1234234134124123", "1234341221434321"))
    assert not rules.is_solution(empty, latin_square)
    assert rules.is_solution(empty, solution)
    assert not rules.is_solution(empty.with_digit([0], 2, given=True), solution)


def test_a_wrong_solution_is_never_shown(monkeypatch):
    monkeypatch.setattr(SudokuEncoding, "decode", lambda self, values: (1,) * 81)
    with pytest.raises(RuntimeError, match="breaks the rules"):
        solve_puzzle(Sudoku())
