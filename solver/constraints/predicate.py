"""A constraint given as a function."""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress, product, starmap
from math import prod

from solver.constraints import base
from solver.constraints.base import Change, Constraint
from solver.domains import bitset, members
from solver.variable import Variable

# Past this many combinations, `auto` does better to branch than to try them all.
QUICK_LIMIT = 150


class Predicate(Constraint):
    """`test`, called with the variables' values in order, returns true.

    It may be called with any of their values, and its answers may be remembered.
    """

    def __init__(
        self, variables: Iterable[Variable], test: Callable[..., object], label: str = ""
    ) -> None:
        super().__init__(variables, label)
        self._test = test
        pairs = prod([len(each.values) for each in self.variables[:2]])
        self._tabled = len(self.scope) == 2 and pairs <= base.ENUMERATION_LIMIT
        self._partners: dict[int, int] = {}
        """If `_tabled`: for values of the first variable, those of the second that go with it."""

    def holds(self, assignment: Sequence[int]) -> bool:
        return bool(self._test(*[each.values[assignment[each.index]] for each in self.variables]))

    def _fitting(self, last: int, assignment: Sequence[int], domains: Sequence[int]) -> int:
        own = [domains[last] if each == last else 1 << assignment[each] for each in self.scope]
        return self._supported(own)[self.scope.index(last)]

    def filter(self, domains: Sequence[int]) -> list[Change]:
        return self._narrow(domains, base.ENUMERATION_LIMIT)

    def propagate(self, domains: Sequence[int]) -> list[Change]:
        return self._narrow(domains, base.ENUMERATION_LIMIT if self._tabled else QUICK_LIMIT)

    def _narrow(self, domains: Sequence[int], limit: int) -> list[Change]:
        kept = self._reduce([domains[each] for each in self.scope], limit)
        if not all(kept):
            return self._failure(domains)
        return self._changes(domains, zip(self.scope, kept, strict=True))

    def _reduce(self, own: list[int], limit: int) -> list[int]:
        """The scope's domains, made arc consistent if that takes no more than `limit` tests."""
        return self._supported(own) if self._affordable(own, limit) else own

    @staticmethod
    def _affordable(own: list[int], limit: int) -> bool:
        sizes = [domain.bit_count() for domain in own]
        return prod(sizes) <= max(limit, *sizes)

    def _supported(self, own: list[int]) -> list[int]:
        if self._tabled:
            return self._supported_pairs(*own)
        indices = [list(members(domain)) for domain in own]
        values = [
            [each.values[index] for index in listed]
            for each, listed in zip(self.variables, indices, strict=True)
        ]
        rows = compress(product(*indices), starmap(self._test, product(*values)))
        return [bitset(set(column)) for column in zip(*rows, strict=True)] or [0] * len(own)

    def _supported_pairs(self, firsts: int, seconds: int) -> list[int]:
        kept = reached = 0
        for value in members(firsts):
            if (partners := self._partners.get(value)) is None:
                first, second = self.variables
                held, others = first.values[value], enumerate(second.values)
                partners = bitset(index for index, other in others if self._test(held, other))
                self._partners[value] = partners
            if partners & seconds:
                kept |= 1 << value
                reached |= partners
        return [kept, reached & seconds]
