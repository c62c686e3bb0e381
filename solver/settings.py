"""Which algorithm to run, and how."""

import msgspec

from solver.algorithms import ALGORITHMS
from solver.options import OptionValue


class Settings(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Checked when made: an unknown algorithm, option or value raises `ValueError`.

    options  the algorithm's own options by name, such as `{"inference": "fc"}`
    limit    how many solutions to look for; None for all
    timeout  seconds until the search gives up
    """

    algorithm: str = "auto"
    options: dict[str, OptionValue] = {}
    limit: int | None = 1
    timeout: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        if self.algorithm not in ALGORITHMS:
            known = ", ".join(ALGORITHMS)
            raise ValueError(f"algorithm must be one of {known}, not {self.algorithm!r}")
        offered = {option.name: option for option in ALGORITHMS[self.algorithm].options}
        for name, value in self.options.items():
            if name not in offered:
                raise ValueError(f"{self.algorithm} has no option {name!r}")
            offered[name].check(value)
        if self.limit is not None and self.limit < 1:
            raise ValueError(f"limit must be at least 1, not {self.limit}")
        if self.timeout is not None and not self.timeout > 0:
            raise ValueError(f"timeout must be more than 0 seconds, not {self.timeout:g}")

    def option(self, name: str) -> OptionValue:
        """The value of one of the algorithm's options, or its default."""
        defaults = {option.name: option.default for option in ALGORITHMS[self.algorithm].options}
        return self.options.get(name, defaults[name])
