import csv
from itertools import permutations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from app.documents.examples import example_groups
from puzzles import PuzzleError, loads, solve_puzzle
from puzzles.cryptarithm import Cryptarithm
from puzzles.cryptarithm.formula import formula_of
from puzzles.cryptarithm.kind import KIND
from solver import Monitor, Settings, Status

ALL = Settings(limit=None)
MONEY = Cryptarithm(text="SEND + MORE = MONEY")


def texts(puzzle, settings=ALL):
    solutions = solve_puzzle(puzzle, settings).solutions
    return sorted(KIND.solution_text(puzzle, each).split("\n")[0] for each in solutions)


def test_every_published_count(data):
    with (data / "cryptarithm" / "puzzles.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) > 90
    for row in rows:
        answer = solve_puzzle(loads(row["puzzle"]).puzzles[0].in_base(int(row["base"])), ALL)
        assert (answer.count, answer.complete) == (int(row["solutions"]), True), row["puzzle"]


@pytest.mark.parametrize("sums", ["columns", "equation"])
@pytest.mark.parametrize("search", [ALL, Settings("backtracking", {"inference": "mac"}, None)])
def test_base_ball_games(sums, search):
    puzzle = Cryptarithm(text="BASE + BALL = GAMES", sums=sums)
    assert texts(puzzle, search) == ["7483 + 7455 = 14938"]


def test_a_sum_is_encoded_by_columns_with_carries():
    model = KIND.encode(MONEY, Monitor()).model
    assert " ".join(each.name for each in model.variables) == "D E Y c1 N R c2 O c3 S M c4"
    assert [each.label for each in model.constraints if len(each.scope) > 1] == [
        "all letters differ",
        "column 1: D + E = Y + 10·c1",
        "column 2: N + R + c1 = E + 10·c2",
        "column 3: E + O + c2 = N + 10·c3",
        "column 4: S + M + c3 = O + 10·c4",
        "column 5: c4 = M",
    ]


def test_a_carry_can_exceed_one_whichever_side_the_result_is_on():
    for text in ("FORTY + TEN + TEN = SIXTY", "SIXTY = FORTY + TEN + TEN"):
        puzzle = Cryptarithm(text=text)
        (digits,) = solve_puzzle(puzzle, ALL).solutions
        assert list(KIND.encode(puzzle, Monitor()).carries_of(digits).values()) == [0, 1, 2, 1]


def test_a_product_is_propagated():
    puzzle = Cryptarithm(text="EUROPA = MARS * IO")
    answer = solve_puzzle(puzzle, Settings("backtracking", {"inference": "mac"}, None))
    assert answer.count == 1
    assert answer.stats.nodes < 3_628_800 / 1000


words = st.text("ABCD", min_size=1, max_size=3) | st.sampled_from(["1", "2", "13", "A1"])
sides = st.recursive(
    words,
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*/+-"), inner)
        | st.builds("({})^{}".format, inner, st.sampled_from(["2", "A", "(A-B)"]))
    ),
    max_leaves=3,
)


@settings(max_examples=300)
@given(
    st.builds(
        Cryptarithm,
        text=st.builds("{} {} {}".format, sides, st.sampled_from([*"====<", "!="]), sides),
        base=st.integers(2, 6),
        leading_zeros=st.booleans(),
        sums=st.sampled_from(["columns", "equation"]),
    ),
    st.sampled_from([ALL, Settings("backtracking", {"inference": "fc"}, None)]),
)
def test_the_encoding_agrees_with_trying_every_permutation(puzzle, search):
    assume(any(letter in puzzle.text for letter in "ABCD"))
    letters = formula_of(puzzle).letters
    tries = permutations(range(puzzle.base), len(letters))
    expected = [t for t in tries if KIND.is_solution(puzzle, dict(zip(letters, t, strict=True)))]
    found = solve_puzzle(puzzle, search).solutions
    assert sorted(tuple(each.values()) for each in found) == expected


