"""A limit on the work of one attempt, which unlike a time limit gives the same fill everywhere."""

from solver import Monitor
from solver.result import GaveUp


class Budget(Monitor):
    """Stops when another monitor does, or after so many dead ends. It may share the counts."""

    def __init__(self, outer: Monitor, dead_ends: int, counted: bool = True) -> None:
        super().__init__()
        if counted:
            self.stats = outer.stats
        self._outer, self._dead_ends = outer, self.stats.backtracks + dead_ends

    def poll(self) -> None:
        self._outer.poll()
        if self.stats.backtracks > self._dead_ends:
            raise GaveUp("too many dead ends")
