"""Two searches of one puzzle: records both, merges them, and moves along their one timeline."""

from time import perf_counter

from PySide6.QtCore import QObject, QTimer, Signal

from app.history.merged.pair import LETTERS, Pair
from app.history.merged.preorder import Preorder
from app.history.moment import Moment
from app.running.background_task import BackgroundTask
from app.running.pacing import SHORTEST_FRAME
from app.running.recording import Recording
from app.running.session import DEFAULT_SPEED
from app.running.tasks import Task
from puzzles import PuzzleError
from puzzles.english import counted
from puzzles.kind import Puzzle
from solver import Settings


class PairedSession(QObject):
    """`pair` is None, and there are no `moments`, until both are recorded. `notice` says why."""

    changed = Signal()

    def __init__(self, puzzle: Puzzle, parent: QObject) -> None:
        super().__init__(parent)
        self.puzzle = puzzle
        self.speed = DEFAULT_SPEED
        self.recordings: list[Recording] = []
        self.pair: Pair | None = None
        self.moments: list[Moment] = []
        self.position = 0
        self.notice = ""
        self._owed = self._ticked_at = 0.0
        self._merging = BackgroundTask(self)
        self._collecting = QTimer(self, interval=40)
        self._collecting.timeout.connect(self._collect)
        self._playing = QTimer(self, interval=round(1000 * SHORTEST_FRAME))
        self._playing.timeout.connect(self._tick)

    @property
    def searching(self) -> bool:
        return self._collecting.isActive()

    @property
    def playing(self) -> bool:
        return self._playing.isActive()

    @property
    def end(self) -> int:
        return 0 if self.pair is None else self.pair.alignment.end

    @property
    def cuts(self) -> str:
        """Which searches were cut short, and why. Empty if both ran to their end."""
        return " ".join(
            f"{letter} was cut short after {counted(each.nodes, 'node')}, as {each.cut}."
            for letter, each in zip(LETTERS, self.recordings, strict=False)
            if each.cut
        )

    def start(self, first: Settings, second: Settings) -> None:
        self.close()
        self.recordings = [Recording(self.puzzle, each, self._fail) for each in (first, second)]
        self._collecting.start()
        self._say("Searching…")

    def stop(self) -> None:
        """End the searches, and show them as far as they got."""
        if self.searching:
            for each in self.recordings:
                each.collect()
                each.stop()
            self._collect()
        else:
            self.pause()

    def close(self) -> None:
        self._collecting.stop()
        self._playing.stop()
        self._merging.cancel()
        for each in self.recordings:
            each.stop()
        self.recordings, self.pair, self.moments, self.position = [], None, [], 0

    def run(self) -> None:
        self._owed, self._ticked_at = 1, perf_counter()
        self._playing.start()
        self._show(0 if self.position == self.end else self.position)

    def pause(self) -> None:
        self.seek(self.position)

    def seek(self, position: int) -> None:
        self._playing.stop()
        self._show(position)

    def go_to_parting(self, index: int) -> None:
        if self.pair is not None and self.pair.tree is not None:
            self.seek(self.pair.tree.partings[index].start)

    def neighbouring_parting(self, forwards: bool) -> int | None:
        """The first that starts after this position, or the last that starts before it."""
        if self.pair is None or (tree := self.pair.tree) is None:
            return None
        index = tree.partings_by(self.position - (not forwards)) - (not forwards)
        return index if 0 <= index < len(tree.partings) else None

    def _tick(self) -> None:
        now = perf_counter()
        steps, self._owed = divmod(self._owed + min(now - self._ticked_at, 0.25) * self.speed, 1)
        self._ticked_at = now
        if self.position + steps >= self.end:
            self.seek(self.end)
        elif steps:
            self._show(self.position + int(steps))

    def _show(self, position: int) -> None:
        if (pair := self.pair) is not None:
            self.position = max(0, min(position, self.end))
            self.moments = [
                search.history.moment(pair.alignment.step(side, self.position))
                for side, search in enumerate(pair.searches)
            ]
            for moment in self.moments:
                moment.fleeting = self.playing and self.speed > 1 / SHORTEST_FRAME
        self.changed.emit()

    def _collect(self) -> None:
        for each in self.recordings:
            each.collect()
        first, second = self.recordings
        if not (first.over and second.over):
            counts = f"A has visited {counted(first.nodes, 'node')} and B {second.nodes:,}"
            self._say(f"Searching: {counts}. Stop shows them as far as they have got.")
            return
        self._collecting.stop()
        records = [(r.history, bool(r.cut)) for r in self.recordings if r.history is not None]
        if len(records) < 2:
            reasons = (each.answer.reason for each in self.recordings if each.answer is not None)
            self._say(f"The model was not built: {next(filter(None, reasons), 'you stopped it')}.")
            return

        def merge(task: Task) -> Pair:
            poll = task.monitor().poll
            one, other = (Preorder(history, cut, poll) for history, cut in records)
            return Pair(one, other, poll)

        self._merging.start(merge, self._merged, self._fail)
        self._say("Merging the trees…")

    def _merged(self, pair: Pair) -> None:
        self.pair, self.notice = pair, ""
        self._show(0)

    def _fail(self, error: PuzzleError) -> None:
        self.close()
        self._say(f"This cannot be solved as it stands: {error}.")

    def _say(self, notice: str) -> None:
        self.notice = notice
        self.changed.emit()
