"""What an editor would count in a grid, and what they would object to."""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping
from string import ascii_uppercase
from typing import NamedTuple

from puzzles.crossword import editing, fills, near_repeats
from puzzles.crossword.connectivity import parts
from puzzles.crossword.layout import DIRECTIONS, Direction, Slot
from puzzles.crossword.puzzle import BLOCK, Crossword
from puzzles.crossword.word_list import fold


class Spot(NamedTuple):
    """Somewhere to put the cursor."""

    cell: int
    direction: Direction | None = None


class Finding(NamedTuple):
    """A line of the review. `cells` are all that it is about, and `spots` are where to look."""

    text: str
    figure: str = ""
    cells: frozenset[int] = frozenset()
    spots: tuple[Spot, ...] = ()
    details: tuple["Finding", ...] = ()
    is_fault: bool = False


def review(
    puzzle: Crossword,
    usable: Container[str],
    score_of: Callable[[str], int | None],
    symmetry: str,
    poll: Callable[[], object],
) -> list[Finding]:
    """Always the same headings, in the same order. `score_of` knows words that are not usable."""
    slots, entries = puzzle.layout.slots, fills.entries(puzzle)
    blocks = [c for c, text in enumerate(puzzle.cells) if text == BLOCK and c not in puzzle.voids]
    area = len(puzzle.cells) - len(puzzle.voids)
    unlisted = [_entry(slot, entries) for slot, entry in entries.items() if entry not in usable]
    return [
        _slots("Words", f"{len(slots)}", slots),
        _cells("Blocks", f"{len(blocks)} ({len(blocks) / max(area, 1):.0%})", blocks),
        _lengths(slots),
        _letters(puzzle),
        _weakest(entries, score_of),
        _group("Unlisted or too low", unlisted, is_fault=False),
        _group("Unfinished entries", [_entry(s, entries) for s in slots if s not in entries]),
        _group("Repeats", _repeats(entries, poll)),
        _group("Words of two letters", [_entry(s, entries) for s in slots if len(s.cells) == 2]),
        _group("Unchecked squares", _unchecked(puzzle)),
        _group("Broken symmetry", _asymmetries(puzzle, symmetry)),
        _group("Disconnected parts", [_part(puzzle, part) for part in parts(puzzle)[1:]]),
        _group("Missing clues", [_entry(slot, entries) for slot in _unclued(puzzle)]),
        _group("Clues to changed answers", _outdated(puzzle, entries)),
        _group("Answers in clues", _given_away(puzzle, entries), is_fault=False),
    ]


def _cells(text: str, figure: str, cells: Iterable[int]) -> Finding:
    listed = sorted(cells)
    return Finding(text, figure, frozenset(listed), tuple(map(Spot, listed)))


def _slots(text: str, figure: str, slots: Iterable[Slot]) -> Finding:
    listed = list(slots)
    cells = frozenset(cell for slot in listed for cell in slot.cells)
    return Finding(text, figure, cells, tuple(Spot(s.cells[0], s.direction) for s in listed))


def _entry(slot: Slot, entries: Mapping[Slot, str], figure: str = "") -> Finding:
    return _slots(f"{slot.name} {entries.get(slot, '')}".strip(), figure, [slot])


def _group(text: str, details: list[Finding], figure: str = "", is_fault: bool = True) -> Finding:
    cells = frozenset[int]().union(*(each.cells for each in details))
    spots = tuple(spot for each in details for spot in each.spots)
    figure = figure or str(len(details) or "none")
    return Finding(text, figure, cells, spots, tuple(details), is_fault and bool(details))


def _lengths(slots: tuple[Slot, ...]) -> Finding:
    details = []
    for length in sorted({len(slot.cells) for slot in slots}):
        alike = [slot for slot in slots if len(slot.cells) == length]
        details.append(_slots(f"{length} letters", str(len(alike)), alike))
    mean = f"mean {sum(len(slot.cells) for slot in slots) / len(slots):.2f}" if slots else ""
    return _group("Lengths", details, mean, is_fault=False)


def _letters(puzzle: Crossword) -> Finding:
    places: dict[str, list[int]] = {}
    for cell in fills.lettered(puzzle):
        for letter in fold(puzzle.cells[cell]) or puzzle.cells[cell]:
            places.setdefault(letter, []).append(cell)
    details = [_cells(letter, str(len(at)), at) for letter, at in sorted(places.items())]
    figure = f"{len(places)} different" if places else ""
    if places and places.keys() <= set(ascii_uppercase):
        unused = "".join(letter for letter in ascii_uppercase if letter not in places)
        details += [Finding(f"Unused: {unused}")] if unused else []
        figure = f"{len(places)} of 26"
    return _group("Letters", details, figure, is_fault=False)


