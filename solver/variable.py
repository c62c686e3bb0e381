"""A variable of a model."""

from collections.abc import Sequence
from typing import Any

import msgspec


class Variable(msgspec.Struct, frozen=True, eq=False, gc=False):
    """Made by `Model.add_variable`. `labels`, when given, are the values as people read them."""

    index: int
    name: str
    values: Sequence[Any]
    labels: Sequence[str] | None = None

    def label(self, value: int) -> str:
        """The text for the value at this index."""
        return str(self.values[value]) if self.labels is None else self.labels[value]

    def equals(self, value: int) -> str:
        """The text `name = value`."""
        return f"{self.name} = {self.label(value)}"
