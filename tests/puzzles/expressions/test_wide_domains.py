from itertools import product
from random import Random

import pytest

from puzzles import solve_puzzle
from puzzles.custom import CustomCSP
from puzzles.custom.kind import KIND
from puzzles.custom.program import sound_program
from puzzles.expressions.evaluation import evaluate
from puzzles.expressions.inequalities import contradict
from solver import Monitor, Status

WIDE = "X, Y, Z in 1..100000\n"


@pytest.mark.parametrize(
    "text",
    [
        "X < Y and Y < X",
        "X < Y; Y < X",
        "X == Y + 1 and Y == X + 1",
        "X + Y < Z < X",
        "2*X - 4*Y == 3*Z; Z == 1",
    ],
)
def test_contradictory_comparisons_are_seen_without_creeping(text):
    answer = solve_puzzle(CustomCSP(text=WIDE + text))
    assert answer.status is Status.NO_SOLUTION
    assert answer.stats.checks < 10


@pytest.mark.parametrize("text", ["max(X, Y) < min(X, Y)", "100000*X == 99999*Y + 50000"])
def test_one_call_stops_short_of_creeping_across_a_domain(text):
    model = KIND.encode(CustomCSP(text=WIDE + text), Monitor()).model
    changes = model.constraints[0].filter(model.full_domains())
    assert changes
    assert all(kept.bit_count() > 90_000 for _, kept in changes)


def test_a_filter_that_stops_short_loses_no_solution():
    puzzle = CustomCSP(text="X, Y in 1..5000\n5000*X == 4999*Y + 2500")
    assert solve_puzzle(puzzle).solutions == ({"X": 2500, "Y": 2500},)


def test_a_contradiction_is_never_claimed_wrongly():
    rng, claimed = Random(1), 0

    def comparison():
        terms = " + ".join(f"{rng.randint(-3, 3)}*{name}" for name in "ABC")
        return f"{terms} {rng.choice(['<', '<=', '>', '>=', '==', '!='])} {rng.randint(-6, 6)}"

    for _ in range(150):
        text = "\n".join(["A, B, C in -2..2", *(comparison() for _ in range(4))])
        trees = [each.tree for each in sound_program(text).constraints]
        if contradict(trees, KIND.encode(CustomCSP(text=text), Monitor()).variable_named):
            claimed += 1
            for values in product(range(-2, 3), repeat=3):
                assignment = dict(zip("ABC", values, strict=True))
                assert not all(evaluate(tree, assignment) for tree in trees)
    assert claimed > 20
