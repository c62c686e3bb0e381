"""All solutions of each published cryptarithm, by Backjump and by CP-SAT with one worker.

    python -m benchmarks.cryptarithm DATA_FOLDER [--cpu] [--each]

Both sides are timed from the parsed puzzle, so building the model counts. Libraries are loaded
beforehand. What loading them adds is shown by running the slowest sums in a fresh process.
"""

import argparse
import csv
import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from puzzles import loads, solve_puzzle
from puzzles.cryptarithm import Cryptarithm
from puzzles.cryptarithm.algebra import in_letters, without_division
from puzzles.cryptarithm.formula import formula_of
from puzzles.cryptarithm.rules import is_solution
from puzzles.expressions.functions import difference, linear_form
from puzzles.expressions.ranges import compile_range
from puzzles.expressions.syntax import Node
from solver import Settings

TIME_LIMIT = 10.0
SUM_TARGET = 0.2
_LARGEST = 2**61

Solutions = list[dict[str, int]]


class Outcome(NamedTuple):
    puzzle: Cryptarithm
    is_single_sum: bool
    ours: float
    peer: float | None
    """None where CP-SAT cannot express the puzzle. `TIME_LIMIT` or more if it ran out of time."""


class Inexpressible(Exception):
    """CP-SAT has no variable exponents, and no integers past 64 bits."""


class _PeerModel(cp_model.CpSolverSolutionCallback):
    """A relation is one linear constraint, with a variable for each product in it."""

    def __init__(self, puzzle: Cryptarithm) -> None:
        super().__init__()
        formula, self.model, self.base = formula_of(puzzle), cp_model.CpModel(), puzzle.base
        self.found: Solutions = []
        self.letters = {
            each: self.model.new_int_var(int(each in formula.initials), self.base - 1, each)
            for each in formula.letters
        }
        self.model.add_all_different(self.letters.values())
        for relation in formula.relations:
            whole, provisos = (relation, [])
            if relation.operators == ("==",):
                whole, provisos = without_division(relation)
            for each in (whole, *provisos):
                gap = self._value(in_letters(difference(*each.parts), self.base))
                tests = {"==": gap == 0, "!=": gap != 0, "<": gap < 0, ">": gap > 0}
                self.model.add((tests | {"<=": gap <= 0, ">=": gap >= 0})[each.operators[0]])

    def on_solution_callback(self) -> None:
        self.found.append({letter: self.value(each) for letter, each in self.letters.items()})

    def _value(self, node: Node) -> Any:
        if (form := linear_form(node)) is not None:
            terms = (weight * self.letters[letter] for letter, weight in form.weights.items())
            return sum(terms) + form.constant
        signs, parts = node.operators, node.parts
        if node.kind == "sum":
            pairs = zip(signs, map(self._value, parts), strict=True)
            return sum(-value if sign == "-" else value for sign, value in pairs)
        if node.kind == "power" and parts[1].kind == "number":
            parts = parts[:1] * parts[1].value
        elif node.kind == "power" or "/" in signs:
            raise Inexpressible
        product = self._variable(node)
        factors = [self._variable(part) for part in parts]
        for factor, part in zip(factors, parts, strict=True):
            self.model.add(factor == self._value(part))
        self.model.add_multiplication_equality(product, factors)
        return product

    def _variable(self, node: Node) -> Any:
        positions = {letter: place for place, letter in enumerate(self.letters)}
        low, high = compile_range(node, positions)([(0, self.base - 1)] * len(positions))
        if max(-low, high) > _LARGEST:
            raise Inexpressible
        return self.model.new_int_var(low, high, "")


def by_peer(puzzle: Cryptarithm) -> Solutions | None:
    """None if it runs out of time."""
    peer, solver = _PeerModel(puzzle), cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.max_time_in_seconds = TIME_LIMIT
    status = solver.solve(peer.model, peer)
    if status == cp_model.MODEL_INVALID:
        raise Inexpressible
    return peer.found if status in (cp_model.OPTIMAL, cp_model.INFEASIBLE) else None


