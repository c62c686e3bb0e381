"""The literals still alive, how they came to be so, and propagation. Terms are as in `layout`."""

from typing import NamedTuple

from solver.auto.learning.layout import Layout
from solver.domains import members

CHOSEN = 0
"""The origin of a step that makes a literal true by the search's own choice."""
RULED_OUT = -1
"""The origin of a step that kills a literal. Any other origin is the field that forced one."""

Step = tuple[int, int, int, int]
"""The literals alive before it, its literal, its origin, and the dead literals that caused it."""

UNCAUSED = -1
"""As a cause, every literal: the step follows from nothing that is dead."""


class Failure(NamedTuple):
    """Literals that are all dead, but may not be: a variable's, or some of a `constraint`'s."""

    literals: int
    constraint: int | None


class Nogood:
    """Once all the literals of `cause` are dead, so is `literal`."""

    __slots__ = ("bit", "cause", "levels", "literal")

    def __init__(self, literal: int, cause: int, levels: int) -> None:
        self.literal, self.cause, self.bit = literal, cause, 1 << (literal - 1)
        self.levels = levels
        """How many levels the cause was spread over. The fewer, the more use it tends to be."""


class Trail:
    """The whole state is two integers, so taking back any number of steps costs nothing."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.alive = layout.first_alive
        self.open = layout.first_open
        """The guards of the fields that have no true literal yet."""
        self.steps: list[Step] = []
        self.levels: list[tuple[int, int, int]] = []
        """Before each choice: the number of steps, `alive` and `open`."""
        self.sweeps = 0
        self._effects: list[tuple[int, int] | None] = [None] * len(layout.bit)
        self._nogoods: list[Nogood] = []
        self._watches: list[list[Nogood]] = []
        """Each nogood waits on one literal of its cause, which is alive unless it has acted."""
        self._seen = self.literals
        """The literals that were alive when the nogoods last had their turn."""

    @property
    def literals(self) -> int:
        """Those that are alive."""
        return self.alive & self.layout.all_literals

    def chosen(self, level: int) -> int:
        """The literal that opened a level, counted from 1."""
        return self.steps[self.levels[level - 1][0]][1]

    def choose(self, literal: int) -> None:
        """Open a level with this literal true."""
        self.levels.append((len(self.steps), self.alive, self.open))
        self.steps.append((self.literals, literal, CHOSEN, UNCAUSED))
        kept, still_open = self._effects[literal] or self._effect(literal)
        self.alive &= kept
        self.open &= still_open

    def rule_out(self, literal: int, cause: int) -> None:
        """Kill a literal that is alive."""
        layout = self.layout
        self.steps.append((self.literals, literal, RULED_OUT, cause))
        self.alive ^= layout.slots(literal)
        # If it was true, its variable must be looked at again, and found empty.
        self.open |= layout.bit[layout.field_of[layout.variable_of[literal]]]

    def undo_to(self, level: int) -> list[Step]:
        """Take back every deeper level, and return their steps."""
        if level == len(self.levels):
            return []
        mark, self.alive, self.open = self.levels[level]
        undone = self.steps[mark:]
        del self.levels[level:], self.steps[mark:]
        self._seen = self.literals
        return undone

    def propagate(self) -> Failure | None:
        """Go to a fixed point, or to a failure."""
        while not (empty := self._settle_fields()):
            if not (self._nogoods and self._wake_nogoods()):
                return self._check_quotas() if self.layout.quotas else None
        return Failure(self.layout.held[empty], self.layout.constraint_of.get(empty))

    def _check_quotas(self) -> Failure | None:
        total, held = self.alive + self.layout.ones, self.layout.held
        for constraint, guards, needed in self.layout.quotas:
            if (filled := total & guards).bit_count() < needed:
                empty = members(guards ^ filled)
                return Failure(sum([held[guard + 1] for guard in empty]), constraint)
        return None

    def _settle_fields(self) -> int:
        """Make true every literal that is alone in a field: all naked and hidden singles.

        Adding ones to every field at once carries into the guards of those that are not empty.
        It also subtracts one from each, so `alive & total` has lost the lowest slot of each, and a
        second addition finds the fields that had only that one. Returns an empty field, or else 0.
        """
        layout, record, alive, still_open = self.layout, self.steps.append, self.alive, self.open
        ones, all_literals, held, bit = layout.ones, layout.all_literals, layout.held, layout.bit
        effects = self._effects
        empty = 0
        while not empty:
            self.sweeps += 1
            total = alive + ones
            if (filled := total & still_open) != still_open:
                empty = (filled ^ still_open).bit_length()
                break
            several = ((alive & total) + ones) & still_open
            if not (singles := still_open ^ several):
                break
            while singles:
                field = singles.bit_length()
                literals = held[field]
                if not (literal := (alive & literals).bit_length()):
                    empty = field
                    break
                record((alive & all_literals, literal, field, literals ^ bit[literal]))
                kept, unclosed = effects[literal] or self._effect(literal)
                alive &= kept
                singles &= unclosed
                still_open &= unclosed
        self.alive, self.open = alive, still_open
        return empty

    def _effect(self, literal: int) -> tuple[int, int]:
        """With this literal true: the slots that may stay alive, and the guards that stay open."""
        layout, own = self.layout, self.layout.slots(literal)
        kept = (layout.ones ^ layout.rivals(literal)) | own
        closed = (own + layout.ones) & layout.first_open
        effect = self._effects[literal] = kept, layout.first_open ^ closed
        return effect

    def _wake_nogoods(self) -> bool:
        """Visit the nogoods that wait on a literal now dead. Returns whether any acted."""
        watches, bit, before = self._watches, self.layout.bit, self.literals
        alive, dead, self._seen = before, self._seen ^ before, before
        while dead:
            literal = dead.bit_length()
            dead ^= bit[literal]
            if waiting := watches[literal]:
                watches[literal] = staying = []
                for nogood in waiting:
                    if not alive & nogood.bit:
                        staying.append(nogood)
                    elif left := alive & nogood.cause:
                        watches[left.bit_length()].append(nogood)
                    else:
                        staying.append(nogood)
                        self.rule_out(nogood.literal, nogood.cause)
                        alive ^= nogood.bit
        return alive != before

    def remember(self, nogood: Nogood, latest: int) -> None:
        """`latest` is a literal of its cause that will be the first to come back to life."""
        if not self._watches:
            self._watches = [[] for _ in self.layout.bit]
        self._nogoods.append(nogood)
        self._watches[latest].append(nogood)

    def forget(self, most: int) -> None:
        """With more than so many nogoods, keep the better half."""
        if len(self._nogoods) <= most:
            return
        possible = self.levels[0][1] if self.levels else self.alive
        useful = [each for each in self._nogoods if each.bit & possible]
        # The sort is stable, so among equals the latest stay.
        useful.sort(key=lambda each: each.levels, reverse=True)
        self._nogoods = useful[-most // 2 :]
        kept = set(self._nogoods)
        self._watches = [[each for each in waiting if each in kept] for waiting in self._watches]
