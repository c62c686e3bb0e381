"""The connected components of a model, and which of them are trees."""

from typing import NamedTuple

from solver.model import Model
from solver.monitor import Monitor


class Branch(NamedTuple):
    """The constraints on one set of variables, reached from `parent` on the way from the root."""

    parent: int
    children: tuple[int, ...]
    constraints: list[int]


class Part(NamedTuple):
    """A component. Its variables and branches are in breadth-first order from its first variable.

    It is a tree if no cycle runs through its variables and constraints. Constraints on the same
    variables count as one; a larger all-different is a clique, and an objective needs search.
    """

    variables: list[int]
    branches: list[Branch]
    tree: bool


def components(model: Model, monitor: Monitor) -> list[Part]:
    groups: dict[frozenset[int], list[int]] = {}
    for index, constraint in enumerate(model.constraints):
        monitor.poll()
        groups.setdefault(frozenset(constraint.scope), []).append(index)
    scopes_on: list[list[frozenset[int]]] = [[] for _ in model.variables]
    for scope in groups:
        for variable in scope:
            scopes_on[variable].append(scope)

    parts, seen = [], set()
    for root in range(len(model.variables)):
        if root in seen:
            continue
        seen.add(root)
        variables, branches, tree = [root], [], True
        for parent in variables:
            monitor.poll()
            for scope in scopes_on[parent]:
                if indices := groups.pop(scope, None):
                    children = tuple(sorted(scope - seen))
                    tree &= len(children) == len(scope) - 1 and _simple(model, indices)
                    seen.update(children)
                    variables.extend(children)
                    if children:
                        branches.append(Branch(parent, children, indices))
        parts.append(Part(variables, branches, tree))
    return parts


def _simple(model: Model, indices: list[int]) -> bool:
    constraints = [model.constraints[index] for index in indices]
    return not any(
        each is model.objective or (each.pairwise and len(each.scope) > 2) for each in constraints
    )