def by_backjump(puzzle: Cryptarithm) -> Solutions | None:
    answer = solve_puzzle(puzzle, Settings(limit=None, timeout=6 * TIME_LIMIT))
    return list(answer.solutions) if answer.complete else None


def _timed(
    solver: Callable[[Cryptarithm], Solutions | None],
    puzzle: Cryptarithm,
    count: int,
    clock: Callable[[], float],
) -> float:
    started = clock()
    solutions = solver(puzzle)
    seconds = clock() - started
    if solutions is None:
        return max(seconds, TIME_LIMIT)
    distinct = {tuple(sorted(each.items())) for each in solutions}
    if len(distinct) != count or not all(is_solution(puzzle, each) for each in solutions):
        raise SystemExit(f"{solver.__name__} is wrong about {puzzle.text[:60]}")
    return seconds


def measure(data: Path, clock: Callable[[], float]) -> list[Outcome]:
    for solver in (by_backjump, by_peer):
        solver(Cryptarithm(text="DONALD + GERALD = ROBERT"))
    outcomes = []
    with (data / "cryptarithm" / "puzzles.tsv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            puzzle = loads(row["puzzle"]).puzzles[0].in_base(int(row["base"]))
            formula_of(puzzle)
            count = int(row["solutions"])
            ours = _timed(by_backjump, puzzle, count, clock)
            try:
                peer = _timed(by_peer, puzzle, count, clock)
            except Inexpressible:
                peer = None
            outcomes.append(Outcome(puzzle, row["kind"] == "addition" and count == 1, ours, peer))
    return outcomes


def _in_a_fresh_process(puzzle: Cryptarithm) -> float:
    options = ["--text", puzzle.text, "--base", str(puzzle.base), "--limit", "all", "--json"]
    command = [sys.executable, "-m", "app", "solve", *options]
    output = subprocess.run(command, capture_output=True, check=True).stdout
    return float(json.loads(output)["stats"]["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("data", type=Path, metavar="DATA_FOLDER")
    parser.add_argument("--cpu", action="store_true", help="use CPU time, for a busy machine")
    parser.add_argument("--each", action="store_true", help="print a line for every puzzle")
    arguments = parser.parse_args()
    outcomes = measure(arguments.data, time.process_time if arguments.cpu else time.perf_counter)
    for each in outcomes if arguments.each else ():
        peer = "-" if each.peer is None else f"{each.peer:.4f}"
        print(f"{each.ours:8.4f} {peer:>8}  {each.puzzle.text[:60]}")
    print(f"{len(outcomes)} puzzles, every answer checked")
    sums = sorted((each for each in outcomes if each.is_single_sum), key=lambda each: each.ours)
    others = [each for each in outcomes if not each.is_single_sum]
    for name, group, target in (("one-solution sums", sums, SUM_TARGET), ("others", others, 10)):
        slowest = max(group, key=lambda each: each.ours)
        print(
            f"{name}: {sum(each.ours <= target for each in group)} of {len(group)} within "
            f"{target} s; the slowest takes {slowest.ours:.3f} s ({slowest.puzzle.text[:30]})"
        )
    fresh = ", ".join(f"{_in_a_fresh_process(each.puzzle):.3f}" for each in sums[-3:])
    print(f"the three slowest sums in a fresh process, loading numpy included: {fresh} s")
    pairs = [(each.ours, each.peer) for each in outcomes if each.peer is not None]
    ours, peer = map(median, zip(*pairs, strict=True))
    print(
        f"the {len(pairs)} that CP-SAT can express: median {ours * 1000:.1f} ms against "
        f"{peer * 1000:.1f} ms, {peer / ours:.1f}× its speed; faster on "
        f"{sum(mine < theirs for mine, theirs in pairs)}; it ran out of time on "
        f"{sum(theirs >= TIME_LIMIT for _, theirs in pairs)}"
    )


if __name__ == "__main__":
    main()