@pytest.mark.parametrize(
    ("puzzle", "expected"),
    [
        (Cryptarithm(text="A + A = BC", base=2), []),
        (Cryptarithm(text="A + A = AB", base=2), ["1 + 1 = 10"]),
        (Cryptarithm(text="A = 35", base=36), ["Z = 35"]),
        (Cryptarithm(text="AB = 7"), []),
        (Cryptarithm(text="AB = 7", leading_zeros=True), ["07 = 7"]),
        (Cryptarithm(text="A + A = A"), ["0 + 0 = 0"]),
        (Cryptarithm(text="6A + B2 = 99"), ["67 + 32 = 99"]),
        (Cryptarithm(text="7 / A = 3"), []),
        (Cryptarithm(text="A = 1 and 2 = 3"), []),
        (Cryptarithm(text="and = 123 AND a < n"), ["123 = 123 AND 1 < 2"]),
        (Cryptarithm(text="ß + ς = 3 && ẞ < Σ < 3"), ["1 + 2 = 3 && 1 < 2 < 3"]),
        (Cryptarithm(text="किक = 12"), ["12 = 12"]),
        (Cryptarithm(text="É + e\u0301 = 4"), ["2 + 2 = 4"]),
    ],
)
def test_the_language(puzzle, expected):
    assert texts(puzzle) == expected


def test_fixed_digits_count_and_entries_stay_apart_from_givens():
    puzzle = Cryptarithm(text="TWO + TWO = FOUR").with_digit("T", 8, given=True)
    assert len(texts(puzzle)) == 3
    played = puzzle.with_digit("W", 6, given=False).with_digit("T", 7, given=False)
    assert (played.givens, played.entries) == ((("T", 8),), (("W", 6),))
    assert texts(played) == ["867 + 867 = 1734"]
    assert solve_puzzle(played.with_digit("O", 8, given=False)).reason == "T and O are both 8"


def test_too_many_letters_are_answered_without_a_search():
    answer = solve_puzzle(Cryptarithm(text="ABCDEF + GHIJK = KA"))
    assert (answer.status, answer.stats.nodes) == (Status.NO_SOLUTION, 0)
    assert answer.reason == "11 letters need more than the 10 digits of base 10"


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ("SEND + MORE =", 13, "the right side of = is empty"),
        ("= MONEY", 1, "the left side of = is empty"),
        ("SEND + = MONEY", 8, "a word or a number is missing"),
        ("SEND MORE = MONEY", 6, "an operator is missing"),
        ("A(B) = C", 2, "an operator is missing"),
        ("SEND + MORE", 1, "it needs ="),
        ("SEND + MORE = MONEY!", 20, "'!' has no meaning"),
        ("(A = B) + C = D", 1, "cannot be part of a calculation"),
        ("C = A ^ B ^ C ^ D", 9, "limit of 20,000 digits"),
        ("AB ^ (1 / C) = D", 6, "exponent must be a whole number"),
        ("1 + 1 = 2", 1, "no letter"),
    ],
)
def test_mistakes_are_placed_and_named(text, column, cause):
    with pytest.raises(PuzzleError) as raised:
        solve_puzzle(Cryptarithm(text=text))
    assert (raised.value.column, cause in raised.value.cause) == (column, True)


def test_the_rules_refuse_wrong_answers():
    (right,) = solve_puzzle(MONEY, ALL).solutions
    assert not KIND.is_solution(MONEY, right | {"Y": 3})
    assert not KIND.is_solution(MONEY, dict(zip("SENDMORY", (2, 8, 1, 7, 0, 3, 6, 5), strict=True)))
    assert not KIND.is_solution(MONEY.with_digit("Y", 3, given=True), right)
    assert not KIND.is_solution(Cryptarithm(text="A = B"), {"A": 1, "B": 1})


def test_the_gallery():
    group = next(each for each in example_groups() if each.title == "Cryptarithms")
    assert [len(texts(each.load().puzzles[0])) for each in group.examples] == [1, 1, 7, 1, 1]
