"""Where each member of a dead end's conflict set came from."""

from collections.abc import Iterable
from typing import NamedTuple

from app.history.attempts import Attempt, Attempts
from app.history.moment import Moment
from solver.events import DeadEnd, Event, Prune, Reject, Try, WipeOut


class Inheritance(NamedTuple):
    """Members that were handed on by `source`: a dead end below, or a variable wiped out."""

    members: list[int]
    source: int
    attempt: Attempt


class ConflictSet:
    """ruled_out  for each member, the bitset of the variable's own values that it rules out
    ancestors  under graph-based backjumping, the variable's earlier neighbours, earliest first
    inherited  the members that are neither, by where they came from, the latest member's first
    solved     whether a solution lies below, which puts every earlier variable into the set
    """

    def __init__(self, moment: Moment) -> None:
        assert isinstance(moment.event, DeadEnd)
        self._moment, variable, members = moment, moment.event.variable, moment.event.conflict
        attempts = Attempts(moment).of(variable)
        self._by_graph = moment.option("backjump") == "graph"
        self._through_domains = moment.option("inference") == "mac"
        self._assigned: set[int] = set()
        self._blame: dict[int, frozenset[int]] = {}
        self.ruled_out: dict[int, int] = {}
        for event in moment.standing():
            if isinstance(event, Prune) and (lost := dict(event.removed).get(variable)):
                self._rule_out(self._behind(event, self._blame, self._assigned), lost)
            self._follow(event, self._blame, self._assigned)
        for attempt in attempts:
            if isinstance(attempt.end, Reject):
                self._rule_out(attempt.end.culprits, 1 << attempt.value)
        near = self._neighbours(variable) if self._by_graph else set()
        self.ancestors = [each for each in members if each in near]
        self.solved = any(attempt.solved for attempt in attempts)
        own = near if self._by_graph else self.ruled_out.keys()
        left = [each for each in members if each not in own]
        self.inherited: list[Inheritance] = []
        for attempt in reversed(attempts):
            if left and not attempt.solved and isinstance(attempt.end, DeadEnd | WipeOut):
                handed_on = self._handed_on(attempt)
                if found := [each for each in left if each in handed_on]:
                    self.inherited.append(Inheritance(found, attempt.end.variable, attempt))
                    left = [each for each in left if each not in handed_on]
        self.inherited.sort(key=lambda each: -members.index(each.members[-1]))

    def _rule_out(self, culprits: Iterable[int], values: int) -> None:
        for culprit in culprits:
            self.ruled_out[culprit] = self.ruled_out.get(culprit, 0) | values

    def _neighbours(self, variable: int) -> set[int]:
        scopes = (each.scope for each in self._moment.model.constraints if variable in each.scope)
        return {other for scope in scopes for other in scope}

    def _handed_on(self, attempt: Attempt) -> set[int]:
        end, past = attempt.end, self._moment.past
        if isinstance(end, DeadEnd):
            return set(end.conflict)
        assert isinstance(end, WipeOut)
        assert past is not None
        blame, assigned = dict(self._blame), set(self._assigned)
        for _, event in past.events(attempt.step, attempt.last):
            self._follow(event, blame, assigned)
        near = self._neighbours(end.variable) if self._by_graph else set()
        return near.union(blame.get(end.variable, ()))

    def _follow(self, event: Event, blame: dict[int, frozenset[int]], assigned: set[int]) -> None:
        """Keep, for each variable, the assignments that have made its domain what it is."""
        if isinstance(event, Try):
            assigned.add(event.variable)
            blame[event.variable] = frozenset({event.variable})
        elif isinstance(event, Prune) and (behind := self._behind(event, blame, assigned)):
            for loser, _ in event.removed:
                blame[loser] = behind.union(blame.get(loser, ()))

    def _behind(
        self, prune: Prune, blame: dict[int, frozenset[int]], assigned: set[int]
    ) -> frozenset[int]:
        if prune.source is not None:
            return blame.get(prune.source, frozenset())
        if prune.constraint is None:
            return frozenset()
        scope = self._moment.model.constraints[prune.constraint].scope
        if not self._through_domains:
            return frozenset(assigned.intersection(scope))
        return frozenset().union(*(blame.get(each, ()) for each in scope))
