"""The layout that is quickest to build, for small models whose variables share their values.

The variables' fields all have one width. After them comes a plane for each value, and all planes
look alike: a field for each constraint, with a slot for each of its variables. So any mask for a
literal is a mask for its variable, shifted, and nothing has to be built literal by literal.
"""

from collections.abc import Sequence
from functools import lru_cache

from solver.auto.learning.layout import Layout, Quota, needs_quota
from solver.model import Model

_Field = tuple[int, int, int, int]
"""A constraint's index, its guard in a plane, its variables' firsts, and their values."""


@lru_cache(maxsize=32)
def _numbering(variables: int, stride: int) -> tuple[list[int], list[int], list[int]]:
    places = range(variables * stride)
    return (
        [0, *[1 << place for place in places]],
        [-1, *[place // stride for place in places]],
        [-1, *[place % stride for place in places]],
    )


class Planes(Layout):
    """Every constraint on two or more variables must be one that `only_differs`."""

    def __init__(self, model: Model, domains: Sequence[int]) -> None:
        super().__init__()
        self._values = max(domains).bit_length()
        self._stride = stride = self._values + 1
        self._base = len(domains) * stride
        self.bit, self.variable_of, self.value_of = _numbering(len(domains), stride)
        self._firsts = self.bit[1::stride]
        """Each variable's literal of value 0."""
        self._column = [0] * len(domains)
        """Each variable's slots in a plane."""
        self._peer_firsts, self._peer_columns = list(self._column), list(self._column)
        self._own_slots = list(self._column)
        self._lay_out_variables(domains)
        fields = self._lay_out_plane(model, domains)
        self._repeat_plane(fields, domains)

    def _lay_out_variables(self, domains: Sequence[int]) -> None:
        firsts, values, stride = self._firsts, self._values, self._stride
        self.field_of = dict(enumerate(range(stride, self._base + 1, stride)))
        literals = list(map(int.__mul__, firsts, domains))
        self.held = dict(zip(self.field_of.values(), literals, strict=True))
        self.first_alive, everyone = sum(literals), sum(firsts)
        self.first_open = everyone << values
        self.ones = self.all_literals = self.first_open - everyone

    def _lay_out_plane(self, model: Model, domains: Sequence[int]) -> list[_Field]:
        """Returns the constraints that need fields."""
        column, firsts, scopes, fields, slot = self._column, self._firsts, [], [], 1
        for index, constraint in enumerate(model.constraints):
            if len(scope := constraint.scope) > 1:
                values = together = 0
                for variable in scope:
                    column[variable] |= slot
                    values |= domains[variable]
                    together |= firsts[variable]
                    slot <<= 1
                scopes.append((scope, together))
                if (count := values.bit_count()) == len(scope):
                    fields.append((index, slot, together, values))
                elif needs_quota(len(scope), count):
                    fields.append((index, slot, together, values))
                    self.quotas.append(Quota(index, slot, len(scope)))
                slot <<= 1
        self._width = slot.bit_length() - 1
        peer_firsts, peer_columns = self._peer_firsts, self._peer_columns
        for scope, together in scopes:
            columns = 0
            for variable in scope:
                columns |= column[variable]
            for variable in scope:
                peer_firsts[variable] |= together
                peer_columns[variable] |= columns
        return fields

    def _repeat_plane(self, fields: list[_Field], domains: Sequence[int]) -> None:
        held, constraint_of, self._every_plane = self.held, self.constraint_of, 0
        columns = list(zip(self._column, domains, strict=True))
        for value in range(self._values):
            shift, bit, alive, guards = self._base + value * self._width, 1 << value, 0, 0
            for column, domain in columns:
                if domain & bit:
                    alive |= column
            for index, guard, together, values in fields:
                if values & bit:
                    field = guard.bit_length() + shift
                    held[field], constraint_of[field] = together << value, index
                    guards |= guard
            self.first_alive |= alive << shift
            self.first_open |= guards << shift
            self._every_plane |= 1 << shift
        self.ones |= sum(self._column) * self._every_plane
        for place, quota in enumerate(self.quotas):
            guards = quota.guards * self._every_plane & self.first_open
            self.quotas[place] = quota._replace(guards=guards)
            self.first_open ^= guards

    def literal(self, variable: int, value: int) -> int:
        return variable * self._stride + value + 1 if value < self._values else 0

    def slots(self, literal: int) -> int:
        shift = self._base + self.value_of[literal] * self._width
        return self._column[self.variable_of[literal]] << shift | self.bit[literal]

    def rivals(self, literal: int) -> int:
        variable, value = self.variable_of[literal], self.value_of[literal]
        if not (own := self._own_slots[variable]):
            own = self._column[variable] * self._every_plane | self.of_variable(variable)
            self._own_slots[variable] = own
        shift = self._base + value * self._width
        return own | self._peer_firsts[variable] << value | self._peer_columns[variable] << shift
