"""What an expression means, as plainly as it can be said. The rules checks rest on this."""

import operator
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from puzzles.expressions.syntax import Node

_OPERATORS: dict[str, Any] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": Fraction,
    "%": operator.mod,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


def evaluate(node: Node, values: Mapping[str, Any]) -> Any:
    """Exact arithmetic. With no value, as for 1 / 0, it raises `ArithmeticError`.

    A comparison of something that has no value is false.
    """
    try:
        return _evaluate(node, values)
    except ArithmeticError:
        if node.kind in ("chain", "in") or (node.kind, node.value) == ("call", "alldifferent"):
            return False
        raise


def _evaluate(node: Node, values: Mapping[str, Any]) -> Any:
    if node.kind == "name":
        return values[node.value]
    parts = [evaluate(part, values) for part in node.parts]
    match node.kind:
        case "sum" | "product":
            result = 0 if node.kind == "sum" else 1
            for sign, part in zip(node.operators, parts, strict=True):
                result = _OPERATORS[sign](result, part)
            return result
        case "power":
            if parts[1] != int(parts[1]):
                raise ArithmeticError("the exponent is not whole")
            return Fraction(parts[0]) ** int(parts[1])
        case "chain":
            links = zip(node.operators, pairwise(parts), strict=True)
            return all(_OPERATORS[relation](*pair) for relation, pair in links)
        case "and" | "or" | "not":
            return {"and": all(parts), "or": any(parts), "not": not parts[0]}[node.kind]
        case "call":
            return _call(node.value, parts)
        case "in":
            return parts[0] in node.value
        case "tuple":
            return tuple(parts)
    return node.value


def _call(function: str, arguments: list[Any]) -> Any:
    if function == "alldifferent":
        return len(set(arguments)) == len(arguments)
    if function == "abs":
        return abs(arguments[0])
    return min(arguments) if function == "min" else max(arguments)
