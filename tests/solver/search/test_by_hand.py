"""Search and splitting with the user's picks, and generate and test."""

from itertools import product
from random import Random

import pytest

from solver import Model, NotEqual, Settings, Status, solve
from solver.domains import members
from solver.events import Enqueue, Prompt, Split, Try, Violation
from solver.picks import WAITING, Pick, write_picks
from tests.solver.models import backtracking, brute_force, graph_colouring, tight_model, watch

STRATEGIES = list(product(["none", "fc", "mac"], ["none", "gaschnig", "graph", "conflict"]))


def by_hand(picks, **options):
    return Settings("by-hand", {"picks": picks, **options}, limit=None)


def domains_at_the_end(model, events):
    standing = []
    for event in events:
        standing = [each for each in standing if each.depth <= event.depth - event.opens]
        standing += [event] * event.lasting
    domains = model.full_domains()
    for variable, lost in (pair for event in standing for pair in event.lost()):
        domains[variable] ^= lost
    return domains, {variable for event in standing for variable, _ in event.assigned()}


def play(model, settings_for, answer):
    """Answer each prompt in turn, as the window does, until the search ends by itself."""
    picks = []
    while True:
        result, events = watch(model, settings_for(write_picks(picks)))
        if result.reason != WAITING:
            return result
        prompt = events[-1]
        if skipped := prompt.choice - sum(pick.span for pick in picks):
            picks.append(Pick(span=skipped))
        picks.append(answer(prompt, *domains_at_the_end(model, events)))


@pytest.mark.parametrize(("inference", "backjump"), STRATEGIES)
@pytest.mark.parametrize("seed", range(3))
def test_any_picks_lead_to_exactly_the_solutions(inference, backjump, seed):
    rng = Random(seed)
    model = tight_model(rng, size=5)

    def answer(prompt, domains, assigned):
        variable = prompt.variable
        if variable is None:
            variable = rng.choice(sorted(set(range(5)) - assigned))
        value = rng.choice(list(members(prompt.untried or domains[variable])))
        return Pick(f"x{variable}", (str(value),) if rng.random() < 0.7 else ())

    result = play(model, lambda text: by_hand(text, inference=inference, backjump=backjump), answer)
    assert (sorted(result.solutions), result.complete) == (brute_force(model), True)


@pytest.mark.parametrize("seed", range(8))
def test_any_splits_lead_to_exactly_the_solutions(seed):
    rng = Random(seed)
    model = tight_model(rng, size=5)

    def answer(prompt, domains, assigned):
        variable = rng.choice([v for v in range(5) if domains[v].bit_count() > 1])
        values = [str(value) for value in members(domains[variable])]
        return Pick(f"x{variable}", tuple(rng.sample(values, rng.randrange(len(values)))))

    result = play(model, lambda text: Settings("splitting-by-hand", {"picks": text}, None), answer)
    assert (sorted(result.solutions), result.complete) == (brute_force(model), True)


@pytest.mark.parametrize(("inference", "backjump"), STRATEGIES)
def test_choices_left_to_the_engine_are_plain_backtracking(inference, backjump):
    model, options = tight_model(Random(4)), {"inference": inference, "backjump": backjump}
    events = watch(model, by_hand("+999999", **options))[1]
    plain = watch(model, backtracking(**options))[1]
    assert [event for event in events if not isinstance(event, Prompt)] == plain


@pytest.mark.parametrize(
    ("picks", "why"),
    [
        ("z=0", "there is no variable z"),
        ("a=7", "7 is not among the values left to a"),
        ("a=0 a=1", "a already has a value"),
        ("a=0 b=0 c=0", "b has values left to try first"),
        ("a=0 b=0 b=0", "0 is not among the values left to b"),
        ("a=0,1", "the search needs one value"),
    ],
)
def test_a_pick_that_does_not_fit_ends_the_search_and_says_why(picks, why):
    result = solve(graph_colouring("abc", ["ab"], (0, 1)), by_hand(picks))
    assert result.status is Status.GAVE_UP
    assert result.reason == f"the pick {picks.split()[-1]} does not fit: {why}"


def test_a_split_halves_the_domain_and_queues_only_the_arcs_that_it_touches():
    model = graph_colouring("abcd", ["ab", "bc", "ad"], range(4))
    events = watch(model, Settings("splitting"))[1]
    place = next(place for place, event in enumerate(events) if isinstance(event, Split))
    assert (events[place].variable, events[place].kept) == (0, 0b0011)
    assert events[place + 1] == Enqueue(1, ((1, 0), (3, 2)), 0)


def test_the_smallest_domain_can_be_split_first():
    model = graph_colouring("ab", [], range(4), {"b": range(2)})
    events = watch(model, Settings("splitting", {"split": "smallest"}))[1]
    assert next(event for event in events if isinstance(event, Split)).variable == 1


def test_generate_and_test_checks_every_complete_assignment_and_nothing_sooner():
    model = Model()
    a, b, _ = (model.add_variable(name, range(3)) for name in "abc")
    model.add(NotEqual(a, b))
    result, events = watch(model, Settings("generate-and-test", limit=None))
    assert sum(isinstance(event, Try) and event.depth == 3 for event in events) == 27
    assert [event.depth for event in events if isinstance(event, Violation)] == [3] * 9
    assert (result.count, result.stats.nodes, result.stats.prunings) == (18, 3 + 9 + 27, 0)
