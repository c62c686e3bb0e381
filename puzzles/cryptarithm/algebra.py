"""Rewrites the relations between words as relations between letters."""

from puzzles.cryptarithm.puzzle import symbols_of
from puzzles.expressions.syntax import Node


def number(value: int) -> Node:
    return Node("number", value=value)


def times(*factors: Node) -> Node:
    return Node("product", factors, operators=("*",) * len(factors))


def in_letters(node: Node, base: int, places: int | None = None) -> Node:
    """Each word becomes the sum of its letters' place values, or of just its last few.

    An exponent is always kept whole, since its first digits matter to a power's last.
    """
    if node.kind == "power":
        parts = in_letters(node.parts[0], base, places), in_letters(node.parts[1], base)
        return node._replace(parts=parts)
    if node.kind != "name":
        return node._replace(parts=tuple(in_letters(part, base, places) for part in node.parts))
    terms = tuple(
        times(number(base**place), number(int(s)) if s.isdecimal() else Node("name", value=s))
        for place, s in enumerate(symbols_of(node.value)[::-1][:places])
    )
    return Node("sum", terms, operators=("+",) * len(terms))


def without_division(equation: Node) -> tuple[Node, list[Node]]:
    """The equation with each side multiplied by the other's divisors, and that none of them is 0.

    Together they say the same as it does, in whole numbers, which are far quicker than fractions.
    """
    (left, left_divisors), (right, right_divisors) = map(_split, equation.parts)
    divisors = left_divisors + right_divisors
    sides = times(left, *right_divisors), times(right, *left_divisors)
    provisos = [Node("chain", (divisor, number(0)), operators=("!=",)) for divisor in divisors]
    return equation._replace(parts=sides) if divisors else equation, provisos


def _split(side: Node) -> tuple[Node, list[Node]]:
    if side.kind != "product":
        return side, []
    factors = list(zip(side.operators, side.parts, strict=True))
    above = times(*[part for sign, part in factors if sign == "*"])
    return above, [part for sign, part in factors if sign == "/"]
