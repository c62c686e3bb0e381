"""The text of a custom CSP, parsed and checked."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from math import inf
from typing import NamedTuple

from puzzles.custom.checking import Checker
from puzzles.custom.puzzle import Value
from puzzles.errors import PuzzleError
from puzzles.expressions.parsing import parse
from puzzles.expressions.ranges import compile_range
from puzzles.expressions.syntax import Fault, Node
from puzzles.expressions.tokens import Token, scan_custom

MAX_ROWS = 10_000
MAX_OBJECTIVE_DIGITS = 200
_MOST_FAULTS = 20
_KEYWORDS = re.compile("in|and|or|not|prefer|cost|m(in|ax)imi[sz]e")


class Statement(NamedTuple):
    """`label` is its own text on one line. `tree` leaves out any leading keyword."""

    label: str
    tree: Node
    start: int
    end: int
    cost: int = 0
    line: int = 1

    @property
    def citation(self) -> str:
        """What the coach calls it."""
        return f"line {self.line} ({self.label})"


@dataclass
class Program:
    """Whatever could be understood, and the `faults` in the rest."""

    domains: dict[str, Sequence[Value]] = field(default_factory=dict)
    constraints: list[Statement] = field(default_factory=list)
    preferences: list[Statement] = field(default_factory=list)
    goal: Statement | None = None
    maximise: bool = False
    faults: list[Fault] = field(default_factory=list)


def sound_program(text: str) -> Program:
    """Raises `PuzzleError` for the first mistake."""
    program = read_program(text)
    if program.faults:
        raise program.faults[0].placed_in(text)
    if not program.domains:
        raise PuzzleError("it declares no variable, as in: A, B in 1..4")
    return program


@lru_cache(maxsize=4)
def read_program(text: str) -> Program:
    """The result is shared, so it must not be changed."""
    checker = Checker()
    program, others = Program(checker.domains), []
    faults = program.faults
    # Declarations come first, so that a variable may be used above the line that declares it.
    for tokens in _statements(text):
        with _noting(faults):
            _limit_rows(tokens)
            tree = _parse(tokens, text)
            first = tree.parts[0] if tree.kind == "in" else tree
            is_new = first.kind == "name" and first.value not in checker.domains
            if tree.kind == "declaration" or (tree.kind == "in" and is_new):
                checker.declare(tree.parts[:-1], tree.parts[-1])
            else:
                others.append(tree)
        if len(faults) >= _MOST_FAULTS:
            break
    # A broken declaration would make every use of its variables look wrong too.
    ends = [end.start() for end in re.finditer("\n", text)]
    for tree in [] if faults else others:
        with _noting(faults):
            _add(program, checker, tree, text, bisect_right(ends, tree.start) + 1)
        if len(faults) >= _MOST_FAULTS:
            break
    return program


def _parse(tokens: list[Token], text: str) -> Node:
    """Keywords in capitals stay free as names, such as the states OR and IN."""
    try:
        return parse(tokens, text, "a value")
    except Fault as fault:
        place = bisect_right(tokens, fault.start, key=lambda token: token.start)
        for token in reversed(tokens[max(0, place - 2) : place]):
            missing = fault.cause.startswith("an operator is missing")
            if missing and token.kind == "NAME" and _KEYWORDS.fullmatch(token.text.lower()):
                cause = f"{fault.cause}; as a keyword, write {token.text.lower()!r} in lower case"
                raise Fault(cause, fault.start, fault.end) from None
        raise


@contextmanager
def _noting(faults: list[Fault]) -> Iterator[None]:
    try:
        yield
    except Fault as fault:
        faults.append(fault.with_traceback(None))


def _statements(text: str) -> Iterator[list[Token]]:
    """A statement ends with its line, unless a bracket is open."""
    tokens: list[Token] = []
    depth = 0
    for token in scan_custom(text):
        if token.kind not in ("END", "COMMENT"):
            depth += token.kind.startswith("OPEN") - token.kind.startswith("CLOSE")
            tokens.append(token)
        elif token.kind == "END" and depth <= 0 and tokens:
            yield tokens
            tokens, depth = [], 0
    if tokens:
        yield tokens


def _limit_rows(tokens: list[Token]) -> None:
    """Count each set's items before parsing, which is the slow part."""
    depth, commas, opening = 0, 0, None
    for token in tokens:
        if token.kind == "OPEN_SET":
            depth, commas, opening = 0, 0, token
        depth += (token.kind == "OPEN") - (token.kind == "CLOSE")
        if token.kind == "CLOSE_SET":
            opening = None
        elif opening is not None and commas >= MAX_ROWS:
            cause = f"this set lists more than the limit of {MAX_ROWS:,} values or rows"
            raise Fault(cause, opening.start, opening.end)
        commas += token.kind == "COMMA" and depth == 0


def _add(program: Program, checker: Checker, tree: Node, text: str, line: int) -> None:
    label = " ".join(re.sub("#.*", "", text[tree.start : tree.end]).split())
    label = label if len(label) <= 120 else f"{label[:119]}…"
    if tree.kind == "goal":
        if program.goal is not None:
            raise Fault.at(tree, "there can be only one minimize or maximize")
        figure = checker.number(tree.parts[0])
        _check_goal(figure, checker)
        program.goal = Statement(label, figure, tree.start, tree.end, line=line)
        program.maximise = tree.value == "maximize"
        return
    condition = checker.condition(tree.parts[0] if tree.kind == "prefer" else tree)
    checker.size(condition)
    if tree.kind == "prefer":
        cost = checker.whole_number(tree.parts[1]) if len(tree.parts) > 1 else 1
        if cost < 0:
            raise Fault.at(tree.parts[1], "a cost cannot be negative")
        program.preferences.append(Statement(label, condition, tree.start, tree.end, cost, line))
    else:
        program.constraints.append(Statement(label, condition, tree.start, tree.end, line=line))


def _check_goal(figure: Node, checker: Checker) -> None:
    if checker.size(figure) > MAX_OBJECTIVE_DIGITS:
        raise Fault.at(figure, f"this could pass the limit of {MAX_OBJECTIVE_DIGITS} digits")
    names = figure.names()
    # Symbols are only ever compared, so any span of more than one value stands in for them.
    domains = (checker.domains[name] for name in names)
    spans = [(-inf, inf) if str in map(type, each) else (min(each), max(each)) for each in domains]
    try:
        compile_range(figure, {name: place for place, name in enumerate(names)})(spans)
    except ArithmeticError:
        cause = "an objective must always have a value: keep 0 out of the range of its divisors"
        raise Fault.at(figure, cause) from None
