"""Models for the engine's tests: random ones, and the worked examples."""

from itertools import combinations, product

from hypothesis import strategies as st

from solver import (
    AllDifferent,
    Linear,
    Model,
    Monitor,
    NotEqual,
    Predicate,
    Settings,
    Table,
    Unary,
    solve,
)

EIGHT_NODE_EDGES = ["12", "13", "17", "23", "24", "35", "37", "45", "56", "57", "67"]
AUSTRALIA_BORDERS = [
    pair.split("-")
    for pair in ["WA-NT", "WA-SA", "NT-SA", "NT-Q", "SA-Q", "SA-NSW", "SA-V", "Q-NSW", "NSW-V"]
]

value_lists = st.one_of(
    st.just(range(3)),
    st.builds(
        lambda start, size: range(start, start + size), st.integers(-2, 2), st.integers(1, 4)
    ),
    st.lists(st.integers(-2, 4), min_size=1, max_size=4, unique=True),
)


@st.composite
def constraints(draw, variables, max_arity=4):
    arity = draw(st.integers(1, min(max_arity, len(variables))))
    scope = draw(st.permutations(variables))[:arity]
    rng = draw(st.randoms(use_true_random=True))
    rows = {row for row in product(*[each.values for each in scope]) if rng.random() < 0.7}
    kind = draw(st.sampled_from(["different", "offsets", "linear", "table", "predicate"]))
    if kind == "different":
        if arity == 1:
            return Unary(scope[0], {row[0] for row in rows})
        return NotEqual(*scope) if arity == 2 else AllDifferent(scope)
    if kind == "offsets":
        return AllDifferent(scope, offsets=[rng.randint(-2, 2) for _ in scope])
    if kind == "linear":
        relation = draw(st.sampled_from(["==", "!=", "<=", "<", ">=", ">"]))
        return Linear([(rng.randint(-3, 3), each) for each in scope], relation, rng.randint(-3, 3))
    if kind == "table":
        return Table(scope, sorted(rows))
    return Predicate(scope, lambda *values: values in rows)


@st.composite
def random_models(draw, max_variables=6, max_constraints=7, max_arity=4):
    model = Model()
    for index in range(draw(st.integers(1, max_variables))):
        model.add_variable(f"x{index}", draw(value_lists))
    for _ in range(draw(st.integers(0, max_constraints))):
        model.add(draw(constraints(model.variables, max_arity)))
    return model


def tight_model(rng, size=8, arities=(2, 2, 3)):
    """A sparse model near the edge of solvability, where long backjumps are common."""
    model = Model()
    variables = [model.add_variable(f"x{index}", range(3)) for index in range(size)]
    for _ in range(rng.randint(size - 2, size + 4)):
        scope = rng.sample(variables, rng.choice(arities))
        rows = [row for row in product(range(3), repeat=len(scope)) if rng.random() < 0.58]
        model.add(Table(scope, rows))
    return model


def brute_force(model):
    everything = product(*[range(len(variable.values)) for variable in model.variables])
    return sorted(model.values_of(each) for each in everything if model.holds(each))


def queens(size):
    """One binary constraint for each pair of queens."""
    model = Model()
    rows = [model.add_variable(f"q{row}", range(size)) for row in range(size)]
    for upper, lower in combinations(rows, 2):
        gap = lower.index - upper.index
        model.add(Predicate((upper, lower), lambda a, b, gap=gap: abs(a - b) not in (0, gap)))
    return model


def graph_colouring(names, edges, colours, fixed=None):
    """The variables come in the order of `names`; `fixed` ones have only that value."""
    model = Model()
    fixed = fixed or {}
    nodes = {name: model.add_variable(name, fixed.get(name, colours)) for name in names}
    for first, second in edges:
        model.add(NotEqual(nodes[first], nodes[second]))
    return model


def pigeons(count):
    """One hole too few, told pair by pair: hopeless, and slow to prove so."""
    names = [f"p{index}" for index in range(count)]
    return graph_colouring(names, combinations(names, 2), range(count - 1))


def restarting_pigeons():
    """An adviser keeps `auto` from seeing the symmetry, so it has to search and restart."""
    model = pigeons(8)
    model.adviser = lambda variable, domains, rng: domains[variable].bit_length() - 1
    return model


def backtracking(limit=None, **options):
    named = {name.replace("_", "-"): value for name, value in options.items()}
    return Settings("backtracking", named, limit=limit)


def watch(model, settings):
    events = []
    return solve(model, settings, Monitor(events.append)), events


def diagonals(size):
    model = Model()
    values = range(size)
    rows = [model.add_variable(f"q{row}", values) for row in values]
    for offsets in (None, values, range(0, -size, -1)):
        model.add(AllDifferent(rows, offsets=offsets))
    return model
