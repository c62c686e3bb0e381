import json
import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.cli import main
from app.documents.examples import example_groups
from puzzles import load, solve_puzzle
from puzzles.crossword import Crossword, WordList
from puzzles.crossword.candidates import Candidates
from puzzles.crossword.kind import KIND
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.patterns import PATTERNS, pattern
from solver import ALGORITHMS, Monitor, Settings, Status
from solver.events import Try

WORDS = "ant big bus car has book buys hold lane year beast ginger search symbol syntax"
FILLS = {"BUS## U#E## YEAR# S#R## ##CAR ##H##", "HAS## O#Y## LANE# D#T## ##ANT ##X##"}
CHOICES = {each.name: each.choices for each in ALGORITHMS["backtracking"].options if each.choices}
OPTIONS = [dict(zip(CHOICES, each, strict=True)) for each in product(*CHOICES.values())]
both = pytest.mark.parametrize("encoding", ["primal", "dual"])


def crossword(rows, words, **fields):
    return Crossword.from_rows(rows.split(), english=False, words=tuple(words.split()), **fields)


def fills(puzzle, algorithm="auto", options=None):
    answer = solve_puzzle(puzzle, Settings(algorithm, options or {}, limit=None))
    assert answer.complete
    return sorted(" ".join(puzzle.rows(fill)) for fill in answer.solutions)


def entries(rows):
    return re.findall("[^# ]{2,}", " ".join([*rows, *map("".join, zip(*rows, strict=True))]))


@both
def test_the_small_crossword_has_two_fills_under_every_option(encoding):
    puzzle = crossword("...## .#.## ....# .#.## ##... ##.##", WORDS, encoding=encoding)
    assert fills(puzzle) == sorted(FILLS)
    for options in OPTIONS:
        assert fills(puzzle, "backtracking", options) == sorted(FILLS), options


@st.composite
def small_puzzles(draw):
    width, height = draw(st.integers(1, 3)), draw(st.integers(2, 3))
    text = st.sampled_from(["", "", "", "", "", "", "#", "A", "B", "AB"])
    cells = tuple(draw(text) for _ in range(width * height))
    some = st.frozensets(st.integers(0, len(cells) - 1), max_size=1)
    word = st.text("AB", min_size=2, max_size=4)
    lines = st.lists(st.tuples(word, st.integers(1, 3)), min_size=8, max_size=30)
    return Crossword(
        width=width,
        cells=cells,
        bars_right=draw(some),
        bars_below=draw(some),
        selection=draw(st.just(frozenset()) | some),
        english=False,
        words=tuple(f"{word};{score}" for word, score in draw(lines)),
        banned=tuple(draw(st.lists(word, max_size=1))),
        allow_repeats=draw(st.booleans()),
    )


@settings(max_examples=250)
@given(small_puzzles(), st.sampled_from(OPTIONS))
def test_both_encodings_give_the_fills_that_brute_force_finds(puzzle, options):
    slots = [
        s for s in puzzle.layout.slots if not puzzle.selection or puzzle.selection & {*s.cells}
    ]
    wanted = {cell for slot in slots for cell in slot.cells}
    choices = ["AB" if c in wanted and not text else [text] for c, text in enumerate(puzzle.cells)]
    right = [fill for fill in product(*choices) if KIND.is_solution(puzzle, fill)]
    expected = sorted(" ".join(puzzle.rows(fill)) for fill in right)
    for encoded in (puzzle, puzzle.replace(encoding="dual")):
        assert fills(encoded) == fills(encoded, "backtracking", options) == expected


@both
def test_repeats_bans_scores_and_typed_entries(encoding):
    square = crossword(".. ..", "at to", encoding=encoding)
    assert fills(square) == []
    assert fills(square.replace(allow_repeats=True)) == ["AT TO"]
    corner = crossword("ZQC ##. ##.", "cat;60 cot;10 cut", encoding=encoding)
    assert fills(corner.replace(min_score=20, banned=("Cut",))) == ["ZQC ##A ##T"]
    assert fills(crossword("CAT ### ...", "cat dog", encoding=encoding)) == ["CAT ### DOG"]
    assert fills(crossword("É.. ### ...", "été ёжи", encoding=encoding)) == ["ÉTE ### ЕЖИ"]


@both
@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (".... ###. ###.", "1 Across needs a word of 4 letters, and there is none"),
        ("... ##Q ##.", "no word fits 2 Down (?Q?)"),
        ("CAT ### CAT", "1 Across and 2 Across are both CAT"),
    ],
)
def test_a_hopeless_slot_is_named(rows, reason, encoding):
    answer = solve_puzzle(crossword(rows, "cat dog", encoding=encoding))
    assert (answer.status, answer.reason) == (Status.NO_SOLUTION, reason)


