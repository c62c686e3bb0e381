"""One column of a table, as bitsets of rows. Constraints on the same table share their columns."""

from collections.abc import Sequence
from functools import lru_cache

from solver.domains import full, members

# How many bits of remembered answers each column may hold.
_MEMORY = 2**22


@lru_cache(maxsize=8192)
def _with_bits(values: int) -> tuple[tuple[int, int], ...]:
    return tuple([(value, 1 << value) for value in members(values)])


class Column:
    """`rows_with[value]` is the bitset of the rows that have this value here."""

    def __init__(self, rows_with: Sequence[int]) -> None:
        self.rows_with = rows_with
        self.every_value = full(len(rows_with))
        self._every_row = self._union(self.every_value)
        self._known: dict[int, int] = {}
        self._room = _MEMORY // (self._every_row.bit_length() + 1024) + 1

    def rows(self, values: int) -> int:
        """The rows that have any of these values."""
        rows = self._known.get(values)
        if rows is None:
            if 2 * values.bit_count() > len(self.rows_with):
                rows = self._every_row ^ self._union(self.every_value ^ values)
            else:
                rows = self._union(values)
            if len(self._known) >= self._room:
                self._known.clear()
            self._known[values] = rows
        return rows

    def values(self, rows: int, among: int) -> int:
        """Those of the values `among` that some of these rows have."""
        rows_with = self.rows_with
        if among.bit_length() > 64:
            return sum([1 << value for value in members(among) if rows & rows_with[value]])
        for value, bit in _with_bits(among):
            if not rows & rows_with[value]:
                among ^= bit
        return among

    def _union(self, values: int) -> int:
        rows = 0
        for value in members(values):
            rows |= self.rows_with[value]
        return rows
