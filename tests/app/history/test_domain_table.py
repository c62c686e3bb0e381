"""The table of every worked example, against values worked out by hand."""

from itertools import product

import pytest

from app.history.domain_table import membership, table_at
from solver import ALGORITHMS, AllDifferent, Model
from solver.events import (
    Backjump,
    Backtrack,
    Consistent,
    Impasse,
    Prompt,
    Solution,
    Try,
    Violation,
    WipeOut,
)
from tests.app.documents.test_examples import COURSE
from tests.app.history.examples import at

# A row gives its step, and the domains that differ from those of the row above.
EIGHT = "At first: " + ", ".join(f"{node}=B R C" for node in range(1, 9))
FOUR = "At first: x1=1 2, x2=1 2, x3=1 2, x4=1 2"
QUEENS = [
    "At first: " + ", ".join(f"Q{row}=1 2 3 4 5 6 7 8" for row in range(1, 9)),
    *(f"Q{row} = {column}: Q{row}={column}" for row, column in enumerate((1, 3, 5, 2, 4), 1)),
]
AUSTRALIA = [
    "At first: " + ", ".join(f"{name}=red green blue" for name in "WA NT SA Q NSW V T".split()),  # noqa: SIM905
    "WA = red: WA=red, NT=green blue, SA=green blue",
]
XYZ = (
    "At first: X=1 2 3 4 5 6 7 8 9 10, Y=5 6 7 8 9 10 11 12 13 14 15, "
    "Z=5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20"
)
TABLES = {
    ("Generate and test", Violation, 1): [
        FOUR,
        *(f"x{each} = 1: x{each}=1" for each in (1, 2, 3)),
        "x4 = 1 (rejected): x4=1",
    ],
    ("Four variables", Backjump, 1): [FOUR, *(f"x{each} = 1: x{each}=1" for each in (1, 2, 3))],
    ("Induced ancestor", Backtrack, 1): [
        "At first: " + ", ".join(f"V{each}=1 2" for each in range(1, 8)),
        *(f"V{each} = 1: V{each}=1" for each in (1, 2, 3)),
    ],
    ("After a solution", Solution, 3): ["At first: A=1 2, B=1 2", "A = 2: A=2", "B = 1: B=1"],
    ("First of 8 queens", Backjump, 1): QUEENS,
    ("Backtracking against CBJ", Backjump, 1): QUEENS,
    ("Eight nodes: degree", Try, 2): [EIGHT, "3 = B: 3=B", "5 = B: 5=B"],
    ("Eight nodes: FC", WipeOut, 1): [
        EIGHT,
        "2 = B: 2=B, 1=R C, 3=R C, 4=R C",
        "3 = R: 3=R, 1=C, 5=B C, 7=B C",
        "6 = B: 6=B, 5=C, 7=C",
        "5 = C: 4=R, 7=",
    ],
    ("Eight nodes: MAC", Prompt, 3): [
        EIGHT,
        "2 = B: 2=B, 1=R C, 3=R C, 4=R C",
        "3 = R: 3=R, 1=C, 7=B, 5=C, 4=R, 6=R",
    ],
    ("Eight nodes: jump", Backjump, 1): [
        EIGHT,
        "1 = B: 1=B",
        "3 = R: 3=R",
        "5 = C: 5=C",
        "4 = B: 4=B",
    ],
    ("Australia: FC", WipeOut, 1): [
        *AUSTRALIA,
        "Q = green: Q=green, NT=blue, SA=blue, NSW=red blue",
        "V = blue: V=blue, SA=, NSW=red",
    ],
    ("Australia: MAC", WipeOut, 1): [*AUSTRALIA, "Q = green: Q=green, NT=blue, SA=, NSW=red blue"],
    ("Delivery robot: arcs", Consistent, 1): [
        "At first: " + ", ".join(f"{name}=1 2 3 4" for name in "ABCDE"),
        "Unary constraints: B=1 2 4, C=1 3 4",
        "Revise ⟨C, C < D⟩: C=1 3",
        "Revise ⟨D, C < D⟩: D=2 3 4",
        "Revise ⟨A, A == D⟩: A=2 3 4",
        "Revise ⟨E, E < A⟩: E=1 2 3",
        "Revise ⟨B, E < B⟩: B=2 4",
        "Revise ⟨E, E < C⟩: E=1 2",
        "Revise ⟨C, E < C⟩: C=3",
        "Revise ⟨D, C < D⟩: D=4",
        "Revise ⟨A, A == D⟩: A=4",
        "Revise ⟨B, B != D⟩: B=2",
        "Revise ⟨E, E < B⟩: E=1",
    ],
    ("X, Y and Z: arcs", Consistent, 1): [
        XYZ,
        "Revise ⟨X, X > Y⟩: X=6 7 8 9 10",
        "Revise ⟨Y, X > Y⟩: Y=5 6 7 8 9",
        "Revise ⟨Z, X + Z == 16⟩: Z=6 7 8 9 10",
    ],
    ("X, Y and Z: splitting", Solution, 1): [
        XYZ,
        "Arc consistency: X=6 7 8 9 10, Y=5 6 7 8 9, Z=6 7 8 9 10",
        "X ∈ {6, 7}: X=6 7, Y=5 6, Z=9 10",
        "X ∈ {6}: X=6, Y=5, Z=10",
    ],
    # Path consistency rules out pairs, and no single value.
    ("Two-colour triangle", Impasse, 1): ["At first: X=red green, Y=red green, Z=red green"],
    ("Binarisation", Solution, 1): [
        "At first: X=B R C, Y=B R C, Z=B R C",
        "X = B: X=B",
        "Y = B: Y=B",
        "Z = R: Z=R",
    ],
    ("Components and trees", Try, 2): [
        "At first: " + ", ".join(f"{name}=1 2 3 4" for name in "ABCDEF") + ", P=1 2 3, Q=1 2 3",
        "Leaves to root: P=2 3",
        "P = 2: P=2",
        "Q = 1: Q=1",
    ],
}


