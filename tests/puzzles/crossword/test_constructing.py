"""Another, Improve, the review and suggested patterns, judged by rules written out here."""

import re
from itertools import islice, pairwise
from statistics import mean

import networkx
import pytest

from puzzles import PuzzleError, solve_puzzle
from puzzles.crossword import Clue, Crossword, fills, locks
from puzzles.crossword.improving import improvements
from puzzles.crossword.kind import KIND
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.patterns import pattern
from puzzles.crossword.refilling import different_fill
from puzzles.crossword.review import review
from puzzles.crossword.suggestions import locked_entries, suggestions, usual_word_limit
from solver import Monitor, Settings


def words(puzzle):
    rows = puzzle.rows()
    lines = rows + ["".join(column) for column in zip(*rows, strict=True)]
    return [word for line in lines for word in re.findall("[^#]+", line)]


def locked(rows):
    puzzle = Crossword.from_rows(rows).with_usual_words()
    return puzzle.replace(locked=fills.lettered(puzzle))


@pytest.fixture(scope="module")
def filled():
    puzzle = pattern("Midi 9×9").with_usual_words().with_cells(dict(enumerate("CAT")))
    return fills.with_fill(puzzle, solve_puzzle(puzzle).solutions[0])


def test_another_fill_has_mostly_other_words(filled):
    answer = different_fill(filled, filled.filled, [filled.cells], Settings(), Monitor())
    other = fills.with_fill(filled, answer.solutions[0])
    assert other.rows()[0].startswith("CAT")
    assert len(set(words(other)) & set(words(filled))) < len(words(filled)) / 4


def test_gaps_are_mended_without_changing_the_rest(filled):
    gappy = fills.without(filled, filled.layout.slots[-1].cells)
    mended = solve_puzzle(gappy).solutions[0]
    assert all(old in ("", new) for old, new in zip(gappy.cells, mended, strict=True))


def test_each_improvement_is_better_and_keeps_typed_locked_and_clued_entries(filled):
    last, clued = filled.layout.slots[-1], filled.layout.slots[-2]
    start = locks.toggled(filled, last.cells).with_clue(Clue(clued.cells[0], clued.direction, "?"))
    scores = lexicon_for(start).scores
    steps = [start, *islice(improvements(start, 0, Monitor()), 4)]
    theirs = ["CAT", fills.entries(start)[last]]
    figures = []
    for step in steps:
        assert all(step.cells[c] == start.cells[c] for c in (0, 1, 2, *last.cells, *clued.cells))
        assert len(set(words(step))) == len(words(step))
        found = [scores[word] for word in words(step) if word not in theirs]
        figures.append((min(found), mean(found)))
    assert len(steps) == 5
    assert all(b != a and b[0] >= a[0] and b[1] >= a[1] for a, b in pairwise(figures))


def test_unlocking_an_entry_leaves_a_crossing_one_locked():
    assert locks.toggled(locked(["CAT", "O..", "W.."]), [0, 1, 2]).locked == {0, 3, 6}


def findings(puzzle, scores=None, symmetry="Rotational"):
    scores = scores or {}
    return {each.text: each for each in review(puzzle, scores, scores.get, symmetry, lambda: None)}


def details(finding):
    return [(each.text, each.figure) for each in finding.details]


def test_the_review_of_a_poor_grid():
    rows = ["EATING", "A###O#", "T#AT##", "######", "..#EAT"]
    puzzle = Crossword.from_rows(rows, clues=(Clue(0, "across", "At table"),))
    found = findings(puzzle, {"EAT": 60, "EATING": 50, "AT": 10})
    assert (found["Words"].figure, found["Blocks"].figure) == ("6", "14 (47%)")
    assert details(found["Lengths"]) == [("2 letters", "3"), ("3 letters", "2"), ("6 letters", "1")]
    assert dict(details(found["Letters"]))["A"] == "4"
    assert details(found["Scores, weakest first"])[:3] == [
        ("2 Down NO", "0, in no list"),
        ("3 Across AT", "10"),
        ("1 Across EATING", "50"),
    ]
    assert details(found["Unlisted or too low"]) == [("2 Down NO", "")]
    assert details(found["Unfinished entries"]) == [("4 Across", "")]
    assert details(found["Repeats"]) == [("EATING, EAT", "near")]
    assert found["Words of two letters"].cells == {4, 10, 14, 15, 24, 25}
    assert found["Unchecked squares"].cells == {1, 2, 3, 5, 6, 10, 12, 14, 15, 24, 25, 27, 28, 29}
    assert [each.cell for each in found["Broken symmetry"].spots] == [17, 19, 23, 26]
    assert sorted(each.cell for each in found["Disconnected parts"].spots) == [14, 24, 27]
    assert len(found["Missing clues"].details) == 5


def test_a_sound_grid_has_no_faults_of_shape():
    found = findings(pattern("American 15×15"))
    assert [text for text, each in found.items() if each.is_fault] == [
        "Unfinished entries",
        "Missing clues",
    ]
    barred = pattern("Barred 8×8")
    assert not findings(barred)["Broken symmetry"].is_fault
    lopsided = findings(barred.replace(bars_right=barred.bars_right | {0}))
    assert details(lopsided["Broken symmetry"]) == [("Bar right of r1c1", "")]
    assert findings(Crossword.from_rows(["#"]))["Words"].figure == "0"


def test_suggested_patterns_are_valid_filled_and_fit_the_theme():
    theme = locked(["." * 9] * 2 + ["ZEBRA...."] + ["." * 9] * 3 + ["....OKAPI"] + ["." * 9] * 2)
    scores = lexicon_for(theme).scores
    found = list(islice(suggestions(theme, "Rotational", 30, False, 0, Monitor()), 2))
    shapes = [[text == "#" for text in grid.cells] for grid in found]
    assert shapes[0] != shapes[1]
    for grid, shape in zip(found, shapes, strict=True):
        entries, squares = words(grid), networkx.grid_2d_graph(9, 9)
        squares.remove_nodes_from(divmod(cell, 9) for cell in range(81) if shape[cell])
        assert (grid.rows()[2][:6], grid.rows()[6][3:]) == ("ZEBRA#", "#OKAPI")
        assert shape == shape[::-1]
        assert networkx.is_connected(squares)
        assert len(set(entries)) == len(entries) <= 30
        assert all(len(word) >= 3 and word in scores for word in set(entries) - {"OKAPI"})


def test_a_small_grid_has_several_patterns_and_may_keep_its_blocks():
    mini = pattern("Mini 5×5").with_usual_words()
    found = list(islice(suggestions(mini, "Rotational", 10, True, 0, Monitor()), 2))
    assert [grid.cells[0] for grid in found] == ["#", "#"]


def test_entries_that_break_the_symmetry_are_named():
    theme = locked(["CAT....", *["." * 7] * 5, "..MOUSE"])
    with pytest.raises(PuzzleError, match="r1c4 needs a partner at r7c4, which is locked"):
        next(suggestions(theme, "Rotational", 20, False, 0, Monitor()))


def test_runs_across_a_stack_are_not_entries():
    stack = locked(["ABCDE.", "FGHIJ.", "KLMNO.", "......"])
    assert [(way, run[0]) for way, run in locked_entries(stack)] == [
        ("across", 0),
        ("across", 6),
        ("across", 12),
    ]


def test_the_usual_limits_on_words():
    sunday = Crossword.from_rows(["." * 21] * 21)
    assert (usual_word_limit(KIND.blank()), usual_word_limit(sunday)) == (78, 140)
