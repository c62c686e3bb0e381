"""The rows that systematic search adds to the table of algorithms."""

from solver.options import Algorithm, Choice, Option
from solver.picks import read_picks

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
PICKS = Option(
    "picks",
    "Picks",
    "",
    "your choices in order, such as A=1 B=2",
    read=read_picks,
)
SPLIT = Option(
    "split",
    "Split",
    "first",
    "which domain to halve",
    {
        "first": Choice("First domain", "Halve the first domain that has several values."),
        "smallest": Choice("Smallest domain", "Halve the smallest that has several values."),
    },
)
ELIMINATION_ORDER = Option(
    "elimination-order",
    "Order",
    "min-degree",
    "which variable to eliminate next, after your picks",
    {
        "min-degree": Choice("Min-degree", "Eliminate the one with the fewest neighbours."),
        "min-fill": Choice("Min-fill", "Eliminate the one that adds the fewest edges."),
        "static": Choice("Static", "Eliminate the variables in the order given."),
    },
)
TABLE_LIMIT = Option(
    "table-limit", "Most rows", 100_000, "give up at a larger table", minimum=1, maximum=5_000_000
)
K = Option("k", "k", 3, "2 is arc consistency, 3 is path consistency", minimum=1, maximum=8)
STRENGTH = Option(
    "strength",
    "Strength",
    "strong",
    "whether the levels below k count too",
    {
        "strong": Choice("Strong", "Enforce every level from 1 to k."),
        "plain": Choice("Only k", "Enforce level k alone."),
    },
)

SEARCH_ALGORITHMS = (
    Algorithm(
        "generate-and-test",
        "Generate and test",
        "Build every complete assignment, then check it.",
        "solver.search.generate_and_test:search",
    ),
    Algorithm(
        "backtracking",
        "Backtracking",
        "Assign one variable at a time; undo on failure.",
        "solver.search.backtracking:search",
        (VARIABLE_ORDER, VALUE_ORDER, INFERENCE, BACKJUMP),
        views=frozenset({"tree", "domains", "backjumps", "scores"}),
    ),
    Algorithm(
        "by-hand",
        "Search by hand",
        "You pick each variable and value; the engine prunes and jumps back.",
        "solver.search.by_hand:search",
        (INFERENCE, BACKJUMP, PICKS),
        complete=False,
        views=frozenset({"tree", "domains", "backjumps", "by-hand"}),
    ),
    Algorithm(
        "arc-consistency",
        "Arc consistency",
        "AC-3: revise one arc at a time, with no search.",
        "solver.consistency.arcs:search",
        (PICKS._replace(summary="the arcs that you have clicked"),),
        complete=False,
        views=frozenset({"arcs", "domains"}),
    ),
    Algorithm(
        "splitting",
        "Domain splitting",
        "Make the arcs consistent, halve a domain, and solve each half.",
        "solver.search.splitting:search",
        (SPLIT, PICKS._replace(summary="the arcs that you have clicked")),
        views=frozenset({"tree", "arcs", "domains", "scores"}),
    ),
    Algorithm(
        "splitting-by-hand",
        "Splitting by hand",
        "Domain splitting in which you choose each split.",
        "solver.search.splitting:search_by_hand",
        (PICKS._replace(summary="your arcs and splits, in order"),),
        complete=False,
        views=frozenset({"tree", "arcs", "domains", "by-hand"}),
    ),
    Algorithm(
        "k-consistency",
        "k-consistency",
        "Rule out values of k − 1 variables that cannot extend to another.",
        "solver.consistency.k_consistency:search",
        (K, STRENGTH),
        complete=False,
        views=frozenset({"domains", "k-consistency"}),
    ),
    Algorithm(
        "elimination",
        "Variable elimination",
        "Join the constraints on a variable, project it out, and go on.",
        "solver.structure.elimination:search",
        (
            ELIMINATION_ORDER,
            PICKS._replace(summary="the variables to eliminate first, such as C A"),
            TABLE_LIMIT,
        ),
        views=frozenset({"elimination"}),
    ),
    Algorithm(
        "decomposition",
        "Decomposition",
        "Solve the components apart, and trees without backtracking.",
        "solver.structure.decomposition:search",
    ),
)
