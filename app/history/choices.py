"""Where in a search the user may pick, and where to come to rest after a pick."""

from collections.abc import Callable

from app.history.moment import Moment
from app.history.record import History
from solver.events import DeadEnd, Event, Join, Prompt, Revise, Split, WipeOut

_CHOICES = (Prompt, Revise, Split, Join)


def next_choice(moment: Moment) -> int:
    """The number of the next arc to be revised, or of the next variable to be eliminated."""
    made = (event for event in reversed(moment.path[-1].events) if isinstance(event, _CHOICES))
    return next((event.choice + 1 for event in made), 0)


def prompt_at(history: History, step: int) -> Prompt | None:
    """The prompt at this step or the next, so that a failed try can stay on show meanwhile."""
    near = history.events(step, min(step + 1, history.end))
    return next((event for _, event in near if isinstance(event, Prompt)), None)


def just_before(wanted: Callable[[Event], bool], since: int = 0) -> Callable[[History], int | None]:
    """A goal for playback: the step before the first such event after step `since`."""
    found: int | None = None

    def goal(history: History) -> int | None:
        nonlocal since, found
        if found is None:
            fresh = history.events(since + 1, history.end)
            found = next((step - 1 for step, event in fresh if wanted(event)), None)
            since = max(since, history.end)
        return found

    return goal


def begins(event: Event, choice: int) -> bool:
    """Whether the event belongs to this choice, or to a later one."""
    return isinstance(event, _CHOICES) and event.choice >= choice


def after_choice(choice: int) -> Callable[[History], int | None]:
    """A goal: the last step that comes of a choice, or the wipe-out that the search turns from."""
    made = wiped_out = False

    def moves_on(event: Event) -> bool:
        nonlocal made, wiped_out
        turns_away = made and wiped_out and isinstance(event, DeadEnd | Split)
        made, wiped_out = made or begins(event, choice), isinstance(event, WipeOut)
        return turns_away or begins(event, choice + 1)

    return just_before(moves_on)
