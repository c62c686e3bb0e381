"""The rows that systematic search adds to the table of algorithms."""

from solver.options import Algorithm, Choice, Option

VARIABLE_ORDER = Option(
    "variable-order",
    "Variables",
    "static",
    "which variable to assign next",
    {
        "static": Choice("Static", "Take the variables in the order given."),
        "mrv": Choice("Fewest values (MRV)", "Take the variable with the fewest values left."),
        "degree": Choice("Degree", "Take the one most tied to unassigned variables."),
        "mrv-degree": Choice("MRV, then degree", "Fewest values left; degree breaks ties."),
        "dom-wdeg": Choice("dom/wdeg", "Few values, on constraints that have often failed."),
    },
)
VALUE_ORDER = Option(
    "value-order",
    "Values",
    "static",
    "which value to try first",
    {
        "static": Choice("Static", "Try the values in the order given."),
        "lcv": Choice("Least constraining", "First try what costs the neighbours least (LCV)."),
        "random": Choice("Random", "Shuffle the values, by the seed."),
    },
)
INFERENCE = Option(
    "inference",
    "Inference",
    "none",
    "what to deduce after each assignment",
    {
        "none": Choice("None", "Only check against earlier assignments."),
        "fc": Choice("Forward checking", "Remove the neighbours' values that clash."),
        "mac": Choice("Arc consistency (MAC)", "Prune until every value left has support."),
    },
)
BACKJUMP = Option(
    "backjump",
    "Backjump",
    "none",
    "where to go from a dead end",
    {
        "none": Choice("None", "From a dead end, step back one level."),
        "gaschnig": Choice("Gaschnig", "If no value fitted at all, jump to the latest culprit."),
        "graph": Choice("Graph-based", "Jump to the latest neighbour of a dead end."),
        "conflict": Choice("Conflict-directed", "Jump to the latest real cause of the failure."),
    },
)

SEARCH_ALGORITHMS = (
    Algorithm(
        "auto",
        "Auto",
        "The fastest way: propagation, dom/wdeg and restarts.",
        "solver.search.auto:search",
    ),
    Algorithm(
        "backtracking",
        "Backtracking",
        "Assign one variable at a time; undo on failure.",
        "solver.search.backtracking:search",
        (VARIABLE_ORDER, VALUE_ORDER, INFERENCE, BACKJUMP),
        views=frozenset({"tree", "domains", "backjumps"}),
    ),
)
