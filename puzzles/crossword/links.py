"""Linked clues: one clue for an answer that runs through several slots, as in "1/3"."""

import re
from collections.abc import Iterable, Sequence

import msgspec

from puzzles.crossword.layout import Place, Slot
from puzzles.crossword.puzzle import Clue, Crossword
from puzzles.english import listed
from puzzles.errors import PuzzleError

Chain = tuple[Slot, ...]
"""The slots of one answer, in order. The clue stands at the first."""

LINK_FIELDS = ("number", "numbers", "label", "continued", "cells")
"""The fields in which an `.ipuz` clue may say which slots it is for."""

_REFERENCE = re.compile(r"([0-9]+)[ -]*(across|down|ac|dn|a|d)?\b\.?", re.IGNORECASE)


def chain_of(puzzle: Crossword, clue: Clue) -> Chain:
    """A part whose slot has gone is passed over, and counts again if the slot comes back."""
    slots = list(map(puzzle.layout.starting_at, dict.fromkeys((clue.place, *clue.continued))))
    return tuple(filter(None, slots)) if slots[0] else ()


def chains(puzzle: Crossword) -> dict[Place, Chain]:
    """For each slot of a linked answer, that answer's slots."""
    linked = [chain_of(puzzle, clue) for clue in puzzle.clues if clue.continued]
    linked = [chain for chain in linked if len(chain) > 1]
    parts = {slot.place: chain for chain in reversed(linked) for slot in chain}
    return parts | {chain[0].place: chain for chain in linked}


def chain_through(puzzle: Crossword, slot: Slot) -> Chain:
    return chains(puzzle).get(slot.place, (slot,))


def label(puzzle: Crossword, chain: Chain) -> str:
    """Such as "1/3", or "1/3d" where 3 runs the other way."""

    def part(slot: Slot) -> str:
        turns = slot.direction != chain[0].direction
        return (slot.number or puzzle.cell_name(slot.cells[0])) + slot.direction[0] * turns

    return "/".join(map(part, chain))


def name(puzzle: Crossword, chain: Chain) -> str:
    """Such as "1/3 Across", or "1 Across/3 Down"."""
    if len(chain) > 1 and len({slot.direction for slot in chain}) == 1:
        return f"{label(puzzle, chain)} {chain[0].direction.title()}"
    return "/".join(slot.name for slot in chain)


def pointers(puzzle: Crossword) -> dict[Place, str]:
    """What stands for the clue at each later part of an answer, unless it has one of its own."""
    return {
        place: f"See {head.number if head.number and head.direction == place[1] else head.name}"
        for place, (head, *_) in chains(puzzle).items()
        if place != head.place
    }


def lead_in(later: Iterable[tuple[str, str]]) -> str:
    """Such as "With 3-Down, ", from the number and direction of each later part."""
    names = [f"{number}-{direction.title()}" for number, direction in later]
    return f"With {listed(names, most=len(names))}, " if names else ""


def lead_in_for(puzzle: Crossword, clue: Clue) -> str:
    """What goes before a clue in a file that shows no links, unless its author has said as much."""
    if not clue.text or re.match(r"(?i)\W*with [0-9]+[ -]*(across|down|a|d|and)\b", clue.text):
        return ""
    return lead_in((slot.number, slot.direction) for slot in chain_of(puzzle, clue)[1:])


def slots_named(puzzle: Crossword, first: Slot, text: str) -> list[Slot]:
    """From text such as "3, 5d" or "3/5 Down". A bare number runs the way of `first` if it can."""
    if rest := re.sub(r"(?i)\band\b|[\s,/&+;]", "", _REFERENCE.sub("", text)):
        raise PuzzleError(f"{rest[:20]!r} is no entry; write numbers, such as 3 or 5d")
    slots = []
    for number, way in _REFERENCE.findall(text):
        named = [s for s in puzzle.layout.numbered(number) if way[:1].lower() in s.direction[0]]
        if not named:
            direction = {"a": " Across", "d": " Down"}.get(way[:1].lower(), "")
            raise PuzzleError(f"there is no entry {number}{direction}")
        # In "1/1", the second can only be the one that runs the other way.
        unused = [slot for slot in named if slot not in slots] or named
        slots.append(min(unused, key=lambda slot: slot.direction != first.direction))
    return slots


def with_link(puzzle: Crossword, first: Slot, later: Sequence[Slot]) -> Crossword:
    """With the answer at `first` going on in just these slots. With none, it is unlinked."""
    places = tuple(dict.fromkeys(slot.place for slot in later if slot != first))
    clue = puzzle.clue_for(first)
    if places == clue.continued:
        return puzzle
    for slot in later:
        if slot != first and len(chain := chain_of(puzzle, puzzle.clue_for(slot))) > 1:
            raise PuzzleError(f"{slot.name} already starts the answer {label(puzzle, chain)}")
    for place, pointer in pointers(puzzle).items():
        if place in clue.continued and place not in places:
            part = puzzle.clue_for(puzzle.layout.slot_at[place])
            if part.text == pointer:
                puzzle = puzzle.with_clue(msgspec.structs.replace(part, text=""))
    return puzzle.with_clue(msgspec.structs.replace(clue.without(*LINK_FIELDS), continued=places))
