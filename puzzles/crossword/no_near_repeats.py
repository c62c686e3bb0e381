"""The constraint that no two open slots hold near repeats, as each encoding states it."""

from collections.abc import Iterable, Sequence, Set

from puzzles.crossword.near_repeats import roots
from puzzles.crossword.open_slots import OpenSlot
from solver import Variable
from solver.constraints.base import Change, Constraint, Reason
from solver.domains import UNASSIGNED, bitset, is_single, lowest, members


class NoNearRepeats(Constraint):
    """Each slot is spelt by its variables, once they all have values. As it stands, by letters."""

    seldom_binds = True

    def __init__(self, slots: Sequence[tuple[OpenSlot, Sequence[Variable]]]) -> None:
        super().__init__(dict.fromkeys(v for _, each in slots for v in each), "no near repeats")
        self._slots = slots
        self._scopes = [tuple([each.index for each in variables]) for _, variables in slots]
        self._through: dict[int, list[int]] = {variable: [] for variable in self.scope}
        for slot, scope in enumerate(self._scopes):
            for variable in scope:
                self._through[variable].append(slot)
        self._spelt: list[tuple[list[int], frozenset[str]]] = [([], frozenset())] * len(slots)
        """For each slot, the domains with which `propagate` last saw it full, and its roots."""

    def _spell(self, slot: int, values: Sequence[int]) -> str:
        open_slot, variables = self._slots[slot]
        letters = list(open_slot.pattern)
        for place, variable, value in zip(open_slot.holes.values(), variables, values, strict=True):
            letters[place] = variable.values[value]
        return "".join(letters)

    def _entries(self, slots: Iterable[int], assignment: Sequence[int]) -> dict[int, str]:
        """Of these slots, the full ones."""
        values = {slot: [assignment[each] for each in self._scopes[slot]] for slot in slots}
        return {slot: self._spell(slot, v) for slot, v in values.items() if UNASSIGNED not in v}

    def _clash(self, variable: int, assignment: Sequence[int]) -> dict[int, str]:
        """A full slot through this variable and its near repeat, if it has one."""
        if not (mine := self._entries(self._through[variable], assignment)):
            return {}
        for other, text in self._entries(range(len(self._slots)), assignment).items():
            for slot, entry in mine.items():
                if slot != other and not roots(entry).isdisjoint(roots(text)):
                    return {slot: entry, other: text}
        return {}

    def _behind(self, slots: Iterable[int], but: int) -> tuple[int, ...]:
        return tuple(dict.fromkeys(v for slot in slots for v in self._scopes[slot] if v != but))

    def holds(self, assignment: Sequence[int]) -> bool:
        return _are_disjoint(self._entries(range(len(self._slots)), assignment).values())

    def culprits(self, variable: int, assignment: Sequence[int]) -> tuple[int, ...] | None:
        return (
            self._behind(clash, variable) if (clash := self._clash(variable, assignment)) else None
        )

    def _pruned(self, assignment: Sequence[int], domains: Sequence[int]) -> list[Change]:
        """Remove each value that would complete a near repeat."""
        full = self._entries(range(len(self._slots)), assignment).values()
        taken, trial, narrowed = set[str]().union(*map(roots, full)), list(assignment), []
        holes = [[each for each in scope if trial[each] == UNASSIGNED] for scope in self._scopes]
        for last in sorted({each[0] for each in holes if len(each) == 1}):
            kept = []
            for value in members(domains[last]):
                trial[last] = value
                if _are_disjoint(self._entries(self._through[last], trial).values(), taken):
                    kept.append(value)
            trial[last] = UNASSIGNED
            narrowed.append((last, bitset(kept)))
        return self._changes(domains, narrowed)

    def forward(
        self, variable: int, assignment: Sequence[int], domains: Sequence[int]
    ) -> list[Change]:
        return self._pruned(assignment, domains)

    def filter(self, domains: Sequence[int]) -> list[Change]:
        left = list(domains)
        while not self.propagate(left):
            if not (changes := self._pruned(_fixed(left), left)):
                return self._changes(domains, [(each, left[each]) for each in self.scope])
            for variable, kept in changes:
                if not kept:
                    return [(variable, 0)]
                left[variable] = kept
        return self.propagate(domains) or self._failure(domains)

    def propagate(self, domains: Sequence[int]) -> list[Change]:
        taken: set[str] = set()
        for slot, scope in enumerate(self._scopes):
            for variable in scope:
                if domains[variable].bit_count() != 1:
                    break
            else:
                own, (seen, its_roots) = [domains[each] for each in scope], self._spelt[slot]
                if own != seen:
                    its_roots = roots(self._spell(slot, [each.bit_length() - 1 for each in own]))
                    self._spelt[slot] = own, its_roots
                if not taken.isdisjoint(its_roots):
                    return [(scope[-1], 0)]
                taken |= its_roots
        return []

    def explain(self, variable: int, value: int, domains: Sequence[int]) -> Reason:
        trial = _fixed(domains)
        trial[variable] = value
        if not (clash := self._clash(variable, trial)):
            return Reason("it would lead to a near repeat", self._others(variable))
        (_, entry), (other, text) = clash.items()
        where = self._slots[other][0].slot.name
        why = f"{entry} would be a near repeat of {text}, at {where}"
        return Reason(why, self._behind(clash, variable))


class NoNearRepeatsOfWords(NoNearRepeats):
    """Each slot is one variable, whose values are too many to try one by one."""

    pairwise = True

    def _spell(self, slot: int, values: Sequence[int]) -> str:
        return self._slots[slot][0].word_table.words[values[0]]

    def _pruned(self, assignment: Sequence[int], domains: Sequence[int]) -> list[Change]:
        full = self._entries(range(len(self._slots)), assignment)
        waiting = [(v, each.word_table) for each, (v,) in self._slots]
        waiting = [(v, table) for v, table in waiting if assignment[v.index] == UNASSIGNED]
        near = {table: table.near_repeats(full.values()) for table in {each for _, each in waiting}}
        kept = [(v.index, domains[v.index] & ~near[table]) for v, table in waiting if near[table]]
        return self._changes(domains, kept)


def _fixed(domains: Sequence[int]) -> list[int]:
    return [lowest(domain) if is_single(domain) else UNASSIGNED for domain in domains]


def _are_disjoint(entries: Iterable[str], taken: Set[str] = frozenset()) -> bool:
    found = [root for entry in entries for root in roots(entry)]
    return len(distinct := set(found)) == len(found) and taken.isdisjoint(distinct)