def test_the_rules_check_refuses_wrong_fills():
    puzzle = crossword("C.. ### ...", "cat cot dog", banned=("cot",))
    verdicts = {"CAT###DOG": True, "CAT###CAT": False, "COT###DOG": False, "DOG###CAT": False}
    for text, right in (verdicts | {"CAT###DIG": False}).items():
        assert KIND.is_solution(puzzle, tuple(text)) is right


def test_candidates_are_ranked_and_tight_cells_found():
    puzzle = crossword("... ##. ##G", "cat;10 bad;20 red;30 tug;5 odd;90 dog;1", banned=("odd",))
    fits, across = Candidates(puzzle, Monitor()), puzzle.layout.slots[0]
    assert fits.words_for(across) == (["RED", "BAD", "CAT", "TUG", "DOG"], 3)
    assert (fits.letters[2], fits.faults) == ("DT", {})
    assert Candidates(puzzle.with_cells({0: "T"}), Monitor()).faults


@both
def test_the_real_grids_fill_from_the_large_list(data, encoding):
    path = data / "crossword" / "words-large.txt"
    words, word_list = set(path.read_text().split()), WordList.load(path)
    grids = sorted((data / "crossword" / "grids").glob("15.*.txt"))
    assert len(grids) == 10
    for grid in grids:
        puzzle = (
            load(grid).puzzles[0].replace(english=False, word_list=word_list, encoding=encoding)
        )
        rows = puzzle.rows(solve_puzzle(puzzle).solutions[0])
        assert [re.sub("[A-Z]", ".", row) for row in rows] == grid.read_text().split()
        assert len(set(entries(rows)) & words) == len(entries(rows))


@both
def test_fills_prefer_well_scored_words(encoding):
    puzzle = pattern("American 15×15").replace(encoding=encoding)
    scores = lexicon_for(puzzle).scores
    used = [scores[each] for each in entries(puzzle.rows(solve_puzzle(puzzle).solutions[0]))]
    assert sum(score < 40 for score in scores.values()) > 0.33 * len(scores)
    assert sum(score < 40 for score in used) < 0.15 * len(used)


def test_the_patterns_and_examples_fill():
    puzzles = [pattern(name) for name in PATTERNS if not name.startswith("Open")]
    assert min(len(slot.cells) for puzzle in puzzles for slot in puzzle.layout.slots) == 3
    group = next(group for group in example_groups() if group.title == "Crosswords")
    examples = [example.load().puzzles[0] for example in group.examples]
    assert set(fills(examples[0])) == set(fills(examples[1])) == FILLS
    assert all(solve_puzzle(puzzle).count for puzzle in puzzles + examples)


@both
def test_the_command_line(tmp_path, capsys, encoding):
    grid, words = tmp_path / "grid.txt", tmp_path / "words.txt"
    grid.write_text("___##\n_#_##\n____#\n_#_##\n##___\n##_##\n")
    words.write_text(WORDS.replace(" ", "\n"))
    command = ["solve", str(grid), "--words", str(words), "--encoding", encoding]
    assert main([*command, "--limit", "all", "--json"]) == 0
    assert set(map(" ".join, json.loads(capsys.readouterr().out)["solutions"])) == FILLS
    assert main([*command, "--min-score", "51"]) == 1
    assert "1 Across needs a word of 3 letters" in capsys.readouterr().out
    for option, text in (("encoding", "both"), ("min-score", "x"), ("repeated-words", "1")):
        assert main([*command, f"--{option}", text]) == 2
        assert repr(text) in capsys.readouterr().err


@pytest.mark.parametrize("order", [list, reversed])
def test_the_static_order_is_that_of_a_short_list(order):
    words = [*order(WORDS.upper().split())]
    puzzle = crossword("...## .#.## ....# .#.## ##... ##.##", " ".join(words))
    events = []
    solve_puzzle(puzzle, Settings("backtracking", limit=None), Monitor(events.append))
    variables = KIND.encode(puzzle, Monitor()).model.variables
    names = ["1 Across", "1 Down", "2 Down", "3 Across", "4 Across"]
    assert [each.name for each in variables] == names
    tried = [variables[0].label(e.value) for e in events if type(e) is Try and e.variable == 0]
    assert tried == [word for word in words if len(word) == 3]
