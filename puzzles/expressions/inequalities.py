"""Finds linear comparisons that contradict each other, by Fourier-Motzkin elimination.

Filtering finds out about X < Y < X too, but only by trimming a value or two at a time.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise, product
from math import gcd

from puzzles.expressions.functions import difference, linear_form
from puzzles.expressions.syntax import Node
from solver import Variable

# Up to this many values, trimming is quick, and a lesson gets to see it.
WIDE = 2_000
_MOST_ROWS = 300
_MOST_WORK = 30_000
# For each relation: the signs that turn it into "at most 0", and what strictness adds.
_AS_ROWS = {"<": ((1,), 1), "<=": ((1,), 0), ">": ((-1,), 1), ">=": ((-1,), 0), "==": ((1, -1), 0)}

Row = tuple[dict[str, int], int]
"""Weights and a constant, which add up to at most 0."""


def is_wide(variables: Iterable[Variable]) -> bool:
    return any(len(each.values) > WIDE for each in variables)


def contradict(conditions: Iterable[Node], known: Mapping[str, Variable]) -> bool:
    """True only if they cannot all hold. It gives up, with False, on a large system."""
    rows = [row for condition in conditions for row in _rows(condition)]
    for name in dict.fromkeys(name for weights, _ in rows for name in weights):
        if isinstance(values := known[name].values, range):
            rows += [({name: -1}, values[0]), ({name: 1}, -values[-1])]
    work = 0
    while not any(constant > 0 for weights, constant in rows if not weights):
        uses = Counter(name for weights, _ in rows for name in weights)
        work += uses.total()
        if not uses or len(rows) > _MOST_ROWS or work > _MOST_WORK:
            return False
        name = min(uses, key=uses.__getitem__)
        upper, lower = ([r for r in rows if r[0].get(name, 0) * sign > 0] for sign in (1, -1))
        rows = [row for row in rows if name not in row[0]]
        rows += [_without(name, *pair) for pair in product(upper, lower)]
    return True


def _rows(node: Node) -> Iterator[Row]:
    if node.kind == "and":
        for part in node.parts:
            yield from _rows(part)
    elif node.kind == "chain":
        for relation, sides in zip(node.operators, pairwise(node.parts), strict=True):
            if relation in _AS_ROWS and (form := linear_form(difference(*sides))) is not None:
                signs, strict = _AS_ROWS[relation]
                for sign in signs:
                    weights = {name: sign * weight for name, weight in form.weights.items()}
                    yield _tightened(weights, sign * form.constant + strict)


def _without(name: str, upper: Row, lower: Row) -> Row:
    up, down = upper[0][name], -lower[0][name]
    names = upper[0] | lower[0]
    weights = {each: down * upper[0].get(each, 0) + up * lower[0].get(each, 0) for each in names}
    return _tightened(weights, down * upper[1] + up * lower[1])


def _tightened(weights: dict[str, int], constant: int) -> Row:
    """The values are whole numbers, so dividing through may round the constant up."""
    divisor = gcd(*weights.values()) or 1
    return {name: w // divisor for name, w in weights.items() if w}, -(-constant // divisor)
