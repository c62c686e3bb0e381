from pathlib import Path

import msgspec
import puz
import pytest

from puzzles import PuzzleError, load, save, solve_puzzle
from puzzles.crossword import Clue, Crossword, editing, player_view
from puzzles.crossword.game import GAME
from puzzles.crossword.kind import KIND
from puzzles.play.coach import Coach
from resources import resource
from solver import Settings, Status

MINI = load(str(resource("examples", "crossword", "mini.backjump"))).puzzles[0]


def clued(rows, **fields):
    puzzle = Crossword.from_rows(rows, **fields)
    clues = [Clue(s.cells[0], s.direction, f"Clue {s.name}") for s in puzzle.layout.slots]
    return puzzle.replace(clues=tuple(clues))


def follow_hints(puzzle):
    lines = []
    while (advice := Coach(puzzle).hint()).after is not None:
        assert advice.action.startswith("Enter")
        puzzle = advice.after
        lines += advice.lines
    assert Coach(puzzle).is_complete()
    return puzzle, lines


def test_hints_read_a_clue_unless_the_word_list_forces_a_letter():
    assert Coach(MINI).hint().nudge == "Try 1 Across: Give someone a ring"
    puzzle = clued(["CAT"], english=False, words=("cat", "cut", "dog"))
    assert follow_hints(puzzle)[1][:2] == [
        "Letter 1 of 1 Across is C: that comes from the answer to “Clue 1 Across”, "
        "as the crossings do not settle it.",
        "Letter 3 of 1 Across must be T: no other letter can make a listed word of 1 Across (C??).",
    ]


@pytest.mark.parametrize("words", [(), ("cat",), ("cat", "cow")])
def test_hints_keep_to_answers_that_are_in_no_list(words):
    puzzle = clued(["CAZ", "O##", "WÉ7"], english=False, words=words, bars_right=frozenset({7}))
    puzzle = puzzle.with_cells({8: "STAR"})
    assert player_view.as_played(follow_hints(puzzle)[0]) == puzzle.cells


@pytest.mark.parametrize(
    "name", ["puz/nyt_rebus_with_notes_and_shape.puz", "ipuz/kotwords_gaps.ipuz"]
)
def test_real_crosswords_are_finished_by_hints(data, name):
    puzzle = load(data / "crossword" / name).puzzles[0]
    assert GAME.is_started(puzzle)
    assert player_view.as_played(follow_hints(puzzle)[0]) == puzzle.cells


def test_wrong_entries_are_found_and_counted():
    wrong = MINI.with_progress({1: "C", 2: "E"})
    assert Coach(wrong).hint().lines == ("E as letter 2 of 1 Across is wrong.",)
    assert Coach(wrong).why_no_solution().focus == {"r1c3"}
    answer = solve_puzzle(wrong)
    assert answer.status is Status.NO_SOLUTION
    assert KIND.remark(wrong, answer) == "Your entries were counted."
    assert solve_puzzle(MINI.with_progress({1: "C"})).solutions == (MINI.cells,)


def test_a_rebus_may_be_cut_short_and_an_answer_repeated():
    puzzle = clued(["AB", "BÉ"]).with_cells({0: "STAR"})
    assert Coach(puzzle.with_progress(dict(enumerate("SBBE")))).is_complete()
    assert not Coach(puzzle.with_progress(dict(enumerate("TBBE")))).is_complete()
    assert solve_puzzle(puzzle).solutions == (puzzle.cells,)


def test_without_answers_any_listed_words_will_do():
    puzzle = Crossword.from_rows(["C.."], english=False, words=("cat", "cow"))
    assert not GAME.is_started(puzzle)
    assert solve_puzzle(puzzle.with_progress({1: "O"})).solutions == (tuple("COW"),)
    assert solve_puzzle(puzzle.with_progress({1: "O", 2: "T"})).status is Status.NO_SOLUTION
    assert Coach(puzzle.with_progress({1: "A", 2: "T"})).is_complete()
    assert Coach(puzzle).pencil_marks().after.marks == ("", "AO", "TW")


def test_a_scrambled_solution_is_only_recognised(data):
    path = data / "crossword" / "puz" / "nyt_locked.puz"
    puzzle, theirs = load(path).puzzles[0], puz.read(path)
    assert theirs.unlock_solution(7844)
    done = puzzle.with_progress({c: t for c, t in enumerate(theirs.solution) if t != "."})
    assert GAME.is_started(puzzle)
    assert Coach(done).is_complete()
    for unfinished in (puzzle, done.with_progress({0: "Q"})):
        with pytest.raises(PuzzleError, match="scrambled"):
            Coach(unfinished)


def test_a_conflict_is_minimal_among_the_typed_letters():
    words = ("cat", "cow", "dog", "dot")
    puzzle = Crossword.from_rows(["C.G", "###", "D.."], english=False, words=words)
    advice = Coach(puzzle).why_no_solution()
    assert [line.strip() for line in advice.lines[1:-1]] == [
        "the given r1c1 = C",
        "the given r1c3 = G",
        "1 Across being an allowed word",
    ]
    for cell in (0, 2):
        assert solve_puzzle(puzzle.with_cells({cell: ""})).solutions
    twice = Coach(Crossword.from_rows(["CAT", "###", "CAT"])).why_no_solution()
    assert twice.lines[1].strip() == "1 Across and 2 Across are both CAT"


def test_progress_and_marks_are_saved_and_follow_the_grid(tmp_path):
    puzzle = MINI.with_progress({1: "C"}).with_marks({6: "EH"})
    assert save(tmp_path / "a.backjump", [puzzle]) == []
    assert load(tmp_path / "a.backjump").puzzles == (puzzle,)
    assert all("the pencil marks" in writer.losses(puzzle) for writer in KIND.writers)
    assert editing.resized(puzzle, 6, 5).marks[7] == "EH"
    assert puzzle.with_cells({6: "#"}).marks == ()


def test_the_sample_holds_every_field():
    contents = load(Path(__file__).parents[1] / "samples" / "crossword.backjump")
    fields = msgspec.structs.asdict(contents.puzzles[0])
    mine = fields.pop("word_list")
    assert (mine.name, mine.text(), mine.note) == ("mine.txt", "cow;40\ncot;50\n", "A note.")
    added = msgspec.structs.asdict(Crossword(width=1, cells=("",)))
    del added["word_list"]
    assert fields == added | {
        "title": "Café",
        "width": 3,
        "cells": ("C", "A", "T", "", "#", "", "", "", "#"),
        "bars_right": {6},
        "bars_below": {1},
        "circles": {0},
        "voids": {8},
        "numbers": ((0, "1"), (2, "7")),
        "author": "A setter",
        "copyright": "Public domain",
        "notes": "One cell is circled.",
        "clues": (Clue(0, "across", "Mouser", "3", '{"answer":"CAT"}'),),
        "progress": ("", "", "", "O", "", "", "", "", ""),
        "marks": ("", "", "", "", "", "EO", "", "", ""),
        "givens": {0},
        "extras": '{"fields":{"difficulty":"easy"}}',
        "english": False,
        "words": ("to;60",),
        "banned": ("COT",),
        "min_score": 10,
        "allow_repeats": True,
        "encoding": "dual",
        "selection": {3, 5},
    }
    assert contents.settings == Settings("backtracking", {"inference": "mac"}, timeout=2.5, seed=7)


def test_the_board_does_not_give_away_the_letter_that_a_clue_would():
    puzzle = clued(["CAT"], english=False, words=("cat", "cut")).with_progress({0: "C", 2: "T"})
    assert Coach(puzzle).pencil_marks().after.marks == ("", "AU", "")
