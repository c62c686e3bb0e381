"""The slots of a grid and their standard numbers."""

from functools import lru_cache
from typing import Literal, NamedTuple

Direction = Literal["across", "down"]
DIRECTIONS: tuple[Direction, Direction] = ("across", "down")
Place = tuple[int, Direction]
"""The cell where an entry starts, and the way that it runs."""


class Slot(NamedTuple):
    """A run of two or more open cells. `number` is empty where a file's numbering skips it."""

    name: str
    number: str
    direction: Direction
    cells: tuple[int, ...]

    @property
    def place(self) -> Place:
        return self.cells[0], self.direction


class Layout(NamedTuple):
    """`slots` are in reading order, across before down. `slot_at` finds one by cell."""

    slots: tuple[Slot, ...]
    numbers: dict[int, str]
    slot_at: dict[tuple[int, Direction], Slot]
    by_number: dict[str, list[Slot]]

    def starting_at(self, place: Place) -> Slot | None:
        slot = self.slot_at.get(place)
        return slot if slot is not None and slot.place == place else None

    def numbered(self, number: str) -> list[Slot]:
        return self.by_number.get(number, [])[:2] if number else []


def cell_name(cell: int, width: int) -> str:
    return f"r{cell // width + 1}c{cell % width + 1}"


@lru_cache(maxsize=32)
def lay_out(
    width: int,
    is_open: tuple[bool, ...],
    bars_right: frozenset[int],
    bars_below: frozenset[int],
    own_numbers: tuple[tuple[int, str], ...],
) -> Layout:
    def joined(cell: int, direction: Direction) -> bool:
        """Whether a word runs on from this cell to the next."""
        if cell < 0 or not is_open[cell]:
            return False
        if direction == "across":
            return (cell + 1) % width > 0 and is_open[cell + 1] and cell not in bars_right
        return cell + width < len(is_open) and is_open[cell + width] and cell not in bars_below

    numbers, slots, names = dict(own_numbers), [], set()
    for cell in range(len(is_open)):
        for direction, step in zip(DIRECTIONS, (1, width), strict=True):
            if joined(cell, direction) and not joined(cell - step, direction):
                cells = [cell]
                while joined(cells[-1], direction):
                    cells.append(cells[-1] + step)
                if not own_numbers:
                    numbers.setdefault(cell, str(len(numbers) + 1))
                number = numbers.get(cell, "")
                name = f"{number} {direction.title()}"
                if not number or name in names:
                    name = f"{cell_name(cell, width)} {direction.title()}"
                names.add(name)
                slots.append(Slot(name, number, direction, tuple(cells)))
    slot_at = {(cell, slot.direction): slot for slot in slots for cell in slot.cells}
    by_number: dict[str, list[Slot]] = {}
    for slot in slots:
        by_number.setdefault(slot.number, []).append(slot)
    return Layout(tuple(slots), numbers, slot_at, by_number)
