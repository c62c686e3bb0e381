"""Every node of a recorded search, numbered in the order visited. Node 0 is the root."""

from array import array
from bisect import bisect_right
from collections.abc import Callable

from app.history.record import History
from solver.events import DeadEnd, Event, Prune, Reject, Violation, WipeOut


class Preorder:
    """Each field is indexed by node. They are arrays, as there may be a quarter of a million nodes.

    step, last  the steps that the node's subtree covers
    end         the first node after its subtree
    failure     the step at which its value was rejected or wiped out a domain, or 0
    left        the step of the dead end that ended the choice below it, or 0
    variable    the variable chosen below it, or -1
    candidates  the values that were left to that variable
    """

    def __init__(self, history: History, cut_short: bool, poll: Callable[[], object]) -> None:
        self.history, self.cut_short = history, cut_short
        self.step, self.last, self.end = array("i"), array("i"), array("i")
        self.depth, self.parent, self.variable = array("i"), array("i"), array("i")
        self.failure, self.left = array("i"), array("i")
        self.events: list[Event | None] = []
        self.candidates: list[int] = []
        self._domains = history.model.full_domains()
        self._path: list[tuple[int, list[Prune]]] = []
        self._open(0, None)
        for step, event in history.events(1, history.end):
            poll()
            self._close_below(event.depth - event.opens, step - 1)
            self._read(step, event)
        self._close_below(-1, history.end)

    def __len__(self) -> int:
        return len(self.events)

    def node_at(self, step: int) -> int:
        """The node that the search is at, just after a step."""
        node = bisect_right(self.step, step) - 1
        while self.last[node] < step:
            node = self.parent[node]
        return node

    def _read(self, step: int, event: Event) -> None:
        node, prunings = self._path[-1]
        if event.opens:
            self._note_choice(node, getattr(event, "variable", -1))
            self._open(step, event)
        elif isinstance(event, Prune):
            prunings.append(event)
            self._flip(event)
        elif isinstance(event, Reject | WipeOut | Violation):
            self.failure[node] = step
        elif isinstance(event, DeadEnd):
            self._note_choice(node, event.variable)
            for passed, _ in self._path[event.target_depth :]:
                self.left[passed] = step

    def _note_choice(self, node: int, variable: int) -> None:
        if self.variable[node] < 0 <= variable:
            self.variable[node], self.candidates[node] = variable, self._domains[variable]

    def _open(self, step: int, event: Event | None) -> None:
        self.parent.append(self._path[-1][0] if self._path else -1)
        self.depth.append(len(self._path))
        self._path.append((len(self.events), []))
        self.events.append(event)
        self.step.append(step)
        self.variable.append(-1)
        for field in (self.last, self.end, self.failure, self.left, self.candidates):
            field.append(0)

    def _close_below(self, depth: int, last: int) -> None:
        while len(self._path) > depth + 1:
            node, prunings = self._path.pop()
            self.last[node], self.end[node] = last, len(self.events)
            for pruning in prunings:
                self._flip(pruning)

    def _flip(self, pruning: Prune) -> None:
        """Values are lost only once on a path, so the same flip takes them and gives them back."""
        for variable, lost in pruning.removed:
            self._domains[variable] ^= lost
