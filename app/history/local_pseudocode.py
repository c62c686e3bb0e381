"""The pseudocode of local search. `pseudocode` says how it is written."""

from solver import Settings
from solver.local.catalogue import LOCAL_ALGORITHMS
from solver.local.events import Move, NewStart, Rule, Stay

ALGORITHMS = [each.name for each in LOCAL_ALGORITHMS]

_TO_BEST_VALUE = "give X the value that makes h least; ties at random @move @stay"
_MOVES = {
    "best": [
        "find the change of one variable that makes h least",
        "if it makes h worse: a local minimum @stay",
        "otherwise make it @move",
    ],
    "most-conflicted": ["X ← a variable in the most conflicts", _TO_BEST_VALUE],
    "any-conflicted": ["X ← a random variable that is in a conflict", _TO_BEST_VALUE],
    "any-variable": ["X ← a random variable", _TO_BEST_VALUE],
    "any-move": [
        "pick a random variable and another value for it",
        "if that makes h worse: refuse it @stay",
        "otherwise make the change @move",
    ],
}
_STEPS = {
    "min-conflicts": _MOVES["any-conflicted"],
    "gsat": [
        "find the change that makes h least, leaving out the variable changed last",
        "make it, even if h gets worse @move",
    ],
    "annealing": [
        "pick a random variable and another value for it",
        "if h gets no worse: make the change @move",
        "otherwise, with chance exp(−Δh/T): make it anyway @worse",
        "otherwise: refuse it @stay",
        "lower T",
    ],
    "tabu": [
        "find the change that makes h least, of those that lead to no tabu assignment",
        "make it, even if h gets worse @move",
        "the assignment just left is tabu for {tenure} steps",
    ],
    "parallel": ["each individual takes a step of its own greedy descent @generation"],
    "beam": [
        "list the neighbours of all the individuals",
        "keep the {population} with the least h @generation",
    ],
    "stochastic-beam": [
        "list the neighbours of all the individuals",
        "draw {population}, each in proportion to exp(−h/T) @generation",
    ],
    "genetic": [
        "until there are {population} children:",
        "  draw two parents, in proportion to exp(−h/T)",
        "  cut both at one random point, and swap the ends",
        "  change each value with chance {mutation}",
        "the children replace their parents @generation",
    ],
}


def text(settings: Settings) -> str:
    row = next(each for each in LOCAL_ALGORITHMS if each.name == settings.algorithm)
    options = {each.name: settings.option(each.name) for each in row.options}
    step = _STEPS.get(settings.algorithm) or _MOVES[str(options["move"])]
    start = {"random": "at random", "greedy": "greedily", "given": "as given"}[
        str(options["start"])
    ]
    begins = "@start @building @building-begins"
    if "population" in options:
        opening = [
            f"make {{population}} individuals, assigned {start} {begins} @population",
            "repeat, while steps are left:",
            "  if one has no conflict: a solution @solution",
        ]
    else:
        chance = options.get("random-step-chance")
        opening = [
            f"assign every variable {start} {begins}",
            "repeat, while steps are left:",
            "  if there is no conflict: a solution @solution",
            "    if more are wanted, start again @new-start",
            "  if stuck, or after {restart-after} steps: start again @restart"
            * bool(options["restart-after"]),
            "  with chance {random-step-chance}: a random change instead @random" * bool(chance),
        ]
    lines = [*opening, *(f"  {line}" for line in step), "give up, with the best one seen @best"]
    return "\n".join(lines).format_map(options)


def tag_of(event: Move | Stay | NewStart) -> str:
    if isinstance(event, NewStart):
        return "new-start" if event.why == "solved" else "restart"
    if event.rule is Rule.RANDOM:
        return "random"
    if isinstance(event, Stay):
        return "stay"
    return "worse" if event.rule is Rule.ANNEALING and event.change > 0 else "move"
