"""The join of constraints: every combination of values that they all allow."""

from collections.abc import Collection, Iterator, Sequence
from math import inf

from solver.constraints.base import Constraint
from solver.domains import UNASSIGNED, bitset, members
from solver.monitor import Monitor

Row = tuple[int, ...]
Relation = tuple[Sequence[int], Collection[Row]]
"""Variables, and the rows that they may take."""


class TooLarge(Exception):
    """A join, or the part of it over its first few columns, has more rows than its limit."""


def join(
    scope: Sequence[int],
    constraints: Sequence[Constraint],
    domains: list[int],
    monitor: Monitor,
    tables: Sequence[Relation] = (),
    limit: float = inf,
) -> Iterator[Row]:
    """The rows over `scope`, in order, built a column at a time so that few are built in vain."""
    assignment = [UNASSIGNED] * (max(scope) + 1)
    on = [[each for each in constraints if variable in each.scope] for variable in scope]
    indices = [_index(table, scope, monitor) for table in tables]

    def candidates(column: int) -> Iterator[int]:
        variable = scope[column]
        values = domains[variable]
        for index in indices:
            if variable in index:
                earlier, following = index[variable]
                values &= following.get(tuple([assignment[each] for each in earlier]), 0)
        checked = []
        for constraint in on[column]:
            if _filters_well(constraint):
                values &= _filtered(constraint, variable, assignment, domains)
            else:
                checked.append(constraint)
        for value in members(values):
            monitor.poll()
            monitor.stats.checks += len(checked)
            assignment[variable] = value
            if all(each.culprits(variable, assignment) is None for each in checked):
                yield value
        assignment[variable] = UNASSIGNED

    stack, built = [candidates(0)], [0] * len(scope)
    while stack:
        if next(stack[-1], None) is None:
            stack.pop()
            continue
        built[len(stack) - 1] += 1
        if built[len(stack) - 1] > limit:
            raise TooLarge
        if len(stack) < len(scope):
            stack.append(candidates(len(stack)))
        else:
            yield tuple([assignment[variable] for variable in scope])


def supported(
    variable: int, constraints: Sequence[Constraint], domains: list[int], monitor: Monitor
) -> int:
    """The variable's values that are in some row of the constraints' join."""
    scope = list(dict.fromkeys([variable, *(v for each in constraints for v in each.scope)]))
    domain, kept = domains[variable], []
    try:
        for value in members(domain):
            domains[variable] = 1 << value
            if next(join(scope, constraints, domains, monitor), None) is not None:
                kept.append(value)
    finally:
        domains[variable] = domain
    return bitset(kept)


def _filters_well(constraint: Constraint) -> bool:
    """Whether filtering can rule out a partial row, where checking must wait for a whole one."""
    return len(constraint.scope) > 2 and not constraint.pairwise


def _filtered(
    constraint: Constraint, variable: int, assignment: Sequence[int], domains: list[int]
) -> int:
    fixed = [(each, domains[each]) for each in constraint.scope if assignment[each] != UNASSIGNED]
    for each, _ in fixed:
        domains[each] = 1 << assignment[each]
    changes = dict(constraint.filter(domains))
    for each, domain in fixed:
        domains[each] = domain
    return changes.get(variable, -1) if all(changes.values()) else 0


def _index(
    table: Relation, scope: Sequence[int], monitor: Monitor
) -> dict[int, tuple[list[int], dict[Row, int]]]:
    """For each variable: those before it in `scope`, and its values that can follow theirs."""
    variables, rows = table
    places = sorted(range(len(variables)), key=lambda place: scope.index(variables[place]))
    following: list[dict[Row, int]] = [{} for _ in places]
    for row in rows:
        monitor.poll()
        ordered = tuple([row[place] for place in places])
        for column, values in enumerate(following):
            values[ordered[:column]] = values.get(ordered[:column], 0) | 1 << ordered[column]
    names = [variables[place] for place in places]
    return {name: (names[:column], following[column]) for column, name in enumerate(names)}
