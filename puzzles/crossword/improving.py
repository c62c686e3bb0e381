"""Better and better fills, by large neighbourhood search.

Each round empties a weak entry and some of those around it, and has the solver fill them again
with a better word there, and none brought below that one's score. So the worst can only rise.
"""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from random import Random

from puzzles.crossword import fills
from puzzles.crossword.budget import Budget
from puzzles.crossword.layout import DIRECTIONS, Slot
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.primal import PrimalEncoding
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.refilling import refill
from solver import Monitor, Settings, Unary
from solver.auto.preferences import PreferenceAdviser
from solver.domains import full, lowest

_DEAD_ENDS = 30
# A neighbourhood has up to this many entries, and more where smaller ones have failed.
_ENTRIES = 6
# A weak entry costs its points, and this many more for each point that it is below the mean.
_WEAKNESS = 1.5


def improvements(puzzle: Crossword, seed: int, monitor: Monitor) -> Iterator[Crossword]:
    """Each betters the last in its worst score or its mean, and is as good in the other.

    Only replaceable letters change, and of a selection only its own. It ends when no entry has a
    better word to hope for, and otherwise when the monitor raises `GaveUp`.
    """
    search = _Search(puzzle, Random(seed), monitor)
    best = fills.quality(puzzle, search.scores.listed)
    while (slot := search.weak_slot()) is not None:
        monitor.poll()
        found = fills.quality(search.puzzle, search.scores.listed) if search.better(slot) else None
        if found and (best is None or (found > best and found.mean >= best.mean)):
            best = found
            yield search.puzzle


class _Search:
    """`puzzle` may give up a little of its mean to be rid of a worst entry."""

    def __init__(self, puzzle: Crossword, rng: Random, monitor: Monitor) -> None:
        self.puzzle, self._rng, self._monitor = puzzle, rng, monitor
        self._lexicon = lexicon_for(puzzle, monitor.poll)
        self.scores = self._lexicon.scores
        complete = fills.entries(puzzle)
        unfinished = (slot.cells for slot in puzzle.layout.slots if slot not in complete)
        loose = fills.within(puzzle, fills.replaceable(puzzle), puzzle.selection)
        # The letters of an unfinished entry stay, since nothing here could finish it.
        self._loose = loose.difference(*unfinished)
        self._slots = {slot for slot in complete if not self._loose.isdisjoint(slot.cells)}
        self._held = self._scored(puzzle)
        self._failures = dict.fromkeys(self._held, 0)
        self._tops = {slot: self._top_score(complete[slot], slot) for slot in self._held}

    def _scored(self, puzzle: Crossword) -> dict[Slot, int]:
        found = fills.entries(puzzle).items()
        return {slot: self.scores.get(entry, 0) for slot, entry in found if slot in self._slots}

    def _top_score(self, entry: str, slot: Slot) -> int:
        """Of the words that have the letters that must stay."""
        table = self._lexicon.word_table(len(entry), self._monitor.poll)
        pattern = "." * len(entry)
        if len(entry) == len(slot.cells):
            pairs = zip(slot.cells, entry, strict=True)
            pattern = "".join("." if cell in self._loose else letter for cell, letter in pairs)
        words = table.matching(pattern)
        return self.scores[table.words[lowest(words)]] if words else 0

    def weak_slot(self) -> Slot | None:
        """Mostly one of the weakest, and less often one that has resisted."""
        hopeful = [slot for slot, score in self._held.items() if score < self._tops[slot]]
        if not hopeful:
            return None
        worst = min(self._held[slot] for slot in hopeful)
        weights = [
            1 / ((1 + self._held[slot] - worst) * (2 + self._failures[slot]) ** 0.5)
            for slot in hopeful
        ]
        return self._rng.choices(hopeful, weights)[0]

    def better(self, slot: Slot) -> bool:
        """Try once to better this entry."""
        cells = self._neighbourhood(slot)
        settings = Settings(seed=self._rng.getrandbits(32))
        answer = refill(
            self.puzzle.replace(selection=cells),
            cells,
            settings,
            Budget(self._monitor, _DEAD_ENDS),
            lambda encoding: self._demand(encoding, slot),
        )
        self._failures[slot] += 1
        if not answer.solutions:
            return False
        refilled = fills.with_fill(self.puzzle, answer.solutions[0])
        scored = self._scored(refilled)
        mean = sum(self._held.values()) / len(self._held)
        if _merit(scored, mean) < _merit(self._held, mean):
            return False
        self.puzzle, self._held, self._failures[slot] = refilled, scored, 0
        return True

    def _neighbourhood(self, slot: Slot) -> frozenset[int]:
        """The cells of an entry, and of others that are reached from it by crossings."""
        at, chosen = self.puzzle.layout.slot_at, [slot]
        for _ in range(self._rng.randint(1, _ENTRIES + min(self._failures[slot], 30))):
            crossing = [
                other
                for each in chosen
                for cell in each.cells
                for direction in DIRECTIONS
                if (other := at.get((cell, direction))) in self._slots and other not in chosen
            ]
            if crossing:
                chosen.append(self._rng.choice(crossing))
        return self._loose.intersection(cell for each in chosen for cell in each.cells)

    def _demand(self, encoding: PrimalEncoding, weak: Slot) -> None:
        """A better word in the weak slot. No other falls below its score, or if possible at all."""
        model, floor = encoding.model, self._held[weak]
        for variable, open_slot in zip(model.variables, encoding.open_slots.all, strict=True):
            held, words = self._held[open_slot.slot], open_slot.word_table.words
            least = held + 1 if open_slot.slot == weak else min(held, floor)
            model.add(Unary(variable, self._scoring(words, least)))
        assert isinstance(model.adviser, PreferenceAdviser)
        plain = model.adviser.plain

        def no_worse(variable: int, domains: Sequence[int], rng: Random) -> int:
            open_slot, narrowed = encoding.open_slots.all[variable], list(domains)
            good = self._scoring(open_slot.word_table.words, self._held[open_slot.slot])
            narrowed[variable] = domains[variable] & good or domains[variable]
            return plain(variable, narrowed, rng)

        model.adviser = no_worse

    def _scoring(self, words: Sequence[str], least: int) -> int:
        """The set of a table's words that score at least this much."""
        return full(bisect_right(words, -least, key=lambda word: -self.scores[word]))


def _merit(scored: Mapping[Slot, int], mean: float) -> tuple[int, float]:
    scores = scored.values()
    return min(scores), sum(score - _WEAKNESS * max(0, mean - score) for score in scores)
