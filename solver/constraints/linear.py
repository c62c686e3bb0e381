"""A weighted sum of integer variables, compared with a constant."""

import operator
from collections.abc import Callable, Iterable, Sequence

from solver.constraints.base import Change, Constraint
from solver.domains import bitset, members
from solver.variable import Variable

_RELATIONS: dict[str, Callable[[int, int], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}
# An equation is filtered exactly while (values left) × (width of the sum) stays under this.
EXACT_LIMIT = 20_000_000

Terms = dict[int, int]
"""For one variable: each value left, and what it adds to the sum."""


class Linear(Constraint):
    """`sum(coefficient * variable) <relation> constant`. A repeated variable's terms add up."""

    def __init__(
        self, terms: Iterable[tuple[int, Variable]], relation: str, constant: int, label: str = ""
    ) -> None:
        if relation not in _RELATIONS:
            raise ValueError(f"relation must be one of {' '.join(_RELATIONS)}, not {relation!r}")
        merged: dict[Variable, int] = {}
        for coefficient, variable in terms:
            merged[variable] = merged.get(variable, 0) + coefficient
        super().__init__(merged, label)
        self.coefficients = tuple(merged.values())
        self.relation = relation
        self.constant = constant

    def _describe(self) -> str:
        text = " ".join(
            f"{'−' if weight < 0 else '+'} {'' if abs(weight) == 1 else abs(weight)}{each.name}"
            for weight, each in zip(self.coefficients, self.variables, strict=True)
        )
        sign = {"==": "=", "!=": "≠", "<=": "≤", ">=": "≥"}.get(self.relation, self.relation)
        return f"{text.removeprefix('+ ')} {sign} {self.constant}"

    def holds(self, assignment: Sequence[int]) -> bool:
        total = 0
        for weight, each in zip(self.coefficients, self.variables, strict=True):
            total += weight * each.values[assignment[each.index]]
        return _RELATIONS[self.relation](total, self.constant)

    def filter(self, domains: Sequence[int]) -> list[Change]:
        terms = [
            {value: weight * each.values[value] for value in members(domains[each.index])}
            for weight, each in zip(self.coefficients, self.variables, strict=True)
        ]
        if self.relation == "==":
            kept = _equal(terms, self.constant)
        elif self.relation == "!=":
            kept = _unequal(terms, self.constant)
        else:
            kept = _bounded(terms, _RELATIONS[self.relation], self.constant)
        if not all(kept):
            return self._failure(domains)
        return self._changes(domains, zip(self.scope, map(bitset, kept), strict=True))


def _bounded(terms: list[Terms], compare: Callable[[int, int], bool], constant: int) -> list[Terms]:
    """A value stays if the inequality holds with every other term at its most helpful."""
    most_helpful = min if compare(0, 1) else max
    best = [most_helpful(term.values()) for term in terms]
    total = sum(best)
    return [
        {value: adds for value, adds in term.items() if compare(total - own + adds, constant)}
        for term, own in zip(terms, best, strict=True)
    ]


def _unequal(terms: list[Terms], constant: int) -> list[Terms]:
    """A value can go only when every other term is settled."""
    varying = [place for place, term in enumerate(terms) if len(set(term.values())) > 1]
    if len(varying) > 1:
        return terms
    place = varying[0] if varying else 0
    rest = sum(min(term.values()) for other, term in enumerate(terms) if other != place)
    kept = {value: adds for value, adds in terms[place].items() if rest + adds != constant}
    return [*terms[:place], kept, *terms[place + 1 :]]


def _equal(terms: list[Terms], constant: int) -> list[Terms]:
    """Tighten the bounds until they rest, or until the sum is narrow enough to filter exactly."""
    while all(terms):
        size = sum(map(len, terms))
        if size * sum(max(term.values()) - min(term.values()) for term in terms) <= EXACT_LIMIT:
            return _subset_sums(terms, constant)
        terms = _bounded(terms, operator.le, constant)
        if all(terms):
            terms = _bounded(terms, operator.ge, constant)
        if sum(map(len, terms)) == size:
            break
    return terms


def _subset_sums(terms: list[Terms], constant: int) -> list[Terms]:
    """Exact filtering. Sets of partial sums are bitsets, so adding a term is a shift."""
    least = [min(term.values()) for term in terms]
    reachable = [1]
    for term, base in zip(terms, least, strict=True):
        sums = 0
        for adds in term.values():
            sums |= reachable[-1] << adds - base
        reachable.append(sums)
    target = constant - sum(least)
    if target < 0 or not reachable.pop() >> target & 1:
        return [{}]
    wanted, kept = 1 << target, []
    for term, base in zip(reversed(terms), reversed(least), strict=True):
        before, earlier, supported = reachable.pop(), 0, {}
        for value, adds in term.items():
            if leads_there := wanted >> adds - base & before:
                earlier |= leads_there
                supported[value] = adds
        wanted = earlier
        kept.append(supported)
    return kept[::-1]
