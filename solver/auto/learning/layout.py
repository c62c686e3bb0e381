"""A model of ≠ and all-different constraints, laid out as the bits of one integer.

literal  a variable with one of its values, numbered from 1
field    literals of which exactly one is true: a variable's, or those that share a value in an
         all-different with no value to spare. It is a run of bits, and goes by its guard's number.
slot     a literal's bit in one field. The variables' fields come first, so the first slot of
         literal n is bit n - 1, and a set of literals is a short integer.
guard    the bit above a field, which catches the carry when all fields are summed at once
"""

from typing import NamedTuple


class Quota(NamedTuple):
    """An all-different with values to spare. Each has a field, and `needed` must stay filled.

    These fields are never open, as any one of them may go without a true literal.
    """

    constraint: int
    guards: int
    needed: int


def needs_quota(variables: int, values: int) -> bool:
    """Learning is slow to find that pigeons outnumber their holes, unless there are very few."""
    return values < variables or variables > 4


class Layout:
    """What does not change in a search. Each subclass places the slots in its own way."""

    def __init__(self) -> None:
        self.ones = 0
        """The bits of all fields."""
        self.all_literals = 0
        """The bits of the variables' fields."""
        self.first_alive = 0
        """The slots of the literals that the domains allow."""
        self.first_open = 0
        """The guards of the fields that need a true literal."""
        self.bit = [0]
        """Each literal's first slot."""
        self.variable_of = [-1]
        self.value_of = [-1]
        self.field_of: dict[int, int] = {}
        """For each variable laid out. Any other has one value, which has left its peers."""
        self.constraint_of: dict[int, int] = {}
        """For each field of a value."""
        self.held: dict[int, int] = {}
        """Each field's literals."""
        self.quotas: list[Quota] = []

    def literal(self, variable: int, value: int) -> int:
        """0 if there is none."""
        raise NotImplementedError

    def slots(self, literal: int) -> int:
        raise NotImplementedError

    def rivals(self, literal: int) -> int:
        """Its own slots, and those of the literals that cannot be true with it."""
        raise NotImplementedError

    def of_variable(self, variable: int) -> int:
        """Its literals."""
        return self.held[self.field_of[variable]]

    def siblings(self, literal: int) -> int:
        """The other literals of its variable. It is true just when they are all dead."""
        return self.of_variable(self.variable_of[literal]) ^ self.bit[literal]
