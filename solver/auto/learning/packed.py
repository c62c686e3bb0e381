"""The layout that is quickest to search: only the literals that are left have slots."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from solver.auto.learning.layout import Layout, Quota, needs_quota
from solver.constraints.all_different import AllDifferent
from solver.domains import members
from solver.model import Model
from solver.monitor import Monitor

# Each literal has a few masks as wide as the whole layout. This keeps them all to about 100 MB.
_MOST_BITS = 200_000_000


def fits(model: Model, domains: Sequence[int]) -> bool:
    """Whether some variable has a choice left, and the layout would be small enough to pay."""
    sizes = [domain.bit_count() + 1 if domain & (domain - 1) else 0 for domain in domains]
    width = literals = sum(sizes)
    for constraint in model.constraints:
        if len(constraint.scope) > 2:
            width += sum(map(sizes.__getitem__, constraint.scope))
    return 0 < literals * width <= _MOST_BITS


class Packed(Layout):
    """The domains must have been propagated: variables with one value are left out."""

    def __init__(self, model: Model, domains: Sequence[int], monitor: Monitor) -> None:
        super().__init__()
        self._literals: list[dict[int, int]] = [{}] * len(domains)
        """For each variable, the literal of each value."""
        self._lay_out_variables(domains)
        self._slots = list(self.bit)
        self._neighbours: dict[int, list[int]] = defaultdict(list)
        """Those by plain ≠, which are too many to be worth a mask before it is needed."""
        exclusive = [list(self._literals[variable].values()) for variable in self.field_of]
        for index, constraint in enumerate(model.constraints):
            if len(constraint.scope) == 2 and constraint.only_differs:
                first, second = constraint.scope
                self._neighbours[first].append(second)
                self._neighbours[second].append(first)
            elif isinstance(constraint, AllDifferent):
                monitor.poll()
                exclusive += self._lay_out_values(index, constraint)
        self.first_alive = self.ones
        self._rivals = self._slots_of_rivals(exclusive, monitor)

    def literal(self, variable: int, value: int) -> int:
        return self._literals[variable].get(value, 0)

    def slots(self, literal: int) -> int:
        return self._slots[literal]

    def rivals(self, literal: int) -> int:
        rivals, value = self._rivals[literal], self.value_of[literal]
        for other in self._neighbours.get(self.variable_of[literal], ()):
            rivals |= self._slots[self._literals[other].get(value, 0)]
        return rivals

    def _lay_out_variables(self, domains: Sequence[int]) -> None:
        for variable, domain in enumerate(domains):
            if domain & (domain - 1):
                first, values = len(self.value_of), list(members(domain))
                self.field_of[variable] = field = first + len(values)
                self._literals[variable] = dict(zip(values, range(first, field), strict=True))
                self.held[field] = (1 << (field - 1)) - (1 << (first - 1))
                self.value_of += (*values, -1)
                self.variable_of += [variable] * (len(values) + 1)
                self.first_open |= 1 << (field - 1)
        self.ones = self.all_literals = sum(self.held.values())
        self.bit += [1 << place for place in range(len(self.variable_of) - 1)]

    def _lay_out_values(self, index: int, constraint: AllDifferent) -> Iterable[list[int]]:
        """Returns the literals that share each value, whether or not they make a field."""
        by_key: dict[int, list[int]] = defaultdict(list)
        for position, variable in enumerate(constraint.scope):
            if constraint.only_differs:
                for value, literal in self._literals[variable].items():
                    by_key[value].append(literal)
            else:
                for value, literal in self._literals[variable].items():
                    by_key[constraint.keys.key(position, value)].append(literal)
        values, variables = len(by_key), len(self.field_of.keys() & constraint.scope)
        if values == variables:
            self.first_open |= self._add_fields(index, by_key.values())
        elif needs_quota(variables, values):
            self.quotas.append(Quota(index, self._add_fields(index, by_key.values()), variables))
        return by_key.values()

    def _add_fields(self, index: int, fields: Iterable[list[int]]) -> int:
        """Returns their guards."""
        slots, bit, guards = self._slots, self.bit, 0
        first = slot = 1 << (self.ones.bit_length() + 1)
        for literals in fields:
            held = 0
            for literal in literals:
                slots[literal] |= slot
                held |= bit[literal]
                slot <<= 1
            field = slot.bit_length()
            self.held[field], self.constraint_of[field] = held, index
            guards |= slot
            slot <<= 1
        self.ones |= (slot - first) ^ guards
        return guards

    def _slots_of_rivals(self, exclusive: list[list[int]], monitor: Monitor) -> list[int]:
        slots, rivals = self._slots, [0] * len(self._slots)
        for number, literals in enumerate(exclusive):
            if not number & 255:
                monitor.poll()
            together = 0
            for literal in literals:
                together |= slots[literal]
            for literal in literals:
                rivals[literal] |= together
        return rivals
