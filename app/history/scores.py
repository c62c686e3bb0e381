"""Why a search chose its variable and its value: the scores of all that it could have taken.

They are worked out again from the moment, by the search's own functions.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from heapq import nsmallest
from math import inf
from typing import NamedTuple

from app.history.attempts import Attempts
from app.history.local import figure
from app.history.moment import Moment
from puzzles.english import listed
from solver import Monitor
from solver.domains import members
from solver.events import DeadEnd, Split, Try
from solver.search.inference import CheckOnly
from solver.search.ordering import degree, dom_over_wdeg, values_removed
from solver.search.state import State

MOST_ROWS = 200
_FIRST = "is earlier in the order given"

Score = tuple[float, ...]


class Ranking(NamedTuple):
    """The best come first. Each row is a name, its figures and a remark."""

    summary: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    chosen: int | None


class Reasons(NamedTuple):
    variable: Ranking
    value: Ranking


class Heuristic(NamedTuple):
    """`score` is least for the best. `figures` are what is shown of it, under the `headings`."""

    claim: str
    headings: tuple[str, ...]
    score: Callable[[State, int], Score]
    figures: Callable[[State, int], Score]


def _left(state: State, variable: int) -> int:
    return state.domains[variable].bit_count()


_HEURISTICS = {
    "mrv": Heuristic(
        "has the fewest values left ({0})",
        ("Left",),
        lambda state, at: (_left(state, at),),
        lambda state, at: (_left(state, at),),
    ),
    "degree": Heuristic(
        "has the most constraints with unassigned variables ({0})",
        ("Degree",),
        lambda state, at: (-degree(state, at),),
        lambda state, at: (degree(state, at),),
    ),
    "mrv-degree": Heuristic(
        "has the fewest values left ({0}), and among those the highest degree ({1})",
        ("Left", "Degree"),
        lambda state, at: (_left(state, at), -degree(state, at)),
        lambda state, at: (_left(state, at), degree(state, at)),
    ),
    "dom-wdeg": Heuristic(
        "has the least values left ÷ weighted degree ({0} ÷ {1})",
        ("Left", "wdeg", "Ratio"),
        lambda state, at: (dom_over_wdeg(state, at),),
        lambda state, at: (_left(state, at), degree(state, at, True), dom_over_wdeg(state, at)),
    ),
}


def choice_depth(moment: Moment) -> int:
    """The depth of the choice that a step is about; 0 before the first."""
    return len(moment.path) - (not (isinstance(moment.event, DeadEnd) and moment.path[-1].branches))


def search_reasons(moment: Moment, monitor: Monitor) -> Reasons | None:
    """For backtracking and for splitting. None before the first choice."""
    if not (depth := choice_depth(moment)):
        return None
    chosen = moment.path[depth - 1].branches[-1].event
    assert isinstance(chosen, Try | Split)
    state, candidates = _state_before(moment, depth, chosen.variable, monitor)
    if isinstance(chosen, Split):
        return _split_reasons(moment, state, chosen)
    return Reasons(
        _variables(moment, state, chosen.variable, str(moment.option("variable-order"))),
        _values(moment, state, chosen, candidates),
    )


def _state_before(moment: Moment, depth: int, variable: int, monitor: Monitor) -> tuple[State, int]:
    """With it, the values of a variable that the search would try."""
    state = State(moment.model, monitor)
    # Without inference no event reports what the heuristics count: the values that are consistent.
    look_ahead = CheckOnly(state, True) if moment.option("inference") == "none" else None
    candidates = state.domains[variable]
    for level in moment.path[:depth]:
        for event in level.events:
            monitor.poll()
            if isinstance(event, Try) and look_ahead is not None:
                look_ahead.attempt(event.variable, event.value)
            elif isinstance(event, Try):
                state.assign(event.variable, event.value)
            for loser, lost in event.lost():
                state.domains[loser] &= ~lost
                candidates &= ~lost if loser == variable else -1
    if moment.past is not None and moment.option("variable-order") == "dom-wdeg":
        failures = moment.past.failures(moment.path[depth - 1].step)
        state.weights = [1 + failures[index] for index in range(len(state.weights))]
    return state, candidates


def _variables(
    moment: Moment, state: State, chosen: int, order: str, among: Sequence[int] | None = None
) -> Ranking:
    variables, among = moment.model.variables, state.unassigned() if among is None else among
    name = variables[chosen].name
    if (heuristic := _HEURISTICS.get(order)) is None:
        rows = [(variables[each].name, "chosen" * (each == chosen)) for each in among[:MOST_ROWS]]
        summary = f"{name} is the first that is left, in the order given."
        return Ranking(summary, ("Variable", ""), list(rows), among.index(chosen))

    def score(variable: int) -> Score:
        state.monitor.poll()
        return heuristic.score(state, variable)

    def figures(variable: int) -> tuple[str, ...]:
        return tuple(
            "∞" if each == inf else figure(round(each, 2))
            for each in heuristic.figures(state, variable)
        )

    scores = {each: score(each) for each in among}
    if scores[chosen] != min(scores.values()):
        summary = f"{name} was chosen after the bound on the objective had ruled out more values."
        return Ranking(summary, ("Variable", ""), [], None)
    tied = [
        variables[each].name for each in among if scores[each] == scores[chosen] and each != chosen
    ]
    summary = f"{name} {heuristic.claim.format(*figures(chosen))}{ties(tied, _FIRST)}."
    return ranked(
        summary,
        ("Variable", *heuristic.headings),
        scores,
        chosen,
        lambda at: (variables[at].name, *figures(at)),
    )


def _values(moment: Moment, state: State, tried: Try, candidates: int) -> Ranking:
    variable, order = moment.model.variables[tried.variable], moment.option("value-order")
    done = {each.value for each in Attempts(moment).of(tried.variable)} - {tried.value}
    name = variable.label(tried.value)
    if order != "lcv":
        how = "in the order given" if order == "static" else "in an order shuffled by the seed"
        summary = f"Values are tried {how}, and {name} is {'next' if done else 'first'}."
        places = {value: (value,) for value in members(candidates)}
        return ranked(
            summary, ("Value",), places, tried.value, lambda at: (variable.label(at),), done
        )
    removed = values_removed(state, tried.variable)
    scores = {value: (removed(value),) for value in members(candidates)}
    least, waiting = scores[tried.value], [each for each in scores if each not in done]
    tied = [
        variable.label(each) for each in waiting if scores[each] == least and each != tried.value
    ]
    among = ", of those not yet tried" * bool(done)
    summary = f"{name} takes the fewest values from the neighbours ({least[0]:,}){among}"
    summary += f"{ties(tied, _FIRST)}."
    if least != min(scores[each] for each in waiting):
        summary = f"{name} was ranked under a bound on the objective, which these counts leave out."
    return ranked(
        summary,
        ("Value", "Takes"),
        scores,
        tried.value,
        lambda at: (variable.label(at), f"{scores[at][0]:,}"),
        done,
    )


def _split_reasons(moment: Moment, state: State, split: Split) -> Reasons:
    among = [each for each, domain in enumerate(state.domains) if domain.bit_count() > 1]
    order = "mrv" if moment.option("split") == "smallest" else "static"
    variables = _variables(moment, state, split.variable, order, among)
    name = moment.model.variables[split.variable].name
    if order == "static":
        variables = variables._replace(summary=f"{name} is the first that has several values.")
    part = (
        "The first half is done with, so this is the second."
        if split.second
        else "The first half of its values goes first."
    )
    return Reasons(variables, Ranking(part, ("Value", ""), [], None))


def ties(others: Sequence[str], how: str) -> str:
    return f". It ties with {listed(others)}, and {how}" if others else ""


def ranked(
    summary: str,
    headings: tuple[str, ...],
    scores: Mapping[int, Score],
    chosen: int,
    cells: Callable[[int], tuple[str, ...]],
    done: Collection[int] = (),
) -> Ranking:
    """The best by their `scores`, and the one `chosen` wherever it stands."""
    best = nsmallest(MOST_ROWS, scores, key=scores.__getitem__)
    best += [chosen] * (chosen not in best)

    def remark(each: int) -> str:
        if each == chosen:
            return "chosen"
        return "tried" if each in done else "tied" if scores[each] == scores[chosen] else ""

    rows = [(*cells(each), remark(each)) for each in best]
    return Ranking(summary, (*headings, ""), rows, best.index(chosen))
