"""Puts the values of several variables on one scale, so that their domains can be compared.

A key is a place on that scale: two values have the same key when they are equal after adding
their variables' offsets. A position is a variable's place in the constraint.
"""

from collections.abc import Hashable, Sequence

from solver.domains import UNASSIGNED, bitset, members
from solver.variable import Variable


class ShiftedKeys:
    """Each key is the value's index plus a shift, so a whole domain moves in one operation."""

    def __init__(self, shifts: Sequence[int]) -> None:
        self.shifts = shifts
        self.aligned = not any(shifts)

    def key(self, position: int, value: int) -> int:
        return value + self.shifts[position]

    def value(self, position: int, key: int) -> int:
        """The value with this key. It is negative or past the last value if there is none."""
        return key - self.shifts[position]

    def spread(self, position: int, domain: int) -> int:
        """A domain as a bitset of keys."""
        return domain << self.shifts[position]

    def gather(self, position: int, keys: int) -> int:
        """The inverse of `spread`."""
        return keys >> self.shifts[position]


class MappedKeys:
    """Keys by look-up, for variables whose values have nothing regular in common."""

    aligned = False

    def __init__(self, variables: Sequence[Variable], offsets: Sequence[int]) -> None:
        scale: dict[Hashable, int] = {}
        self.tables = [
            [scale.setdefault(v + offset if offset else v, len(scale)) for v in variable.values]
            for variable, offset in zip(variables, offsets, strict=True)
        ]
        self.size = len(scale)
        self._values = [{key: value for value, key in enumerate(keys)} for keys in self.tables]

    def key(self, position: int, value: int) -> int:
        return self.tables[position][value]

    def value(self, position: int, key: int) -> int:
        return self._values[position].get(key, UNASSIGNED)

    def spread(self, position: int, domain: int) -> int:
        return bitset(self.tables[position][value] for value in members(domain))

    def gather(self, position: int, keys: int) -> int:
        return bitset(self._values[position][key] for key in members(keys))


def make_keys(
    variables: Sequence[Variable], offsets: Sequence[int] | None
) -> ShiftedKeys | MappedKeys:
    """The cheapest scale that fits these variables."""
    first = variables[0].values
    if offsets is None:
        offsets = [0] * len(variables)
        if all(each.values is first or each.values == first for each in variables):
            return ShiftedKeys(offsets)
    if isinstance(offsets, range) and len(offsets) == len(variables) and _counts_up(first):
        # Evenly spaced offsets on shared values need no list, however many variables there are.
        least = min(offsets[0], offsets[-1])
        if abs(offsets.step) <= len(first) and all(each.values is first for each in variables):
            return ShiftedKeys(range(offsets.start - least, offsets.stop - least, offsets.step))
    starts = [
        each.values.start + offset
        for each, offset in zip(variables, offsets, strict=True)
        if isinstance(each.values, range) and each.values.step == 1
    ]
    if len(starts) == len(variables):
        least = min(starts)
        # Ranges that lie far apart would make bitsets of mostly zeros.
        if max(starts) - least <= 1024 + sum(len(each.values) for each in variables):
            return ShiftedKeys([start - least for start in starts])
    return MappedKeys(variables, offsets)


def _counts_up(values: Sequence[object]) -> bool:
    return isinstance(values, range) and values.step == 1
