"""Which variable to take next, and in which order to try its values. Ties go to the first."""

from collections.abc import Callable, Iterable
from math import inf
from random import Random

from solver.domains import UNASSIGNED, members
from solver.search.state import State

VariableOrder = Callable[[State], int]
ValueOrder = Callable[[State, int, int, Random], Iterable[int]]
"""Given the state, a variable and the bitset of its candidates, the values in order."""


def first_unassigned(state: State) -> int:
    return state.assignment.index(UNASSIGNED)


def mrv(state: State) -> int:
    return min(state.unassigned(), key=lambda variable: state.domains[variable].bit_count())


def max_degree(state: State) -> int:
    return max(state.unassigned(), key=lambda variable: degree(state, variable))


def mrv_then_degree(state: State) -> int:
    fewest = state.domains[mrv(state)].bit_count()
    tied = [each for each in state.unassigned() if state.domains[each].bit_count() == fewest]
    return max(tied, key=lambda variable: degree(state, variable))


def dom_wdeg(state: State) -> int:
    return min(state.unassigned(), key=lambda variable: dom_over_wdeg(state, variable))


def dom_over_wdeg(state: State, variable: int) -> float:
    weight = degree(state, variable, weighted=True)
    size = state.domains[variable].bit_count()
    return size / weight if weight else inf if size else 0


def degree(state: State, variable: int, weighted: bool = False) -> int:
    """The constraints to other unassigned variables. An all-different counts once for each."""
    total = 0
    for index in state.constraints_on[variable]:
        if others := state.unassigned_in[index] - 1:
            ties = others if state.constraints[index].pairwise else 1
            total += ties * state.weights[index] if weighted else ties
    return total


def as_given(state: State, variable: int, candidates: int, rng: Random) -> Iterable[int]:
    return members(candidates)


def shuffled(state: State, variable: int, candidates: int, rng: Random) -> Iterable[int]:
    values = list(members(candidates))
    rng.shuffle(values)
    return values


def least_constraining(state: State, variable: int, candidates: int, rng: Random) -> Iterable[int]:
    return sorted(members(candidates), key=values_removed(state, variable))


def values_removed(state: State, variable: int) -> Callable[[int], int]:
    """How many values each of this variable's would take from its unassigned neighbours."""
    domains, trial = state.domains, list(state.assignment)

    def count(value: int) -> int:
        state.monitor.poll()
        trial[variable] = value
        lost: dict[int, int] = {}
        for index in state.constraints_on[variable]:
            for other, kept in state.constraints[index].forward(variable, trial, domains):
                lost[other] = lost.get(other, 0) | domains[other] ^ kept
        return sum(values.bit_count() for values in lost.values())

    return count


VARIABLE_ORDERS: dict[str, VariableOrder] = {
    "static": first_unassigned,
    "mrv": mrv,
    "degree": max_degree,
    "mrv-degree": mrv_then_degree,
    "dom-wdeg": dom_wdeg,
}
VALUE_ORDERS: dict[str, ValueOrder] = {
    "static": as_given,
    "lcv": least_constraining,
    "random": shuffled,
}
COUNTS_VALUES = frozenset({mrv, mrv_then_degree, dom_wdeg, least_constraining})
"""The heuristics that need to know which values are still consistent."""
