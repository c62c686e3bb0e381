"""The trail, told as the events that every search reports. Only a watched search pays for it."""

from collections.abc import Callable

from solver.constraints.all_different import AllDifferent
from solver.events import Backjump, Backtrack, Event, Prune, Try, WipeOut
from solver.learning.analysis import choices_behind
from solver.learning.trail import RULED_OUT, Step, Trail
from solver.model import Model


class Reporter:
    """Each method is called just after the trail has done what it tells, except `retreat`."""

    def __init__(self, model: Model, trail: Trail, listener: Callable[[Event], object]) -> None:
        self._trail, self._layout, self._listener = trail, trail.layout, listener
        self._constraints = model.constraints
        self._constraints_on = model.constraints_by_variable()
        self._rivals: dict[int, list[tuple[int, int]]] = {}
        self._losses = [
            (variable, 1 << max(value, 0))
            for variable, value in zip(trail.layout.variable_of, trail.layout.value_of, strict=True)
        ]

    def choice(self, literal: int, node: int) -> None:
        variable, value = self._layout.variable_of[literal], self._layout.value_of[literal]
        self._listener(Try(len(self._trail.levels), variable, value, node))

    def steps(self, first: int) -> None:
        """The prunings of the steps from this one on, which are all on the deepest level."""
        depth = len(self._trail.levels)
        for step in self._trail.steps[first:]:
            self._step(step, depth)

    def wipe_out(self, variable: int, constraint: int | None) -> None:
        depth = len(self._trail.levels)
        if left := self._trail.literals & self._layout.of_variable(variable):
            self._listener(Prune(depth, constraint, ((variable, self._values(left)),)))
        self._listener(WipeOut(depth, variable, constraint))

    def retreat(self, level: int, cause: int) -> None:
        """The levels below this one are about to go, for a cause of these dead literals."""
        trail, variable_of = self._trail, self._layout.variable_of
        depth = len(trail.levels)
        last, target = variable_of[trail.chosen(depth)], variable_of[trail.chosen(level + 1)]
        if level == depth - 1:
            self._listener(Backtrack(depth, last, last, depth))
        else:
            blamed = tuple([variable_of[each] for each in choices_behind(trail, cause)])
            self._listener(Backjump(depth, last, target, level + 1, blamed))

    def _step(self, step: Step, depth: int) -> None:
        alive, literal, origin, _ = step
        layout, losses, listener = self._layout, self._losses, self._listener
        if origin == RULED_OUT:
            listener(Prune(depth, None, (losses[literal],)))
            return
        variable = layout.variable_of[literal]
        if origin in layout.constraint_of and (others := alive & layout.siblings(literal)):
            removed_here = ((variable, self._values(others)),)
            listener(Prune(depth, layout.constraint_of[origin], removed_here))
        for constraint, rivals in self._rivals.get(literal) or self._find_rivals(literal):
            if killed := alive & rivals:
                alive ^= killed
                removed = []
                while killed:
                    rival = killed.bit_length()
                    killed ^= layout.bit[rival]
                    removed.append(losses[rival])
                listener(Prune(depth, constraint, tuple(removed[::-1]), variable))

    def _find_rivals(self, literal: int) -> list[tuple[int, int]]:
        """Each constraint on a literal, with the literals that it then rules out."""
        layout, found = self._layout, []
        variable, value = layout.variable_of[literal], layout.value_of[literal]
        for index in self._constraints_on[variable]:
            constraint = self._constraints[index]
            assert isinstance(constraint, AllDifferent)
            clashing = constraint.same_as(variable, value)
            found.append((index, sum(layout.bit[layout.literal(v, x)] for v, x in clashing)))
        return self._rivals.setdefault(literal, found)

    def _values(self, literals: int) -> int:
        values = 0
        while literals:
            literal = literals.bit_length()
            literals ^= self._layout.bit[literal]
            values |= self._losses[literal][1]
        return values
