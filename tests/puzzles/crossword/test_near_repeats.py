from itertools import product

import pytest

from app.cli import main
from puzzles import solve_puzzle
from puzzles.crossword import Crossword
from puzzles.crossword.kind import KIND
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.near_repeats import are_near_repeats
from puzzles.crossword.rules import _has_near_repeat
from solver import ALGORITHMS, Monitor, Settings

NEAR = """EAT/EATING EATS/EATER ATE/EATEN USE/USING RUN/RUNNING TRY/TRIED TRIES/TRYING BOX/BOXES
ERA/ERAS MAN/MEN FREE/FREED OPEN/OPENED BASEBALL/BASEBALLBAT STREETCAR/MAINSTREET"""
APART = "EAT/HEAT CAR/CARING THE/THING SEE/SEED PAS/PASS RAIN/TRAIN AS/ASS NATION/RATIO HOP/HOPED"


@pytest.mark.parametrize("pair", [*NEAR.split(), *APART.split()])
def test_which_entries_are_near_repeats(pair):
    one, other = pair.split("/")
    assert are_near_repeats(one, other) is are_near_repeats(other, one) is (pair in NEAR.split())


def puzzle_of(rows, words, **fields):
    fields = {"english": False, "allow_near_repeats": False} | fields
    return Crossword.from_rows(rows.split(), words=tuple(words.split()), **fields)


def fills(puzzle, algorithm="auto", options=None):
    answer = solve_puzzle(puzzle, Settings(algorithm, options or {}, limit=None))
    assert answer.complete
    return sorted(" ".join(puzzle.rows(fill)) for fill in answer.solutions)


@pytest.mark.parametrize("pair", [*NEAR.split(), *APART.split()])
def test_a_fill_avoids_them_unless_they_are_allowed_or_both_typed(pair):
    one, other = pair.split("/")
    width = max(len(one), len(other))

    def rows(first, second):
        return f"{first:#<{width}} {'#' * width} {second:#<{width}}"

    wanted = rows(one, other)
    for encoding in ("primal", "dual"):
        for first in (one, one[:-1] + "."):
            puzzle = puzzle_of(rows(first, "." * len(other)), f"{one} {other}", encoding=encoding)
            apart = pair in APART.split()
            assert (wanted in fills(puzzle)) is apart
            assert KIND.is_solution(puzzle, tuple(wanted.replace(" ", ""))) is apart
            assert wanted in fills(puzzle.replace(allow_near_repeats=True))
        assert fills(puzzle_of(wanted, "", encoding=encoding)) == [wanted]


@pytest.mark.parametrize("encoding", ["primal", "dual"])
def test_every_way_of_searching_finds_the_fills_of_brute_force(encoding):
    short, long = ["EAT", "ATE", "TEA", "SEA"], ["EATS", "TEAS", "SEAT", "EAST", "SEAS"]
    puzzle = puzzle_of(".... .### .### #### ...#", " ".join(short + long))
    puzzle = puzzle.replace(encoding=encoding)
    family = {"EAT": 1, "ATE": 1, "EATS": 1, "TEA": 2, "TEAS": 2, "SEA": 3, "SEAS": 3}
    expected = sorted(
        f"{a} {b[1]}### {b[2]}### #### {c}#"
        for a, b, c in product(long, short, short)
        if a[0] == b[0] and len({family.get(each, each) for each in (a, b, c)}) == 3
    )
    assert len(expected) == 5
    assert fills(puzzle) == expected
    choices = {o.name: o.choices for o in ALGORITHMS["backtracking"].options if o.choices}
    for each in product(*choices.values()):
        assert fills(puzzle, "backtracking", dict(zip(choices, each, strict=True))) == expected


def test_the_rules_check_agrees_on_words_that_start_alike():
    words = sorted(w for w in lexicon_for(Crossword.from_rows([".."])).scores if len(w) < 9)
    near = 0
    for start in range(0, len(words) - 8, 53):
        for other in words[start + 1 : start + 8]:
            verdict = are_near_repeats(words[start], other)
            near += verdict
            assert _has_near_repeat([words[start], other], [0]) is verdict, (words[start], other)
    assert near > 500


def test_the_reasons_name_both_entries():
    answer = solve_puzzle(puzzle_of("EAT# #### ....", "eats"))
    assert answer.reason.endswith("(????), except words that are banned, used or near repeats")
    model = KIND.encode(puzzle_of("...# #### ....", "eat eats"), Monitor()).model
    why = model.constraints[-1].explain(1, 0, model.full_domains())
    assert why == ("EATS would be a near repeat of EAT, at 1 Across", (0,))


def test_the_command_line_flag(tmp_path):
    (words := tmp_path / "words.txt").write_text("eat\neats\n")
    command = ["solve", "--text", "...#\n####\n....", "--words", str(words)]
    assert [main([*command, *flag]) for flag in ([], ["--near-repeats", "no"])] == [0, 1]
    typed = ["solve", "--text", "SNORKELING\n##########\nSNORKELE.#"]
    assert [main([*typed, *flag]) for flag in ([], ["--near-repeats", "yes"])] == [1, 0]
