"""Checks a player's letters against the stored answers, without giving any away."""

from puzzles.crossword import player_view
from puzzles.crossword.layout import Slot
from puzzles.crossword.puzzle import BLOCK, Crossword
from puzzles.english import counted, listed


def faulty_slots(puzzle: Crossword, wrong: set[int]) -> list[Slot]:
    """A few entries that hold all these cells. One that is written in full is the likelier slip."""
    grid, left, chosen = player_view.as_played(puzzle), set(wrong), []

    def blame(slot: Slot) -> tuple[bool, int, bool]:
        full = all(grid[cell] for cell in slot.cells)
        return full, len(left.intersection(slot.cells)), slot.direction == "across"

    slots = list(puzzle.layout.slots)
    while slots := [slot for slot in slots if not left.isdisjoint(slot.cells)]:
        chosen.append(max(slots, key=blame))
        left -= set(chosen[-1].cells)
    return sorted(chosen, key=lambda slot: slot.place[::-1])


def verdict(puzzle: Crossword) -> str:
    written, wrong = player_view.entries(puzzle), player_view.wrong_entries(puzzle)
    if not written:
        return "There is nothing to check yet."
    unchecked = sum(not player_view.is_known(puzzle, cell) for cell in written)
    rest = f" The file has no answer for {counted(unchecked, 'cell')} that you have filled."
    rest *= bool(unchecked)
    if not wrong:
        grid = player_view.as_played(puzzle)
        left = sum(not grid[c] for c, text in enumerate(puzzle.cells) if text not in ("", BLOCK))
        return f"No letter is wrong{f', with {left:,} to go' if left else ''}.{rest}"
    names = [slot.name for slot in faulty_slots(puzzle, set(wrong))]
    where = f", in {listed(names, most=8)}" if names else ""
    verb, marked = ("is", "It is") if len(wrong) == 1 else ("are", "They are")
    return f"{counted(len(wrong), 'letter')} {verb} wrong{where}. {marked} struck through.{rest}"
