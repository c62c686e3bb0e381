"""The rows that local search adds to the table of algorithms."""

from solver.options import Algorithm, Choice, Option

START = Option(
    "start",
    "Start",
    "random",
    "how local search makes its first assignment",
    {
        "random": Choice("Random", "Give every variable any value."),
        "greedy": Choice("Greedy", "In turn, give each the value with the fewest conflicts."),
        "given": Choice("Given", "The puzzle's own start, or else each variable's first value."),
    },
)
MOVE = Option(
    "move",
    "Move",
    "best",
    "how greedy descent picks its next move",
    {
        "best": Choice("Best move", "The variable and value that lower h most."),
        "most-conflicted": Choice("Most conflicted", "The most conflicted variable's best value."),
        "any-conflicted": Choice("Any conflicted", "Any conflicted variable's best value."),
        "any-variable": Choice("Any variable", "Any variable's best value."),
        "any-move": Choice("Any move", "Any variable and value, kept if no worse."),
    },
)
RANDOM_STEPS = Option(
    "random-step-chance", "Random", 0.0, "the chance that a step is a random one", maximum=1
)
RESTART_AFTER = Option("restart-after", "Restart", 0, "steps before a new start; 0 for never")
TEMPERATURE = Option(
    "temperature", "T", 1.0, "the temperature: the higher, the less h matters", minimum=0.0001
)
COOLING = Option("cooling", "Cooling", 0.999, "what T is multiplied by at each step", maximum=1)
TENURE = Option(
    "tenure", "Tenure", 10, "how many of the last assignments are tabu", minimum=1, maximum=100_000
)
POPULATION = Option("population", "k", 8, "how many individuals", minimum=1, maximum=1000)
MUTATION = Option(
    "mutation", "Mutation", 0.05, "the chance that each variable of a child mutates", maximum=1
)
MAX_STEPS = Option("max-steps", "Steps", 0, "steps before giving up; 0 for no limit")
CONFLICT_WEIGHT = Option(
    "conflict-weight", "Weight", 0.0, "what a conflict adds to h; 0 to just outweigh all soft costs"
)


def _row(
    name: str,
    title: str,
    summary: str,
    entry: str,
    steps: int,
    *options: Option,
    start: str = "random",
) -> Algorithm:
    shared = (START._replace(default=start), MAX_STEPS._replace(default=steps), CONFLICT_WEIGHT)
    return Algorithm(
        name,
        title,
        summary,
        f"solver.local.{entry}",
        (*options, *shared),
        complete=False,
        views=frozenset(
            {"local"}
            if any(each.name == POPULATION.name for each in options)
            else {"local", "scores"}
        ),
    )


LOCAL_ALGORITHMS: tuple[Algorithm, ...] = (
    _row(
        "min-conflicts",
        "Min-conflicts",
        "Give a conflicted variable its least conflicting value.",
        "greedy:min_conflicts",
        100_000,
        RANDOM_STEPS,
        RESTART_AFTER,
        start="greedy",
    ),
    _row(
        "greedy",
        "Greedy descent",
        "Change one variable at a time, never for the worse.",
        "greedy:search",
        10_000,
        MOVE,
        RANDOM_STEPS,
        RESTART_AFTER,
    ),
    _row(
        "gsat",
        "GSAT",
        "The best neighbour, even if worse; no variable twice running.",
        "gsat:search",
        10_000,
        RESTART_AFTER,
    ),
    _row(
        "annealing",
        "Simulated annealing",
        "Take a worse move with chance exp(−Δh/T), as T falls.",
        "annealing:search",
        100_000,
        TEMPERATURE,
        COOLING,
        RESTART_AFTER,
    ),
    _row(
        "tabu",
        "Tabu search",
        "The best neighbour that is not a recent assignment.",
        "tabu:search",
        10_000,
        TENURE,
        RESTART_AFTER,
    ),
    _row(
        "parallel",
        "Parallel search",
        "k individuals, each descending alone.",
        "parallel:search",
        10_000,
        POPULATION,
        MOVE._replace(default="any-conflicted"),
        RANDOM_STEPS,
        RESTART_AFTER,
    ),
    _row(
        "beam",
        "Beam search",
        "Keep the k best of all the individuals' neighbours.",
        "beam:search",
        1000,
        POPULATION,
    ),
    _row(
        "stochastic-beam",
        "Stochastic beam",
        "Draw k neighbours, in proportion to exp(−h/T).",
        "beam:stochastic",
        1000,
        POPULATION,
        TEMPERATURE._replace(default=0.3),
    ),
    _row(
        "genetic",
        "Genetic algorithm",
        "Cross parents drawn by fitness, exp(−h/T), then mutate.",
        "genetic:search",
        2000,
        POPULATION._replace(default=30, minimum=2),
        TEMPERATURE,
        MUTATION,
    ),
)
