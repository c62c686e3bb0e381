from itertools import combinations, product
from pathlib import Path
from random import Random

import pytest

from puzzles import PuzzleError, load, loads, save, solve_puzzle
from puzzles.colouring import Map, Region
from puzzles.colouring.rules import is_solution
from puzzles.play.coach import Coach
from solver import Settings

SAMPLE = Path(__file__).parents[1] / "samples" / "colouring.backjump"


def graph(text, colours, **regions):
    puzzle = loads(text, "colouring").puzzles[0].changed(colours=colours)
    names = [region.name for region in puzzle.regions]
    return puzzle.with_regions({names.index(name): fields for name, fields in regions.items()})


@pytest.mark.parametrize(
    ("second", "victoria", "why"),
    [
        ({"fixed": 2}, {}, "its neighbours have green and blue"),
        ({}, {"forbidden": (2,)}, "its neighbour A has green, and blue is forbidden there"),
    ],
)
def test_the_words_of_a_hint(second, victoria, why):
    puzzle = graph("Victoria: A B", 3, A={"fixed": 1}, B=second, Victoria=victoria)
    assert Coach(puzzle).hint().lines == (f"Victoria must be red: {why}.",)


def test_two_neighbours_use_up_two_colours():
    puzzle = graph("A: B C D\nB: C D", 3, D={"fixed": 0})
    assert Coach(puzzle).hint().lines == (
        "C must be red: A and B border it and each other, "
        "and between them use up its other colours.",
    )


def test_marks_leave_out_what_clashes_or_is_forbidden():
    puzzle = graph("A: B\nB: C", 3, A={"fixed": 0}, C={"forbidden": (1,)})
    marked = Coach(puzzle).pencil_marks().after
    assert [region.marks for region in marked.regions] == [(), (1, 2), (0, 2)]


@pytest.mark.parametrize("colours", [2, None])
def test_an_entry_beyond_the_number_of_colours_is_wrong(colours):
    assert Coach(graph("A: B", colours, A={"entry": 3})).hint().lines == ("A = yellow is wrong.",)


def test_an_empty_map_cannot_be_played():
    with pytest.raises(PuzzleError, match="no regions"):
        Coach(Map())


def test_conflicts_are_minimal_and_hints_are_right_by_brute_force():
    conflicts = hints = 0
    for rng in map(Random, range(60)):
        regions = [
            Region(
                name, fixed=rng.choice([0, 1, *[None] * 6]), forbidden=(2,) * (rng.random() < 0.3)
            )
            for name in "ABCDE"
        ]
        borders = rng.sample(list(combinations(range(5), 2)), 6)
        puzzle = Map(regions=tuple(regions), borders=tuple(borders), colours=3)
        every = list(product(range(3), repeat=5))
        if solutions := [each for each in every if is_solution(puzzle, each)]:
            advice = Coach(puzzle).hint()
            forced = "must be" in advice.lines[-1]
            assert (all if forced else any)(is_solution(advice.after, each) for each in solutions)
            hints += forced
            continue
        meeting = {}
        for a, b in borders:
            text = f"the border between {regions[a].name} and {regions[b].name}"
            meeting[text] = {each for each in every if each[a] != each[b]}
        for at, region in enumerate(regions):
            meeting[f"the ban on blue in {region.name}"] = {e for e in every if e[at] != 2}
            text = f"the given {region.name} = {puzzle.colour_name(region.fixed or 0)}"
            meeting[text] = {each for each in every if each[at] == region.fixed}
        parts = [meeting[line.strip()] for line in Coach(puzzle).why_no_solution().lines[1:-1]]
        assert not set.intersection(*parts)
        assert all(set.intersection(*rest) for rest in combinations(parts, len(parts) - 1))
        conflicts += 1
    assert min(conflicts, hints) > 10


def test_the_permanent_sample(tmp_path):
    contents = load(SAMPLE)
    west = (((0, 0), (2, 0), (2, 2), (0, 2)), ((0.5, 1), (1, 1), (1, 0.5), (0.5, 0.5)))
    expected = Map(
        title="Four fields",
        regions=(
            Region("West", (west,), fixed=0, properties={"acres": 12}),
            Region("East", ((((2, 0), (4, 0), (4, 2), (2, 2)),),), forbidden=(1,), marks=(2,)),
            Region("North", ((((0, 2), (4, 2), (4, 3), (0, 3)),),), entry=1),
            Region("Well", position=(5, 1), marks=(0, 1)),
        ),
        borders=((0, 1), (0, 2), (1, 2), (1, 3)),
        colours=3,
        colour_names=("rose", "moss", "sky"),
        geographic=True,
    )
    assert contents.puzzles == (expected,)
    assert contents.settings == Settings(
        "backtracking", {"inference": "fc"}, limit=None, timeout=2.5, seed=7
    )
    assert solve_puzzle(expected, contents.settings).solutions == ((0, 2, 1, 0), (0, 2, 1, 1))
    assert {"the entries", "the pencil marks"} < set(save(tmp_path / "a.col", [expected]))
    assert not save(tmp_path / "a.geojson", [expected])
    assert load(tmp_path / "a.geojson").puzzles[0].regions[3].marks == (0, 1)
