"""Domain splitting: make the arcs consistent, cut a domain in two, and solve each part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from solver.consistency.arcs import ArcNetwork
from solver.domains import bitset, is_single, members
from solver.events import Backtrack, Prompt, Split
from solver.model import Model
from solver.monitor import Monitor
from solver.picks import Script, misfit
from solver.settings import Settings


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    smallest = settings.option("split") == "smallest"
    return Splitter(model, settings, monitor, smallest=smallest).solutions()


def search_by_hand(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    return Splitter(model, settings, monitor, by_hand=True).solutions()


def first_half(domain: int) -> int:
    return bitset(islice(members(domain), domain.bit_count() // 2))


@dataclass(slots=True)
class Fork:
    variable: int
    parts: list[int]
    """Those not yet solved."""
    mark: int
    """The length of the trail before the split."""


class Splitter:
    def __init__(
        self,
        model: Model,
        settings: Settings,
        monitor: Monitor,
        *,
        smallest: bool = False,
        by_hand: bool = False,
    ) -> None:
        self.monitor = monitor
        self.script = Script(settings.option("picks"), model)
        self.network = ArcNetwork(model, self.script, monitor)
        self.forks: list[Fork] = []
        self._smallest, self._by_hand = smallest, by_hand
        self._solved = False
        self._bound_arcs = [
            (variable, index)
            for index, constraint in enumerate(model.constraints)
            if constraint is model.objective
            for variable in constraint.scope
        ]

    def solutions(self) -> Iterator[Sequence[int]]:
        consistent = self.network.start()
        while True:
            if consistent and (undecided := self.network.undecided()):
                self.forks.append(self._fork(undecided))
            elif consistent:
                yield from self.network.solution()
                self._solved = True
            while self.forks and not self.forks[-1].parts:
                self._retreat()
            if not self.forks:
                return
            consistent = self._take_part(self.forks[-1])

    def _fork(self, undecided: list[int]) -> Fork:
        domains, script = self.network.domains, self.script
        if self._by_hand and self.monitor.listener is not None:
            self.monitor.listener(Prompt(len(self.forks), script.made))
        variable, part = undecided[0], 0
        if (pick := script.next(wait=self._by_hand)) is not None:
            variable = script.variable(pick)
            part = script.values(pick, domains[variable])
            if pick.constraint is not None:
                raise misfit(pick, "every arc is consistent, so a split comes next")
            if part == domains[variable] or is_single(domains[variable]):
                raise misfit(pick, "each part of a split needs a value")
        elif self._smallest:
            variable = min(undecided, key=lambda each: domains[each].bit_count())
        part = part or first_half(domains[variable])
        return Fork(variable, [part, domains[variable] ^ part], len(self.network.trail))

    def _take_part(self, fork: Fork) -> bool:
        network, monitor, variable = self.network, self.monitor, fork.variable
        monitor.poll()
        network.undo_to(fork.mark)
        network.depth = len(self.forks)
        kept = fork.parts.pop(0)
        monitor.stats.nodes += 1
        if monitor.listener is not None:
            removed = ((variable, network.domains[variable] ^ kept),)
            second, choice = not fork.parts, self.script.made - 1
            monitor.listener(Split(network.depth, variable, kept, removed, second, choice))
        network.narrow(variable, kept)
        arcs = network.arcs_resting_on(variable)
        if self._solved and not fork.parts:
            # The bound on the objective may have tightened since this fork was consistent.
            arcs += self._bound_arcs
        return network.make_consistent(arcs, variable)

    def _retreat(self) -> None:
        variable, depth = self.forks.pop().variable, len(self.forks)
        self.monitor.stats.backtracks += 1
        if self.monitor.listener is not None:
            target = self.forks[-1].variable if self.forks else None
            self.monitor.listener(Backtrack(depth, variable, target, depth))
