"""The user's choices in a search, as a line of text that the search replays.

A search is deterministic, so a list of choices is all it takes to repeat one, and taking a
choice back is shortening the list. Each word answers the next choice that the algorithm meets:

    A       take this variable: try its values in order, halve its domain, or eliminate it
    A=1     try this value
    A=1,2   split these values from the rest
    A:3     revise the arc from A to the model's third constraint
    +5      leave the next five choices to the algorithm

A name or value that has a space or any of `= , : + "` in it goes in double quotes, as in JSON.
"""

import json
import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from solver.result import GaveUp

if TYPE_CHECKING:
    from solver.model import Model

WAITING = "the next pick is yours"
"""The reason that a search by hand gives when its picks have run out."""

_BARE = r'[^\s=,:+"]+'
_ATOM = rf'(?:{_BARE}|"(?:[^"\\]|\\.)*")'
_WORD = re.compile(
    rf"(?:\+([0-9]{{1,12}})|({_ATOM})(?:\s*=\s*({_ATOM}(?:,{_ATOM})*)|:([0-9]{{1,12}}))?)"
    r"(?:,?\s+|,?$)"
)


class Pick(NamedTuple):
    """One word. With no `name`, it leaves `span` choices to the algorithm."""

    name: str | None = None
    values: tuple[str, ...] = ()
    constraint: int | None = None
    span: int = 1

    def __str__(self) -> str:
        if self.name is None:
            return f"+{self.span}"
        if self.constraint is not None:
            return f"{_quoted(self.name)}:{self.constraint + 1}"
        return _quoted(self.name) + "=" * bool(self.values) + ",".join(map(_quoted, self.values))


def _quoted(atom: str) -> str:
    return atom if re.fullmatch(_BARE, atom) else json.dumps(atom, ensure_ascii=False)


def _unquoted(atom: str) -> str:
    return str(json.loads(atom)) if atom.startswith('"') else atom


def read_picks(text: str) -> list[Pick]:
    """Raises `ValueError` for text that is not a list of picks."""
    picks, position, text = [], 0, text.strip()
    while position < len(text):
        fault = f"picks are written like A=1 B=2, not {text[position : position + 20]!r}"
        if (word := _WORD.match(text, position)) is None:
            raise ValueError(fault)
        span, name, values, constraint = word.groups()
        try:
            labels = tuple(map(_unquoted, re.findall(_ATOM, values or "")))
            index = None if constraint is None else int(constraint) - 1
            picks.append(Pick(span=int(span)) if span else Pick(_unquoted(name), labels, index))
        except json.JSONDecodeError:
            raise ValueError(fault) from None
        position = word.end()
    return [pick for pick in picks if pick.span]


def write_picks(picks: Sequence[Pick]) -> str:
    return " ".join(map(str, picks))


def with_pick(picks: Sequence[Pick], choice: int, pick: Pick) -> list[Pick]:
    """The picks that come before a choice, counted from 0, and then this one."""
    kept = []
    for each in picks:
        if choice:
            kept.append(each._replace(span=min(each.span, choice)))
            choice -= kept[-1].span
    return [*kept, Pick(span=choice), pick] if choice else [*kept, pick]


def without_last(picks: Sequence[Pick]) -> tuple[list[Pick], int]:
    """The picks with the last taken back, and the choice that it answered."""
    kept = list(picks[:-1])
    choice = sum(pick.span for pick in kept)
    while kept and kept[-1].name is None:
        kept.pop()
    return kept, choice


class Script:
    """Hands a search its picks. One that does not fit ends the search, with the reason."""

    def __init__(self, text: object, model: "Model") -> None:
        self.made = 0
        """How many choices the search has met."""
        self._model = model
        self._picks: dict[int, Pick] = {}
        self._length = 0
        for pick in read_picks(str(text)):
            if pick.name is not None:
                self._picks[self._length] = pick
            self._length += pick.span

    def next(self, wait: bool = False) -> Pick | None:
        """The answer to the next choice, or None if it is left to the algorithm."""
        if wait and self.made >= self._length:
            raise GaveUp(WAITING)
        self.made += 1
        return self._picks.get(self.made - 1)

    def variable(self, pick: Pick) -> int:
        if pick.name not in self._indices:
            raise misfit(pick, f"there is no variable {pick.name}")
        return self._indices[pick.name]

    def values(self, pick: Pick, among: int) -> int:
        """The bitset of the values picked, which must all be `among` these."""
        variable, found = self._model.variables[self.variable(pick)], 0
        wanted = set(pick.values)
        for value in range(len(variable.values) if wanted else 0):
            if (label := variable.label(value)) in wanted and among >> value & 1:
                wanted.remove(label)
                found |= 1 << value
        if wanted:
            raise misfit(pick, f"{min(wanted)} is not among the values left to {pick.name}")
        return found

    @cached_property
    def _indices(self) -> dict[str | None, int]:
        return {variable.name: variable.index for variable in reversed(self._model.variables)}


def misfit(pick: Pick, why: str) -> GaveUp:
    return GaveUp(f"the pick {pick} does not fit: {why}")
