"""What still fits where: the candidates, tight cells and hopeless slots that the editor shows."""

from puzzles.crossword.layout import Slot
from puzzles.crossword.primal import PrimalEncoding
from puzzles.crossword.puzzle import Crossword
from solver import Monitor
from solver.auto.propagator import Propagator
from solver.domains import members
from solver.events import Event, WipeOut


class Candidates:
    """The primal encoding, made arc consistent.

    scores   each entry's score, whatever the minimum, or None if no list has it
    faults   why each hopeless slot is so
    letters  for each empty cell, the letters that it can still take
    """

    def __init__(self, puzzle: Crossword, monitor: Monitor) -> None:
        encoding = PrimalEncoding(puzzle.replace(selection=frozenset()), monitor)
        open_slots = encoding.open_slots
        self.lexicon, self.entries = open_slots.lexicon, open_slots.entries
        self.puzzle = puzzle
        self.word_count = self.lexicon.scores.count(monitor.poll)
        self.scores = {entry: self.lexicon.scores.listed(entry) for entry in self.entries.values()}
        self.faults = dict(open_slots.faults)
        self._open_slots = {each.slot: each for each in open_slots.all}
        self._viable = {each.slot: each.words for each in open_slots.all}
        if not self.faults:
            self._propagate(encoding, monitor)
        self.letters: dict[int, str] = {}
        for cell, through in open_slots.by_cell().items():
            monitor.poll()
            letters = (1 << len(self.lexicon.alphabet)) - 1
            for each in (open_slots.all[index] for index in through):
                column = each.word_table.columns[each.holes[cell]]
                letters = column.values(self._viable[each.slot], letters)
            self.letters[cell] = "".join(self.lexicon.alphabet[code] for code in members(letters))

    def _propagate(self, encoding: PrimalEncoding, monitor: Monitor) -> None:
        slots = list(self._open_slots)

        def note(event: Event) -> None:
            if isinstance(event, WipeOut):
                slot = slots[event.variable]
                self.faults[slot] = f"no word for {slot.name} leaves room for its neighbours"

        monitor.listener = note
        store = Propagator(encoding.model, monitor)
        if store.start():
            self._viable = dict(zip(slots, store.domains, strict=True))
        monitor.listener = None

    def words_for(self, slot: Slot, look_ahead: bool = True) -> tuple[list[str], int]:
        """The words that fit a slot's letters, and how many suit its crossings too.

        Those come first, and each part is in its table's order. Without `look_ahead`, all suit.
        """
        if (open_slot := self._open_slots.get(slot)) is None:
            return [], 0
        viable = self._viable[slot] if look_ahead else open_slot.words
        words = open_slot.word_table.words
        values = [*members(viable), *members(open_slot.words & ~viable)]
        return [words[value] for value in values], viable.bit_count()

    def holes(self, slot: Slot) -> dict[int, int]:
        """For each empty cell of a slot, its place in the slot's words."""
        return self._open_slots[slot].holes if slot in self._open_slots else {}
