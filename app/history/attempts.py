"""The values that a search has been through for a variable, and how each one ended."""

from bisect import bisect_left, bisect_right
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from app.history.moment import Moment, Past
from app.history.path import Branch, Level
from solver.events import Event, Prompt, Reject, Try, Violation, WipeOut

# Tries that a level no longer remembers are looked for among this many steps.
_MOST_STEPS = 200_000


class Attempt(NamedTuple):
    """A try that is over. It covers the steps from `step` to `last`, with `nodes` below it.

    `end` is the event of the last, unless the history has dropped that.
    """

    value: int
    step: int
    last: int
    end: Event | None
    nodes: int
    solved: bool


class Attempts:
    """For the variables on the path, and for one whose values have run out or are on offer.

    Auto has none, since it prunes a value that has failed.
    """

    def __init__(self, moment: Moment) -> None:
        self._moment = moment

    @cached_property
    def _depths(self) -> dict[int, int]:
        """The depth at which each variable's values are tried."""
        past = self._moment.past
        if past is None or past.settings.algorithm == "auto":
            return {}
        path, depths = self._moment.path, {}
        stuck = getattr(self._moment.event, "variable", None)
        for depth, level in enumerate(path, 1):
            latest = level.branches[-1].event if level.branches else None
            if isinstance(latest, Try) and (depth < len(path) or latest.variable == stuck):
                depths[latest.variable] = depth
        return depths

    def of(self, variable: int, thorough: bool = True) -> list[Attempt]:
        """Earliest first. Unless `thorough`, only the latest few dozen."""
        moment, depth = self._moment, self._depths.get(variable)
        if depth is None or (past := moment.past) is None:
            return []
        tries = _tries(moment.path[depth - 1], variable, past if thorough else None)
        spans = [
            (step, each, after - 1, then.node - 1)
            for (step, each), (after, then) in pairwise(tries)
        ]
        if depth == len(moment.path):
            spans.append((*tries[-1], moment.step - 1, moment.stats.nodes))
        elif depth == len(moment.path) - 1 and isinstance(
            moment.event, Reject | WipeOut | Violation
        ):
            spans.append((*tries[-1], moment.step, moment.stats.nodes))
        return [_attempt(past, *span) for span in spans]

    def unlisted(self, variable: int, listed: list[Attempt]) -> int:
        """How many tries came before these."""
        if not listed:
            return 0
        level = self._moment.path[self._depths[variable] - 1]
        if getattr(level.branches[0].event, "variable", None) != variable:
            return 0
        standing = listed[-1].step != level.branches[-1].step
        return level.branch_count - standing - len(listed)


def _tries(level: Level, variable: int, past: Past | None) -> list[tuple[int, Try]]:
    """The last run of this variable's branches. At the root, each component has a run."""
    branches, first = list(level.branches), level.branches[0]
    if past is not None and level.branch_count > len(branches):
        earlier = past.events(max(level.step + 1, first.step - _MOST_STEPS), first.step - 1)
        depth = first.event.depth
        branches[:0] = [
            Branch(*each) for each in earlier if each[1].depth == depth and each[1].opens
        ]
    tries = []
    for step, event in reversed(branches):
        if not isinstance(event, Try) or event.variable != variable:
            break
        tries.append((step, event))
    return tries[::-1]


def _attempt(past: Past, step: int, tried: Try, last: int, last_node: int) -> Attempt:
    end = past.event(last) if last >= past.start else None
    if isinstance(end, Prompt):
        return _attempt(past, step, tried, last - 1, last_node)
    solved = bisect_left(past.solutions, step) < bisect_right(past.solutions, last)
    return Attempt(tried.value, step, last, end, last_node - tried.node, solved)
