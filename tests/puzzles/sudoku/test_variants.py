import json
from itertools import product
from random import Random

import pytest
from msgspec.structs import replace

from benchmarks.sudoku import variant_from
from puzzles import PuzzleError, load, save, solve_puzzle
from puzzles.sudoku import Cage, Sudoku, rules
from solver import Settings, Status

SMALL = Sudoku(box_height=2, box_width=2)


def published(data):
    for line in (data / "sudoku/variants/iss_variants.jsonl").read_text().splitlines():
        row = json.loads(line)
        yield variant_from(row), tuple(row["solution"])


def test_the_published_solutions_are_reached_and_saved_puzzles_come_back(data, tmp_path):
    for puzzle, solution in published(data):
        assert rules.is_solution(puzzle, solution)
        save(tmp_path / "variant.backjump", [puzzle])
        assert load(tmp_path / "variant.backjump").puzzles == (puzzle,)
        if puzzle.size == 9:
            assert solve_puzzle(puzzle, Settings(limit=2)).solutions == (solution,), puzzle.title


@pytest.mark.parametrize("seed", range(25))
def test_combined_variants_keep_just_the_grids_that_obey_the_rules(seed):
    rng, grids = Random(seed), solve_puzzle(SMALL, Settings(limit=None)).solutions
    grid, cages = rng.choice(grids), []
    for _ in range(rng.randint(1, 3)):
        cells = tuple(rng.sample(range(16), rng.randint(1, 3)))
        cages.append(Cage(cells, rng.choice([None, *[sum(grid[cell] for cell in cells)] * 3])))
    puzzle = replace(
        SMALL.with_digit([seed % 16], grid[seed % 16], given=True),
        cages=tuple(cages),
        windoku=rng.random() < 0.3,
        diagonals=rng.choice([(), (), ("main",), ("main", "anti")]),
    )
    expected = sorted(each for each in grids if rules.is_solution(puzzle, each))
    assert sorted(solve_puzzle(puzzle, Settings(limit=None)).solutions) == expected


@pytest.mark.parametrize(("height", "width"), list(product((2, 3), (2, 3, 4))))
def test_windoku_of_any_shape_agrees_with_its_rules_check(height, width):
    puzzle = Sudoku(box_height=height, box_width=width, windoku=True)
    assert solve_puzzle(puzzle).status == Status.SOLVED


def test_a_full_cage_with_the_wrong_total_is_named():
    puzzle = replace(SMALL.with_digit([0], 1, given=True), cages=(Cage((0,), 2),))
    assert solve_puzzle(puzzle).reason == "the 2 cage at r1c1 cannot add up"


def test_an_unfinished_jigsaw_says_which_region_is_wrong():
    puzzle = replace(SMALL, boxes=False, regions=(0,) * 5 + (1,) * 3 + (2,) * 4 + (3,) * 4)
    with pytest.raises(PuzzleError, match="region 1 has 5 cells, not 4"):
        solve_puzzle(puzzle)


def test_text_cannot_hold_a_variant(tmp_path):
    assert save(tmp_path / "x.txt", [Sudoku(windoku=True)]) == ["the rules of the variant"]