def _weakest(entries: Mapping[Slot, str], score_of: Callable[[str], int | None]) -> Finding:
    listed = {slot: score_of(entry) for slot, entry in entries.items()}
    scored = {slot: score or 0 for slot, score in listed.items()}
    details = [
        _entry(slot, entries, "0, in no list" if listed[slot] is None else str(scored[slot]))
        for slot in sorted(scored, key=scored.__getitem__)
    ]
    mean = f"mean {sum(scored.values()) / len(scored):.1f}" if scored else ""
    return _group("Scores, weakest first", details, mean, is_fault=False)


def _repeats(entries: Mapping[Slot, str], poll: Callable[[], object]) -> list[Finding]:
    """Entries that have a root in common are one finding."""
    sharing: dict[str, list[Slot]] = {}
    for slot, entry in entries.items():
        poll()
        for root in sorted(near_repeats.roots(entry)):
            sharing.setdefault(root, []).append(slot)
    found = []
    for slots in dict.fromkeys(tuple(slots) for slots in sharing.values() if len(slots) > 1):
        words = Counter(entries[slot] for slot in slots)
        figure = "near" if len(words) > 1 else f"{len(slots)} times"
        found.append(_slots(", ".join(words), figure, slots))
    return found


def _unchecked(puzzle: Crossword) -> list[Finding]:
    found = []
    for cell, text in enumerate(puzzle.cells):
        ways = sum((cell, direction) in puzzle.layout.slot_at for direction in DIRECTIONS)
        if text != BLOCK and ways < 2:
            found.append(_cells(puzzle.cell_name(cell), "" if ways else "in no word", [cell]))
    return found


def _asymmetries(puzzle: Crossword, symmetry: str) -> list[Finding]:
    """By the symmetry chosen, or with none by the usual one."""
    symmetry = symmetry if editing.SYMMETRIES[symmetry] else "Rotational"
    found = []
    for cell in (cell for cell, text in enumerate(puzzle.cells) if text == BLOCK):
        if lacking := [
            c for c in editing.images(puzzle, [cell], symmetry) if puzzle.cells[c] != BLOCK
        ]:
            text = f"Block {puzzle.cell_name(cell)}, none at {puzzle.cell_name(min(lacking))}"
            found.append(Finding(text, "", frozenset([cell, *lacking]), (Spot(cell),)))
    bars: dict[Direction, Container[int]] = {"across": puzzle.bars_right, "down": puzzle.bars_below}
    for direction, held in bars.items():
        for cell in (cell for cell in range(len(puzzle.cells)) if cell in held):
            if any(c not in held for c in editing.bar_images(puzzle, cell, direction, symmetry)):
                side = "right of" if direction == "across" else "below"
                found.append(_cells(f"Bar {side} {puzzle.cell_name(cell)}", "", [cell]))
    return found


def _part(puzzle: Crossword, cells: list[int]) -> Finding:
    size = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
    return Finding(f"At {puzzle.cell_name(cells[0])}", size, frozenset(cells), (Spot(cells[0]),))


def _unclued(puzzle: Crossword) -> list[Slot]:
    clued = fills.clued(puzzle)
    slots = sorted(puzzle.layout.slots, key=lambda slot: slot.direction)
    return [slot for slot in slots if (slot.cells[0], slot.direction) not in clued]


def _outdated(puzzle: Crossword, entries: Mapping[Slot, str]) -> list[Finding]:
    return [
        _entry(puzzle.layout.slot_at[clue.place], entries, f"was {clue.written_for}")
        for clue in puzzle.outdated_clues()
    ]


def _given_away(puzzle: Crossword, entries: Mapping[Slot, str]) -> list[Finding]:
    """The entries that are a word of some clue."""
    using: dict[str, list[Slot]] = {}
    for clue in puzzle.clues:
        if slot := puzzle.layout.starting_at(clue.place):
            for word in set(map(fold, re.findall(r"\w{3,}", clue.text))):
                using.setdefault(word, []).append(slot)
    return [
        _slots(f"{slot.name} {entry}", f"in {other.name}", dict.fromkeys([other, slot]))
        for slot, entry in entries.items()
        for other in using.get(entry, ())
    ]
