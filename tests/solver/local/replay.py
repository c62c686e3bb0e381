"""An independent reading of a local search: h by definition, and each event's assignment."""

from collections import Counter
from itertools import combinations

from solver import AllDifferent, Settings
from solver.local.events import Position
from tests.solver.models import watch


def broken(model, assignment):
    """The variables of each conflict."""
    found = []
    for constraint in model.constraints:
        if isinstance(constraint, AllDifferent):
            keys = [constraint.keys.key(i, assignment[v]) for i, v in enumerate(constraint.scope)]
            pairs = combinations(zip(constraint.scope, keys, strict=True), 2)
            found += [(a, b) for (a, one), (b, other) in pairs if one == other]
        elif constraint is not model.objective and not constraint.holds(assignment):
            found.append(constraint.scope)
    return found


def h(model, assignment):
    return len(broken(model, assignment))


def conflicts_by_variable(model, assignment):
    return Counter(variable for scope in broken(model, assignment) for variable in scope)


def neighbours(model, assignment):
    """By variable and value."""
    return {
        (variable, value): (*assignment[:variable], value, *assignment[variable + 1 :])
        for variable, each in enumerate(model.variables)
        for value in range(len(each.values))
        if value != assignment[variable]
    }


def local(algorithm, seed=0, limit=1, **options):
    named = {name.replace("_", "-"): value for name, value in options.items()}
    return Settings(algorithm, named, limit=limit, seed=seed)


def replay(model, events):
    """Each position, with the assignments before and after it."""
    now, steps = (), []
    for event in events:
        if isinstance(event, Position):
            after = list(now or [None] * len(model.variables))
            for variable, value in event.assigned():
                after[variable] = value
            steps.append((event, now, now := tuple(after)))
    return steps


def walk(model, settings, kinds=Position):
    return [step for step in replay(model, watch(model, settings)[1]) if isinstance(step[0], kinds)]
