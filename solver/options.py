"""How an algorithm and its options are described, for the picker and the command line."""

from collections.abc import Callable, Mapping
from math import inf, isfinite
from typing import NamedTuple

OptionValue = str | int | float


class Choice(NamedTuple):
    """One value of an option, with the line that explains it."""

    title: str
    summary: str


class Option(NamedTuple):
    """One of `choices`, or text that `read` accepts, or else a number.

    A number lies from `minimum` to `maximum`, and is whole if the default is.
    """

    name: str
    title: str
    default: OptionValue
    summary: str = ""
    choices: Mapping[str, Choice] | None = None
    minimum: float = 0
    maximum: float = inf
    read: Callable[[str], object] | None = None

    def check(self, value: OptionValue) -> None:
        """Raise `ValueError` unless this option can take the value."""
        if self.choices is not None:
            if value not in self.choices:
                allowed = ", ".join(self.choices)
                raise ValueError(f"{self.name} must be one of {allowed}, not {value!r}")
            return
        if self.read is not None:
            if not isinstance(value, str):
                raise ValueError(f"{self.name} must be text, not {value!r}")
            self.read(value)
            return
        whole = isinstance(self.default, int)
        if isinstance(value, str) or not isfinite(value) or (whole and value != int(value)):
            raise ValueError(f"{self.name} must be a {'whole ' * whole}number, not {value!r}")
        if value < self.minimum:
            raise ValueError(f"{self.name} must be at least {self.minimum:g}, not {value:g}")
        if value > self.maximum:
            raise ValueError(f"{self.name} must be at most {self.maximum:g}, not {value:g}")


class Algorithm(NamedTuple):
    """A row of the table of algorithms.

    entry     `module:function`, imported on first use. The function takes a model, settings and
              a monitor, and yields each solution's assignment. Returning means that there are no
              more; ending without that proof means raising `GaveUp`.
    complete  whether, given time, it finds every solution
    views     which kinds of view have something to show for it
    """

    name: str
    title: str
    summary: str
    entry: str
    options: tuple[Option, ...] = ()
    complete: bool = True
    views: frozenset[str] = frozenset({"tree", "domains"})
