"""Backtracking in which the user picks each variable and value, and the engine answers."""

from collections.abc import Iterator, Sequence

from solver.domains import UNASSIGNED, lowest
from solver.events import Prompt
from solver.model import Model
from solver.monitor import Monitor
from solver.picks import Pick, Script, misfit
from solver.search.backjumping import Frame
from solver.search.backtracking import Backtracker
from solver.settings import Settings


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    return ByHand(model, settings, monitor).solutions()


class ByHand(Backtracker):
    """A variable, once picked, stays until one of its values stands or all have failed.

    That keeps the search complete, so its dead ends and its "no solution" are the real ones.
    """

    def __init__(self, model: Model, settings: Settings, monitor: Monitor) -> None:
        strategy = {name: settings.option(name) for name in ("inference", "backjump")}
        super().__init__(model, Settings("backtracking", strategy), monitor)
        self._variables = model.variables
        self._script = Script(settings.option("picks"), model)
        self._trying_each = False

    def _visit(self) -> Frame:
        state, pick = self.state, self._ask()
        variable = self.select_variable(state) if pick is None else self._script.variable(pick)
        if pick is not None and state.assignment[variable] != UNASSIGNED:
            raise misfit(pick, f"{pick.name} already has a value")
        values = self._values(variable, self.inference.candidates(variable), pick)
        return Frame(variable, len(state.path) + 1, values, state.blame[variable])

    def _values(self, variable: int, untried: int, pick: Pick | None) -> Iterator[int]:
        while untried:
            value = lowest(untried if pick is None else self._picked(pick, variable, untried))
            untried ^= 1 << value
            self._trying_each = pick is None or not pick.values
            yield value
            if untried and not self._trying_each:
                pick = self._ask(variable, untried)

    def _assign_next_value(self, frame: Frame) -> bool:
        self._trying_each = False
        return super()._assign_next_value(frame)

    def _ask(self, variable: int | None = None, untried: int | None = None) -> Pick | None:
        if self.monitor.listener is not None:
            depth = len(self.state.path)
            self.monitor.listener(Prompt(depth, self._script.made, variable, untried))
        return self._script.next(wait=True)

    def _picked(self, pick: Pick, variable: int, untried: int) -> int:
        if self._script.variable(pick) != variable:
            raise misfit(pick, f"{self._variables[variable].name} has values left to try first")
        if len(pick.values) > 1 or pick.constraint is not None:
            raise misfit(pick, "the search needs one value")
        return self._script.values(pick, untried) or untried
