"""A predicate on numbers that can also rule out whole ranges of them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Any

from solver.constraints.predicate import Predicate
from solver.domains import bitset, members
from solver.variable import Variable

Span = tuple[Any, Any]
SpanTest = Callable[[Sequence[Span]], object]


class BoundedPredicate(Predicate):
    """`possible` is given each variable's least and greatest value, and is false only if `test`
    fails everywhere between them.

    While there are too many combinations to try, values are shaved off the ends of each domain.
    Bounds can creep a value at a time, and a call cannot be interrupted. So on wide domains, give
    `most_trials`: a call then stops shaving once it has asked `possible` that often.
    """

    def __init__(
        self,
        variables: Iterable[Variable],
        test: Callable[..., object],
        possible: SpanTest,
        label: str = "",
        most_trials: int | None = None,
    ) -> None:
        super().__init__(variables, test, label)
        self._possible = possible
        self._most_trials = most_trials
        self.settles = most_trials is None

    def _reduce(self, own: list[int], limit: int) -> list[int]:
        if self._affordable(own, limit):
            return self._supported(own)
        ordered = [
            sorted([(each.values[index], index) for index in members(domain)])
            for each, domain in zip(self.variables, own, strict=True)
        ]
        spans = [(pairs[0][0], pairs[-1][0]) for pairs in ordered]
        possible = self._within_budget()
        if not possible(spans):
            return [0]
        shaved = True
        while shaved:
            shaved = False
            for position, pairs in enumerate(ordered):
                size = len(pairs)
                for _ in range(2 if size > 1 else 0):
                    pairs.reverse()
                    _shave(pairs, position, spans, possible)
                if not pairs:
                    return [0]
                spans[position] = pairs[0][0], pairs[-1][0]
                shaved = shaved or len(pairs) < size
        kept = [bitset([index for _, index in pairs]) for pairs in ordered]
        return super()._reduce(kept, limit)

    def _within_budget(self) -> SpanTest:
        """`possible` for one call. Once the trials are spent, it rules out nothing."""
        if (most := self._most_trials) is None:
            return self._possible
        trials = count()
        return lambda spans: next(trials) >= most or self._possible(spans)


def _shave(
    pairs: list[tuple[Any, int]], position: int, spans: list[Span], possible: SpanTest
) -> None:
    """Drop impossible values from the end of the list, in strides that keep doubling."""
    stride = 1
    while pairs and stride:
        stride = min(stride, len(pairs))
        one, other = pairs[-stride][0], pairs[-1][0]
        spans[position] = (one, other) if one <= other else (other, one)
        if possible(spans):
            stride //= 2
        else:
            del pairs[-stride:]
            stride *= 2
