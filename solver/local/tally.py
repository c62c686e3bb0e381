"""The conflicts of an all-different, counted without looking at pairs of variables."""

from array import array
from collections.abc import Mapping, Sequence
from copy import copy

from solver.constraints import AllDifferent
from solver.constraints.keys import ShiftedKeys


class Scale:
    """An all-different's keys, looked up by variable. They run from 0 to just below `size`."""

    def __init__(self, constraint: AllDifferent, sizes: Sequence[int]) -> None:
        keys, scope = constraint.keys, constraint.scope
        self.shifts: Sequence[int] | Mapping[int, int] | None = None
        self._tables: dict[int, list[int]] = {}
        self._sizes = sizes
        if isinstance(keys, ShiftedKeys):
            in_order = all(place == variable for place, variable in enumerate(scope))
            self.shifts = keys.shifts if in_order else dict(zip(scope, keys.shifts, strict=True))
            pairs = zip(keys.shifts, scope, strict=True)
            self.size = max(shift + sizes[variable] for shift, variable in pairs)
        else:
            self._tables = dict(zip(scope, keys.tables, strict=True))
            self.size = keys.size

    def key(self, variable: int, value: int) -> int:
        if self.shifts is None:
            return self._tables[variable][value]
        return value + self.shifts[variable]

    def pick(self, variable: int, counts: "array[int]") -> "array[int]":
        """Out of a count for each key, a new array of those at this variable's values."""
        if self.shifts is None:
            return array("i", [counts[key] for key in self._tables[variable]])
        shift = self.shifts[variable]
        return counts[shift : shift + self._sizes[variable]]


class Tally:
    """How many variables stand at each key. Each pair at one key is a conflict.

    `holders` has the XOR of the variables at a key, which names the variable when it is alone.
    That is the only time that anyone needs to know, so no list of them is kept.
    """

    def __init__(self, scale: Scale) -> None:
        self.scale = scale
        self.counts = array("i", [0]) * scale.size
        self.holders = array("i", [0]) * scale.size

    def copy(self) -> "Tally":
        twin = copy(self)
        twin.counts, twin.holders = self.counts[:], self.holders[:]
        return twin

    def enter(self, variable: int, value: int) -> tuple[int, int]:
        """Returns how many others are at that key, and the XOR of them."""
        key = self.scale.key(variable, value)
        others = self.counts[key], self.holders[key]
        self.counts[key] += 1
        self.holders[key] ^= variable
        return others

    def leave(self, variable: int, value: int) -> tuple[int, int]:
        """Returns how many others stay at that key, and the XOR of them."""
        key = self.scale.key(variable, value)
        self.counts[key] -= 1
        self.holders[key] ^= variable
        return self.counts[key], self.holders[key]

    def at(self, variable: int, value: int) -> int:
        return self.counts[self.scale.key(variable, value)]

    def clashes(self, variable: int, current: int) -> "array[int]":
        """For each value, how many other variables it would clash with."""
        row = self.scale.pick(variable, self.counts)
        if current >= 0:
            row[current] -= 1
        return row
