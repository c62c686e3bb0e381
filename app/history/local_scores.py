"""Why a local search made its move: the conflicts of each variable, and of each of its values."""

from app.history.local import figure
from app.history.moment import Moment
from app.history.scores import Ranking, Reasons, Score, ranked, ties
from puzzles.english import counted
from solver import Monitor
from solver.local.events import Move, Rule, Stay
from solver.local.landscape import Landscape
from solver.local.state import State

_WHY_THIS_VARIABLE = {
    Rule.BEST: "has the move that leaves h least",
    Rule.GSAT: "has the move that leaves h least, the variable changed last aside",
    Rule.TABU: "has the move that leaves h least, tabu moves aside",
    Rule.MOST_CONFLICTED: "is in the most conflicts",
    Rule.ANY_CONFLICTED: "is drawn at random from those in a conflict",
    Rule.COSTLY: "is drawn at random from those that add to the cost, as there is no conflict",
}
_WEIGHS_EVERY_MOVE = (Rule.BEST, Rule.GSAT, Rule.TABU)
_ANY_VALUE = (Rule.ANY_MOVE, Rule.RANDOM, Rule.ANNEALING)


def local_reasons(moment: Moment, monitor: Monitor) -> Reasons | None:
    """The figures are those just before the move. None at a step that picks no variable."""
    event = moment.event
    if not isinstance(event, Move | Stay) or event.variable is None or event.value is None:
        return None
    variable, assignment = moment.model.variables[event.variable], list(moment.assignment)
    if isinstance(event, Move):
        values = range(len(variable.values))
        assignment[event.variable] = next(at for at in values if variable.label(at) == event.was)
    weight = float(moment.option("conflict-weight") or 0)
    state = State(Landscape(moment.model, monitor, weight, moment.option("start") == "given"))
    for index, value in enumerate(assignment):
        monitor.poll()
        state.assign(index, value)
    state.complete = True
    return Reasons(
        _variables(state, event.variable, event.rule),
        _values(state, event.variable, event.value, event.rule),
    )


def _variables(state: State, chosen: int, rule: Rule) -> Ranking:
    landscape, variables = state.landscape, state.landscape.model.variables
    summary = f"{variables[chosen].name} {_WHY_THIS_VARIABLE.get(rule, 'is drawn at random')}"
    scores: dict[int, Score] = {}
    if rule in _WEIGHS_EVERY_MOVE:
        for each in landscape.movable:
            landscape.monitor.poll()
            scores[each] = (
                round(state.h + state.best_values(each, {state.assignment[each]})[0], 9),
            )
    else:
        among = {*state.conflicted.variables, chosen}
        scores = {each: (-state.conflicts_of(each),) for each in sorted(among)}
    if rule in (Rule.BEST, Rule.MOST_CONFLICTED):
        tied = [each for each in scores if scores[each] == scores[chosen] and each != chosen]
        summary += ties([variables[each].name for each in tied], "is drawn at random")
    heading, sign = ("h at best", 1) if rule in _WEIGHS_EVERY_MOVE else ("Conflicts", -1)
    found = ranked(
        f"{summary}.",
        ("Variable", heading),
        scores,
        chosen,
        lambda at: (variables[at].name, figure(sign * scores[at][0])),
    )
    return found if rule in (*_WEIGHS_EVERY_MOVE, Rule.MOST_CONFLICTED) else _no_ties(found)


def _values(state: State, index: int, chosen: int, rule: Rule) -> Ranking:
    landscape, variable = state.landscape, state.landscape.model.variables[index]
    values, present = landscape.values(index), state.assignment[index]
    changes = dict(zip(values, state.changes(index), strict=True))

    def conflicts(value: int) -> int:
        hard = changes[value] - state.cost_changes(index, (value,))[0]
        return state.conflicts_of(index) + round(hard / landscape.weight)

    def cells(value: int) -> tuple[str, ...]:
        name = variable.label(value) + " (was)" * (value == present)
        return name, f"{conflicts(value):,}", figure(state.h + changes[value])

    outcome = (
        f"{counted(conflicts(chosen), 'conflict')}, and h = {figure(state.h + changes[chosen])}"
    )
    summary = f"{variable.label(chosen)} is drawn at random. It would have {outcome}"
    if rule not in _ANY_VALUE:
        moves = rule in _WEIGHS_EVERY_MOVE
        which = "the best other value" + " allowed" * (rule is Rule.TABU) if moves else "best"
        rivals = [each for each in values if each != chosen and not (moves and each == present)]
        tied = [variable.label(each) for each in rivals if changes[each] == changes[chosen]]
        how = "is drawn at random from those allowed" if rule is Rule.TABU else "is drawn at random"
        summary = f"{variable.label(chosen)} is {which}, with {outcome}{ties(tied, how)}"
    scores: dict[int, Score] = {value: (change,) for value, change in changes.items()}
    found = ranked(f"{summary}.", ("Value", "Conflicts", "h"), scores, chosen, cells)
    return _no_ties(found) if rule in _ANY_VALUE else found


def _no_ties(ranking: Ranking) -> Ranking:
    """Where chance chooses, an equal figure is no tie."""
    rows = [(*row[:-1], row[-1].replace("tied", "")) for row in ranking.rows]
    return ranking._replace(rows=rows)
