"""Turns a model into one whose constraints are all unary or binary."""

from collections.abc import Callable
from typing import Any

from solver.consistency.store import Store
from solver.constraints import Predicate
from solver.constraints.base import Constraint
from solver.model import Model
from solver.monitor import Monitor
from solver.result import GaveUp
from solver.structure.join import TooLarge, join

MAX_TUPLES = 200_000
"""For all the auxiliary variables together."""


def larger_constraints(model: Model) -> list[Constraint]:
    """Those that become auxiliary variables, in the order of those variables."""
    return [
        each for each in model.constraints if len(each.scope) > 2 and each is not model.objective
    ]


def binarise(model: Model, monitor: Monitor) -> Model:
    """Each larger constraint becomes a variable over the tuples that it allows.

    The model's own variables come first, so solutions correspond one to one by dropping the
    rest. Tuples that break a unary constraint are left out. An objective is kept as it is.
    """
    binary, store, room = Model(), Store(model, monitor), MAX_TUPLES
    binary.variables, binary.refutation = list(model.variables), model.refutation
    possible = store.apply_unary()
    taken = {variable.name for variable in model.variables}
    larger = dict.fromkeys(larger_constraints(model))
    for constraint in model.constraints:
        if constraint not in larger:
            binary.add(constraint)
            continue
        allowed = join(constraint.scope, [constraint], store.domains, monitor, limit=room)
        try:
            rows = list(allowed) if possible else []
        except TooLarge:
            limit = f"the limit of {MAX_TUPLES:,} tuples"
            raise GaveUp(f"the auxiliary variables pass {limit} at {constraint.label}") from None
        room -= len(rows)
        values, labels = [], []
        for row in rows:
            monitor.poll()
            pairs = list(zip(constraint.variables, row, strict=True))
            values.append(tuple([each.values[value] for each, value in pairs]))
            labels.append(f"({','.join([each.label(value) for each, value in pairs])})")
        name = f"U{len(binary.variables) - len(model.variables) + 1}"
        while name in taken:
            name += "′"
        auxiliary = binary.add_variable(name, values, labels)
        for place, each in enumerate(constraint.variables):
            label = f"{name}[{place + 1}] = {each.name}"
            binary.add(Predicate((auxiliary, each), _agrees_at(place), label))
    return binary


def _agrees_at(place: int) -> Callable[[tuple[Any, ...], Any], object]:
    return lambda row, value: row[place] == value
