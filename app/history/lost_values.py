"""Why each value of a variable is out: it was tried and is done with, or it was pruned."""

from typing import NamedTuple

from app.history.attempts import Attempt, Attempts
from app.history.causes import Cause, Causes, value_list
from app.history.moment import Moment
from puzzles.english import counted, listed
from solver.events import DeadEnd, Reject, Solution, Violation, WipeOut


class Loss(NamedTuple):
    """A bitset of values with one `reason`, which can follow "because".

    `brief` is a word or two for a drawing. `attempt` is None for values that were pruned.
    """

    values: int
    reason: str
    brief: str
    attempt: Attempt | None = None


def losses(moment: Moment, variable: int, among: int = -1) -> list[Loss]:
    """Those tried, in their order, and then those pruned, the latest first."""
    attempts = Attempts(moment).of(variable, thorough=not moment.fleeting)
    tried = [
        Loss(1 << each.value, *_outcome(each, moment), each)
        for each in attempts
        if among >> each.value & 1
    ]
    return tried + [_pruned(each, moment) for each in Causes(moment).of(variable, among)[::-1]]


def at_dead_end(moment: Moment) -> tuple[int, list[Loss]] | None:
    """The variable that has just run out of values, and what became of each."""
    event = moment.event
    if not isinstance(event, DeadEnd) or moment.fleeting:
        return None
    found = losses(moment, event.variable)
    return (event.variable, found) if found and found[0].attempt else None


def loss_lines(moment: Moment, variable: int, most: int = 12) -> list[str]:
    """For a tooltip."""
    found, named = losses(moment, variable), moment.model.variables[variable]
    shown = found if len(found) <= most + 1 else found[:most]
    lines = [f"not {value_list(named, each.values, 4)}: {each.reason}" for each in shown]
    return lines + ["The Domains dock has the rest."] * (shown is not found)


def _pruned(cause: Cause, moment: Moment) -> Loss:
    culprits = [moment.model.variables[each].name for each in cause.reason.variables]
    brief = ", ".join(culprits) if 0 < len(culprits) <= 2 else "pruned"
    return Loss(cause.values, cause.reason.text, brief if cause.depth else "from the start")


def _outcome(attempt: Attempt, moment: Moment) -> tuple[str, str]:
    variables, constraints, end = moment.model.variables, moment.model.constraints, attempt.end
    if attempt.solved:
        at_once = isinstance(end, Solution) and not attempt.nodes
        return f"it has {'completed' if at_once else 'led to'} a solution", "solution"
    if attempt.nodes:
        size = counted(attempt.nodes, "node")
        if not isinstance(end, DeadEnd):
            return f"its subtree of {size} is done with", f"{size} below"
        last = variables[end.variable].name
        return f"its subtree fails at {last}, after {size}", f"{size} below"
    if isinstance(end, Reject) and end.culprits:
        others = [variables[each].equals(moment.assignment[each]) for each in end.culprits]
        brief = listed([variables[each].name for each in end.culprits], most=2)
        return f"it conflicts with {listed(others)} ({constraints[end.constraint].label})", brief
    if isinstance(end, Reject | Violation):
        label = constraints[end.constraint].label
        return f"it breaks {label}", label
    if isinstance(end, WipeOut | DeadEnd):
        wipes = f"wipes out {variables[end.variable].name}"
        return f"it {wipes}", wipes
    return "it has been tried", "tried"
