"""The sentences and marks for the events of consistency, splitting, elimination and structure."""

from collections.abc import Iterable

from app.history.causes import value_list
from app.history.moment import Moment, Role, roles_in
from app.history.narration import names, sentence
from puzzles.english import counted, listed
from solver import Model
from solver.domains import UNASSIGNED, is_single, lowest
from solver.events import (
    Component,
    ComponentSolved,
    Consistent,
    Enqueue,
    Event,
    Extend,
    Forbid,
    Impasse,
    Join,
    Project,
    Prompt,
    Revise,
    Split,
    Violation,
)

Roles = dict[int | None, Role]


def arc_name(model: Model, variable: int, constraint: int) -> str:
    return f"⟨{model.variables[variable].name}, {model.constraints[constraint].label}⟩"


def equalities(model: Model, pairs: Iterable[tuple[int, int]]) -> str:
    """Such as "A = 1 and B = 2"."""
    return listed([model.variables[variable].equals(value) for variable, value in pairs])


@sentence.register
def _violation(event: Violation, moment: Moment) -> str:
    constraint = moment.model.constraints[event.constraint]
    values = [
        lowest(moment.domains[each]) if (value := moment.assignment[each]) == UNASSIGNED else value
        for each in constraint.scope
    ]
    held = equalities(moment.model, zip(constraint.scope, values, strict=True))
    return f"Test the whole assignment: it breaks {constraint.label}, with {held}."


@sentence.register
def _prompt(event: Prompt, moment: Moment) -> str:
    if event.variable is None or event.untried is None:
        return "Your turn: pick the variable to branch on next."
    variable = moment.model.variables[event.variable]
    return f"Your turn: {variable.name} still has {value_list(variable, event.untried)} to try."


@sentence.register
def _enqueue(event: Enqueue, moment: Moment) -> str:
    if event.source is None:
        return f"All {counted(len(event.arcs), 'arc')} go into the queue, as none is checked yet."
    shown = listed((arc_name(moment.model, *arc) for arc in event.arcs), len(event.arcs), 3)
    source = moment.model.variables[event.source].name
    goes = "goes" if len(event.arcs) == 1 else "go"
    return f"{source} has lost values that others may rely on, so {shown} {goes} back in the queue."


@sentence.register
def _revise(event: Revise, moment: Moment) -> str:
    arc = arc_name(moment.model, event.variable, event.constraint)
    name = moment.model.variables[event.variable].name
    if event.consistent:
        return f"Revise {arc}: no value of {name} has to go, so the arc is consistent."
    return f"Revise {arc}: not every value of {name} has support."


@sentence.register
def _consistent(event: Consistent, moment: Moment) -> str:
    undecided = [each for each, domain in enumerate(moment.domains) if not is_single(domain)]
    left = "each variable has one value left"
    if undecided:
        has = "has" if len(undecided) == 1 else "have"
        left = f"{names(moment, undecided)} still {has} several values"
    if event.k is None:
        return f"The queue is empty, so every arc is consistent; {left}."
    return f"No counterexample is left, so the model is {event.k}-consistent; {left}."


@sentence.register
def _split(event: Split, moment: Moment) -> str:
    variable = moment.model.variables[event.variable]
    kept, rest = value_list(variable, event.kept), value_list(variable, event.removed[0][1])
    if event.second:
        return f"The first part of {variable.name} is done with, so take the other: {kept}."
    return f"Split {variable.name}: keep {kept} for now, and leave {rest} for later."


@sentence.register
def _forbid(event: Forbid, moment: Moment) -> str:
    held = equalities(moment.model, zip(event.variables, event.values, strict=True))
    name = moment.model.variables[event.variable].name
    return f"Rule out {held} together, because no value of {name} goes with them."


@sentence.register
def _impasse(event: Impasse, moment: Moment) -> str:
    return f"No combination is left for {names(moment, event.variables)}, so there is no solution."


@sentence.register
def _join(event: Join, moment: Moment) -> str:
    model = moment.model
    name = model.variables[event.variable].name
    parts = [model.constraints[index].label for index in event.constraints]
    parts += [f"the table left by {model.variables[each].name}" for each in event.eliminated]
    action = f"join {listed(parts, most=4)}" if parts else "list its values"
    if not event.size:
        return f"To eliminate {name}, {action}: no row is left, so there is no solution."
    table = f"{counted(event.size, 'row')} over {names(moment, event.variables)}"
    return f"To eliminate {name}, {action}: {table}."


@sentence.register
def _project(event: Project, moment: Moment) -> str:
    name = moment.model.variables[event.variable].name
    if not event.variables:
        return f"Project out {name}: it is tied to no other variable, so no table takes its place."
    cheapest = ", each at its least cost" if event.costs else ""
    table = f"{counted(event.size, 'row')} over {names(moment, event.variables)}{cheapest}"
    return f"Project out {name}: a table of {table} takes the place of its constraints."


@sentence.register
def _extend(event: Extend, moment: Moment) -> str:
    which = "the one value that fits"
    if event.fitting > 1:
        which = f"one of {event.fitting:,} values that fit"
    taken = moment.model.variables[event.variable].equals(event.value)
    return f"Take {taken}, {which}; it cannot lead to a dead end."


@sentence.register
def _component(event: Component, moment: Moment) -> str:
    which = "The model is one component, and"
    if event.count > 1:
        which = f"Component {event.number:,} of {event.count:,} ({names(moment, event.variables)})"
    if len(event.variables) == 1 and event.tree:
        return f"{which} is a variable tied to no other, so any value left will do."
    if event.tree:
        return f"{which} is a tree: prune from the leaves up, then assign from the root down."
    return f"{which} is not a tree, so it needs search."


@sentence.register
def _component_solved(event: ComponentSolved, moment: Moment) -> str:
    return (
        f"Set {names(moment, event.variables)} aside with {counted(event.count, 'solution')}: "
        "nothing in another component can undo that."
    )


@roles_in.register
def _roles_in_a_violation(event: Violation, moment: Moment) -> Roles:
    return dict.fromkeys(moment.model.constraints[event.constraint].scope, Role.CONFLICT)


@roles_in.register
def _roles_at_a_prompt(event: Prompt, moment: Moment) -> Roles:
    return {event.variable: Role.CURRENT}


@roles_in.register
def _roles_in_the_queue(event: Enqueue, moment: Moment) -> Roles:
    return {event.source: Role.PRUNED}


@roles_in.register(Consistent)
@roles_in.register(ComponentSolved)
def _no_roles(event: Event, moment: Moment) -> Roles:
    return {}


@roles_in.register
def _roles_in_a_counterexample(event: Forbid, moment: Moment) -> Roles:
    return {**dict.fromkeys(event.variables, Role.CONFLICT), event.variable: Role.FAILED}


@roles_in.register
def _roles_at_an_impasse(event: Impasse, moment: Moment) -> Roles:
    return dict.fromkeys(event.variables, Role.FAILED)


@roles_in.register
def _roles_in_a_join(event: Join, moment: Moment) -> Roles:
    return {event.variable: Role.CURRENT if event.size else Role.FAILED}


@roles_in.register
def _roles_in_a_component(event: Component, moment: Moment) -> Roles:
    return dict.fromkeys(event.variables, Role.CURRENT)
