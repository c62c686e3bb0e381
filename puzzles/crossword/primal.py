"""The primal encoding: a variable for each slot, words as values, a constraint at each crossing."""

from collections.abc import Sequence
from itertools import islice
from random import Random

from puzzles.crossword.encoding import CrosswordEncoding, promise
from puzzles.crossword.layout import Direction
from puzzles.crossword.no_near_repeats import NoNearRepeatsOfWords
from puzzles.crossword.open_slots import OpenSlot, OpenSlots
from puzzles.crossword.puzzle import Crossword
from solver import Monitor, Unary, Variable
from solver.auto.preferences import PreferenceAdviser
from solver.constraints.agreement import Agreement
from solver.constraints.base import Reason
from solver.constraints.distinct import LooseAllDifferent
from solver.domains import is_single, lowest, members

# `auto` weighs this many of a slot's best words, by their score and by the room that they leave.
_WEIGHED = 200
_SCORE_WEIGHT = 4.0
_NOISE = 1.5


class PrimalEncoding(CrosswordEncoding):
    """Variable i is the slot `open_slots.all[i]`. A slot that is typed in full needs none."""

    def __init__(self, puzzle: Crossword, monitor: Monitor) -> None:
        super().__init__(puzzle, monitor)
        model, open_slots = self.model, self.open_slots.all
        variables = {
            each.slot: model.add_variable(each.slot.name, each.word_table.words)
            for each in open_slots
        }
        self.cells_of = [each.slot.cells for each in open_slots]
        self._at = {(cell, s.direction): v.index for s, v in variables.items() for cell in s.cells}
        for each in open_slots:
            if each.words != each.word_table.everything:
                model.add(_TypedLetters(variables[each.slot], each, self.open_slots))
        self._crossers: list[list[tuple[int, int, int]]] = [[] for _ in open_slots]
        """For each slot: a place in it, the slot that crosses there, and the place in that."""
        for cell, through in self.open_slots.by_cell().items():
            if len(through) == 2:
                one, other = through
                places = open_slots[one].holes[cell], open_slots[other].holes[cell]
                pair = [(model.variables[each], open_slots[each]) for each in through]
                model.add(_Crossing(pair, places, puzzle.cell_name(cell)))
                self._crossers[one].append((places[0], other, places[1]))
                self._crossers[other].append((places[1], one, places[0]))
        for length, group in self.open_slots.by_length().items():
            if len(group) > 1 and not puzzle.allow_repeats:
                alike = [variables[each.slot] for each in group]
                model.add(LooseAllDifferent(alike, f"no {length}-letter word twice"))
        if len(open_slots) > 1 and puzzle.avoids_near_repeats:
            model.add(NoNearRepeatsOfWords([(o, [variables[o.slot]]) for o in open_slots]))
        preferences = [
            [Unary(variables[o.slot], best) for best in o.shortlists()] for o in open_slots
        ]
        model.adviser = PreferenceAdviser(self._best_word, preferences)

    def variable_at(self, cell: int, direction: Direction) -> int | None:
        return self._at.get((cell, direction))

    def letters(self, variable: int, value: str) -> dict[int, str]:
        return {cell: value[place] for cell, place in self.open_slots.all[variable].holes.items()}

    def _best_word(self, variable: int, domains: Sequence[int], rng: Random) -> int:
        open_slots, lexicon = self.open_slots.all, self.open_slots.lexicon
        values = list(islice(members(domains[variable]), _WEIGHED))
        listed = open_slots[variable].word_table.words
        if (plain := lexicon.scores.plain) is not None and plain.keeps_order:
            # The list's order is for the textbook's algorithms, and does not sway Auto.
            values.sort(key=lambda value: plain.rarity(listed[value]))
        words = [listed[value] for value in values]
        merits = [_SCORE_WEIGHT * lexicon.quality(word) + _NOISE * rng.random() for word in words]
        for place, other, other_place in self._crossers[variable]:
            word_table, letters = open_slots[other].word_table, [word[place] for word in words]
            with_letter = word_table.columns[other_place].rows_with
            room = {
                letter: promise(word_table, domains[other] & with_letter[lexicon.codes[letter]])
                for letter in set(letters)
            }
            merits = [merit + room[letter] for merit, letter in zip(merits, letters, strict=True)]
        return values[merits.index(max(merits))]


class _TypedLetters(Unary):
    def __init__(self, variable: Variable, open_slot: OpenSlot, grid: OpenSlots) -> None:
        super().__init__(variable, open_slot.words, "the letters already in the grid")
        self._open_slot, self._grid = open_slot, grid

    def explain(self, variable: int, value: int, domains: Sequence[int]) -> Reason:
        slot, pattern, _, word_table, _ = self._open_slot
        if word_table.matching(pattern) >> value & 1:
            return Reason(self._grid.why_barred(word_table.words[value]))
        return Reason(f"{slot.name} must match the typed letters, {pattern.replace('.', '?')}")


class _Crossing(Agreement):
    """Two slots have the same letter in the cell that they share."""

    def __init__(
        self, pair: Sequence[tuple[Variable, OpenSlot]], places: tuple[int, int], cell: str
    ) -> None:
        (first, one), (second, other) = pair
        columns = one.word_table.columns[places[0]], other.word_table.columns[places[1]]
        super().__init__(first, columns[0], second, columns[1], f"the crossing at {cell}")
        self._places = places

    def holds(self, assignment: Sequence[int]) -> bool:
        first, second = self.variables
        one, other = first.values[assignment[first.index]], second.values[assignment[second.index]]
        return bool(one[self._places[0]] == other[self._places[1]])

    def explain(self, variable: int, value: int, domains: Sequence[int]) -> Reason:
        side = self.scope.index(variable)
        other = self.variables[1 - side]
        if is_single(domains[other.index]):
            why = other.equals(lowest(domains[other.index]))
        else:
            why = f"no word left for {other.name} has the same letter"
        return Reason(f"{why} ({self.label})", (other.index,))
