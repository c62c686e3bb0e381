"""Differences that seldom bind, such as "no word twice" among thousands of words.

`auto` looks at them last and lightly, since pruning one value in thousands would wake every
other constraint for nothing.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations

from solver.constraints.all_different import AllDifferent
from solver.constraints.base import Change, Constraint, Reason
from solver.domains import UNASSIGNED, is_single, lowest
from solver.variable import Variable

# `auto` leaves a taken value in any domain that is larger than this.
_SMALL = 12


class LooseAllDifferent(AllDifferent):
    """An `AllDifferent` on variables that share far more values than there are variables."""

    seldom_binds = True

    def __init__(self, variables: Iterable[Variable], label: str = "") -> None:
        super().__init__(variables, label)
        if not self.only_differs:
            raise ValueError("the variables must share their values")
        self.only_differs = False

    def filter(self, domains: Sequence[int]) -> list[Change]:
        # Values can be short only for a set of variables that each have few of them.
        roomy = all(domains[each].bit_count() >= len(self.scope) for each in self.scope)
        return [] if roomy else super().filter(domains)

    def propagate(self, domains: Sequence[int]) -> list[Change]:
        taken, small = 0, []
        for variable in self.scope:
            domain = domains[variable]
            size = domain.bit_count()
            if size == 1:
                if domain & taken:
                    return [(variable, 0)]
                taken |= domain
            elif size <= _SMALL:
                small.append(variable)
        return [(each, domains[each] & ~taken) for each in small if domains[each] & taken]


class DistinctSequences(Constraint):
    """No two sequences are the same throughout.

    All are equally long. An item is a variable or a fixed value's index, and the variables share
    their values. Sequences may share variables.
    """

    seldom_binds = True

    def __init__(self, sequences: Sequence[Sequence[Variable | int]], label: str = "") -> None:
        items = [item for sequence in sequences for item in sequence]
        super().__init__(dict.fromkeys(each for each in items if isinstance(each, Variable)), label)
        # A fixed value is kept as its complement, which is negative.
        self._sequences = [
            tuple([item.index if isinstance(item, Variable) else ~item for item in sequence])
            for sequence in sequences
        ]

    def _describe(self) -> str:
        return f"different sequences of {self._names()}"

    def _spelled(self, assignment: Sequence[int] | dict[int, int]) -> list[tuple[int, ...]]:
        return [
            tuple([~item if item < 0 else assignment[item] for item in sequence])
            for sequence in self._sequences
        ]

    def _involved(self, first: int, second: int, but: int) -> tuple[int, ...]:
        items = dict.fromkeys(self._sequences[first] + self._sequences[second])
        return tuple([item for item in items if item >= 0 and item != but])

    def holds(self, assignment: Sequence[int]) -> bool:
        return len(set(self._spelled(assignment))) == len(self._sequences)

    def _twins(self, variable: int, assignment: Sequence[int] | dict[int, int]) -> list[int]:
        """A complete sequence through this variable and another just like it, if there are any."""
        spelled = self._spelled(assignment)
        for index, (sequence, values) in enumerate(zip(self._sequences, spelled, strict=True)):
            if variable in sequence and UNASSIGNED not in values and spelled.count(values) > 1:
                twin = next(i for i, other in enumerate(spelled) if other == values and i != index)
                return [index, twin]
        return []

    def culprits(self, variable: int, assignment: Sequence[int]) -> tuple[int, ...] | None:
        twins = self._twins(variable, assignment)
        return self._involved(twins[0], twins[1], variable) if twins else None

    def _forbidden(self, assignment: Sequence[int] | dict[int, int]) -> dict[int, int]:
        """For each unassigned variable, the values that would complete a pair of twins."""
        nearly = []
        for sequence, values in zip(self._sequences, self._spelled(assignment), strict=True):
            holes = {each for each, v in zip(sequence, values, strict=True) if v == UNASSIGNED}
            if len(holes) <= 1:
                nearly.append((holes, values))
        forbidden: dict[int, int] = {}
        for (holes, values), (other_holes, other_values) in combinations(nearly, 2):
            if len(either := holes | other_holes) != 1:
                continue
            needed = -1
            for one, other in zip(values, other_values, strict=True):
                if one != other:
                    needed &= 1 << max(one, other) if UNASSIGNED in (one, other) else 0
            (hole,) = either
            forbidden[hole] = forbidden.get(hole, 0) | needed
        return forbidden

    def forward(
        self, variable: int, assignment: Sequence[int], domains: Sequence[int]
    ) -> list[Change]:
        forbidden = self._forbidden(assignment).items()
        return self._changes(domains, [(each, domains[each] & ~gone) for each, gone in forbidden])

    def _fixed(self, domains: Sequence[int]) -> dict[int, int]:
        return {v: lowest(domains[v]) if is_single(domains[v]) else UNASSIGNED for v in self.scope}

    def filter(self, domains: Sequence[int]) -> list[Change]:
        left = list(domains)
        while not self.propagate(left):
            forbidden = self._forbidden(self._fixed(left)).items()
            changes = self._changes(left, [(each, left[each] & ~gone) for each, gone in forbidden])
            if not changes:
                return self._changes(domains, [(each, left[each]) for each in self.scope])
            for variable, kept in changes:
                if not kept:
                    return [(variable, 0)]
                left[variable] = kept
        return self._failure(domains)

    def propagate(self, domains: Sequence[int]) -> list[Change]:
        seen = set()
        for sequence in self._sequences:
            spelled = []
            for item in sequence:
                domain = 1 << ~item if item < 0 else domains[item]
                if domain & (domain - 1):
                    break
                spelled.append(domain)
            else:
                if (key := tuple(spelled)) in seen:
                    return [(max(sequence) if max(sequence) >= 0 else self.scope[0], 0)]
                seen.add(key)
        return []

    def explain(self, variable: int, value: int, domains: Sequence[int]) -> Reason:
        trial = self._fixed(domains) | {variable: value}
        if not (twins := self._twins(variable, trial)):
            return Reason(f"it would lead to a repeat ({self.label})", self._others(variable))
        spelled = "".join(map(self.variables[0].label, self._spelled(trial)[twins[0]]))
        causes = self._involved(twins[0], twins[1], variable)
        return Reason(f"{spelled} would appear twice ({self.label})", causes)
