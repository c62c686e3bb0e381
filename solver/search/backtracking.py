"""Backtracking search, with any ordering, inference and backjumping."""

from collections.abc import Iterator, Sequence
from random import Random

from solver.domains import selected
from solver.events import Backjump, Backtrack, Try
from solver.model import Model
from solver.monitor import Monitor
from solver.search.backjumping import BACKJUMPING, Frame
from solver.search.inference import make_inference
from solver.search.ordering import COUNTS_VALUES, VALUE_ORDERS, VARIABLE_ORDERS
from solver.search.state import State
from solver.settings import Settings


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    return Backtracker(model, settings, monitor).solutions()


class Backtracker:
    """The recursion of the textbooks, unrolled onto a stack of frames."""

    def __init__(self, model: Model, settings: Settings, monitor: Monitor) -> None:
        self.monitor = monitor
        self.state = State(model, monitor)
        self.select_variable = VARIABLE_ORDERS[str(settings.option("variable-order"))]
        self.order_values = VALUE_ORDERS[str(settings.option("value-order"))]
        look_ahead = not COUNTS_VALUES.isdisjoint({self.select_variable, self.order_values})
        self.inference = make_inference(str(settings.option("inference")), self.state, look_ahead)
        self.backjumping = BACKJUMPING[str(settings.option("backjump"))](self.state)
        self.rng = Random(settings.seed)

    def solutions(self) -> Iterator[Sequence[int]]:
        if self.inference.start():
            yield from self.backtrack()

    def backtrack(self) -> Iterator[Sequence[int]]:
        frames = [self._visit()]
        while frames:
            frame = frames[-1]
            if not self._assign_next_value(frame):
                self._retreat(frames)
            elif frame.depth < len(self.state.variables):
                frames.append(self._visit())
            else:
                self.monitor.depth = frame.depth
                yield self.state.assignment
                # Every level had a part in this solution, so none may be jumped over.
                frame.conflicts = frame.earlier

    def _visit(self) -> Frame:
        state = self.state
        variable = self.select_variable(state)
        values = self.order_values(state, variable, self.inference.candidates(variable), self.rng)
        return Frame(variable, len(state.path) + 1, iter(values), state.blame[variable])

    def _assign_next_value(self, frame: Frame) -> bool:
        """Try the frame's remaining values until one stands. False at a dead end."""
        state, monitor, stats = self.state, self.monitor, self.monitor.stats
        state.undo_to(frame.depth - 1)
        for value in frame.values:
            monitor.poll()
            stats.nodes += 1
            if monitor.listener is not None:
                monitor.listener(Try(frame.depth, frame.variable, value, stats.nodes))
            failure = self.inference.attempt(frame.variable, value)
            if failure is None:
                frame.advanced = True
                return True
            self.backjumping.note_failure(frame, *failure)
            state.undo_to(frame.depth - 1)
        return False

    def _retreat(self, frames: list[Frame]) -> None:
        """Leave a dead end for the latest level in its conflict set, which inherits the rest."""
        frame, path, monitor = frames[-1], self.state.path, self.monitor
        conflicts = self.backjumping.conflict_set(frame)
        target = len(path) if conflicts is None else conflicts.bit_length()
        del frames[target:]
        if frames and conflicts:
            frames[-1].conflicts |= conflicts
        jumped = target < len(path)
        if jumped:
            monitor.stats.backjumps += 1
        else:
            monitor.stats.backtracks += 1
        if monitor.listener is not None:
            blamed = selected(path, conflicts) if conflicts else ()
            event = Backjump if jumped else Backtrack
            returns_to = path[target - 1] if target else None
            monitor.listener(event(len(path), frame.variable, returns_to, target, blamed))