def as_read(moment, every_try=False):
    names, *rows = table_at(moment, every_try).texts()
    return [(row[0], dict(zip(names[1:], row[1:], strict=True))) for row in rows]


@pytest.mark.parametrize("example", TABLES, ids=lambda example: example[0])
def test_the_table_of_a_worked_example(example):
    expected, domains = [], {}
    for row in TABLES[example]:
        step, changes = row.split(": ")
        domains = domains | dict(each.split("=") for each in changes.split(", "))
        expected.append((step, domains))
    assert as_read(at(*example)) == expected


def candidates(constraint, domains):
    """Every row, or for an all-different, which has millions, one for each value that has any."""
    if not isinstance(constraint, AllDifferent):
        return product(*domains)

    def rows(domains, taken=()):
        if not domains:
            yield taken
        for value in domains[0] - set(taken) if domains else ():
            yield from rows(domains[1:], (*taken, value))

    narrowed = (
        [{value} if at == place else other - {value} for at, other in enumerate(domains)]
        for place, domain in enumerate(domains)
        for value in domain
    )
    return filter(None, (next(rows(each), None) for each in narrowed if all(each)))


def test_base_and_ball_against_arc_consistency_by_its_definition():
    moment = at("BASE + BALL: splitting", Consistent)
    model = moment.model
    domains, unsettled = [set(range(len(each.values))) for each in model.variables], True
    while unsettled:
        unsettled = False
        for constraint in model.constraints:
            trial, supported = [0] * len(domains), [set() for _ in constraint.scope]
            for values in candidates(constraint, [domains[each] for each in constraint.scope]):
                for variable, value in zip(constraint.scope, values, strict=True):
                    trial[variable] = value
                if constraint.holds(trial):
                    for seen, value in zip(supported, values, strict=True):
                        seen.add(value)
            for variable, seen in zip(constraint.scope, supported, strict=True):
                unsettled |= seen != domains[variable]
                domains[variable] = seen
    rows = as_read(moment)
    assert [step for step, _ in rows] == ["At first", "Unary constraints", "Arc consistency"]
    assert rows[0][1]["B"] == "0 1 2 3 4 5 6 7 8 9"
    assert rows[2][1] == {
        each.name: " ".join(map(each.label, sorted(domains[each.index])))
        for each in model.variables
    }


def test_no_worked_example_that_has_a_table_is_left_out():
    have = {
        each.title
        for each in COURSE.examples
        if "domains" in ALGORITHMS[each.solver.algorithm].views
    }
    assert have == {title for title, _, _ in TABLES} | {"BASE + BALL: splitting"}


def test_every_try_has_a_row_that_starts_from_its_own_parent():
    rows = as_read(at("Four variables", Solution, inference="fc"), every_try=True)
    assert [(step, " | ".join(domains.values())) for step, domains in rows] == [
        ("At first", "1 2 | 1 2 | 1 2 | 1 2"),
        ("x1 = 1", "1 | 1 2 | 1 2 | "),
        ("x1 = 2", "2 | 1 2 | 1 2 | 1 2"),
        ("x2 = 1", "2 | 1 | 1 2 | 1 2"),
        ("x3 = 1", "2 | 1 | 1 | 2"),
        ("x4 = 2", "2 | 1 | 1 | 2"),
    ]


def test_a_large_part_is_a_run_only_if_it_has_no_gap():
    model = Model()
    x, odd = model.add_variable("X", range(1, 101)), model.add_variable("Y", range(1, 101, 2))
    assert membership(x, 2**50 - 1) == "X ∈ {1, …, 50}"
    assert membership(odd, 2**20 - 1) == "Y ∈ {1, 3, 5, 7 and 16 more}"
