"""What an open example is there to teach, and the moment of its search that shows it."""

from msgspec.structs import replace

from app.documents.examples import Example
from app.history.record import History
from app.running.playback import Goal
from app.running.session import Session
from solver import ALGORITHMS, Settings
from solver.events import Event


class Lesson:
    """It speaks of the puzzle and the settings that the example opened with."""

    def __init__(self, example: Example, session: Session) -> None:
        self.example, self._session = example, session
        self.dismissed = False
        self.puzzle, self.settings = session.puzzle, session.settings
        self._step: int | None = None
        """The same settings give the same search, so once found, this holds for every run."""
        if example.pause is not None:
            session.pause_for = lambda: self._goal() if self._repeats else None

    @property
    def has_its_puzzle(self) -> bool:
        return self._session.puzzle is self.puzzle or self._session.puzzle == self.puzzle

    @property
    def applies(self) -> bool:
        """Picks that go on from the example's own are part of it."""
        now, then = _in_full(self._session.settings), _in_full(self.settings)
        picks, first = (str(each.options.pop("picks", "")) for each in (now, then))
        return self.has_its_puzzle and now == then and picks.startswith(first)

    @property
    def _repeats(self) -> bool:
        now, then = (each.options.get("picks") for each in (self._session.settings, self.settings))
        return self.applies and (bool(then) or not now)

    @property
    def at_its_moment(self) -> bool:
        moment = self._session.search
        return moment is not None and moment.step == self._step and self._repeats

    def go_to_its_moment(self) -> None:
        session = self._session
        if not self._repeats:
            session.set_settings(self.settings)
        stopped = session.playback is not None and session.playback.stopped
        dropped = session.search is not None and session.search.past and session.search.past.start
        session.watch(session.settings if stopped or dropped else None).catch_up(self._goal())

    def _goal(self) -> Goal:
        pause, seen, count = self.example.pause, 0, 0
        assert pause is not None

        def is_wanted(event: Event, history: History) -> bool:
            variable = getattr(event, "variable", None)
            return event.__struct_config__.tag == pause.event and (
                variable is None or pause.variable in (None, history.model.variables[variable].name)
            )

        def goal(history: History) -> int | None:
            nonlocal seen, count
            if self._step is None:
                for step, event in history.events(seen + 1, history.end):
                    count += is_wanted(event, history)
                    if count == pause.number:
                        self._step = step
                        break
                seen = history.end
            return self._step

        return goal


def _in_full(settings: Settings) -> Settings:
    """With every option spelt out, and without the time limit, which changes no step."""
    names = [option.name for option in ALGORITHMS[settings.algorithm].options]
    return replace(settings, options={name: settings.option(name) for name in names}, timeout=None)
