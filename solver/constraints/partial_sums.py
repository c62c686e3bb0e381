"""Exact filtering for a weighted sum of distinct values. Importing this loads numpy.

A state is the set of values used by the first few terms, and what is left of the total. For each
set, dynamic programming gives the least and the most that the other terms can still add. States
are then extended a term at a time, thousands at once, and dropped as they leave those bounds.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

MOST_STATES = 6_000_000
# Batches of this size stay in the processor's cache.
_BATCH = 16_384

Array = NDArray[Any]


def supported_values(
    weights: Sequence[int], choices: Sequence[Sequence[int]], values: Sequence[int], total: int
) -> list[set[int]] | None:
    """For each term, those of its `choices` (places in `values`) that are in some solution.

    There are at most 16 values. None if it would take too long to find out.
    """
    sums = _PartialSums(weights, choices, values, total)
    sums.extend(0, np.zeros(1, np.intp), np.array([total], sums.number))
    return sums.supported if sums.states <= MOST_STATES else None


class _PartialSums:
    def __init__(
        self,
        weights: Sequence[int],
        choices: Sequence[Sequence[int]],
        values: Sequence[int],
        total: int,
    ) -> None:
        self.supported: list[set[int]] = [set() for _ in weights]
        self.states = 0
        self._weights = weights
        self._far = 4 * (sum(map(abs, weights)) * max(1, *map(abs, values)) + abs(total) + 1)
        self.number: Any = np.int64 if self._far < 2**61 else object
        self._values = np.array(values, self.number)
        self._allowed = [sum(1 << place for place in places) for places in choices]
        # For each number from the least value to the greatest, the set of the values below it.
        self._base, self._top = min(values), max(values) + 1
        self._below = np.array(
            [
                sum(1 << place for place, value in enumerate(values) if value < limit)
                for limit in range(self._base, self._top + 1)
            ]
        )
        self._find_bounds(choices, len(values))

    def _find_bounds(self, choices: Sequence[Sequence[int]], size: int) -> None:
        """By set of values used: bounds on all the terms left, and on all but the first of them."""
        used = np.bitwise_count(np.arange(1 << size))
        self._least = least = np.where(used == len(choices), 0, 1).astype(self.number) * self._far
        self._most = most = -least
        self._later_least, self._later_most = least.copy(), most.copy()
        for term in reversed(range(len(choices))):
            sets, places = np.flatnonzero(used == term), np.array(choices[term])[:, None]
            # A value already used leads back to the same set, whose bounds still rule it out.
            onward, adds = sets | 1 << places, self._weights[term] * self._values[places]
            lows, highs = least.take(onward), most.take(onward)
            self._later_least[sets], self._later_most[sets] = lows.min(0), highs.max(0)
            least[sets], most[sets] = (lows + adds).min(0), (highs + adds).max(0)

    def extend(self, term: int, used: Array, left: Array) -> Array:
        """The places of the states that lead to a solution. Their values go into `supported`."""
        if term == len(self._weights):
            return np.arange(len(used))
        candidates = self._candidates(term, used, left).astype("<u2")
        bits = np.flatnonzero(
            np.unpackbits(candidates.view(np.uint8), bitorder="little").view(bool)
        )
        parents, places = bits >> 4, bits & 15
        used = used.take(parents) | 1 << places
        left = left.take(parents) - (self._weights[term] * self._values).take(places)
        alive = np.flatnonzero((left >= self._least.take(used)) & (left <= self._most.take(used)))
        self.states += len(alive)
        solved = [alive[:0]]
        for start in range(0, len(alive), _BATCH):
            if self.states <= MOST_STATES:
                batch = alive[start : start + _BATCH]
                solved.append(batch[self.extend(term + 1, used.take(batch), left.take(batch))])
        good = np.concatenate(solved)
        self.supported[term].update(np.flatnonzero(np.bincount(places[good])).tolist())
        return parents[good]

    def _candidates(self, term: int, used: Array, left: Array) -> Array:
        """For each state, the set of unused values that leave a remainder within bounds."""
        free: Array = ~used & self._allowed[term]
        weight = self._weights[term]
        if not weight:
            return free
        small, large = left - self._later_most.take(used), left - self._later_least.take(used)
        if weight < 0:
            small, large, weight = -large, -small, -weight
        start, stop = (small - 1) // weight, large // weight
        inside: Array = self._up_to(stop) & ~self._up_to(start) & free
        return inside

    def _up_to(self, limits: Array) -> Array:
        places = limits + (1 - self._base)
        if self.number is object:
            places = places.clip(0, len(self._below)).astype(np.intp)
        return self._below.take(places, mode="clip")
