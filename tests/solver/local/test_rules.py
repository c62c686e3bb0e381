"""The rule that defines each local search, checked at every step against h by definition."""

from collections import Counter
from itertools import pairwise
from math import exp
from random import Random

import pytest

from solver import Model, Predicate, Status, solve
from solver.local.annealing import acceptance
from solver.local.events import Generation, Move, NewStart, Population, Rule, Start, Stay
from tests.solver.local.replay import conflicts_by_variable, h, local, neighbours, walk
from tests.solver.models import queens, watch

QUEENS = queens(6)


def steps_of(algorithm, seeds=6, kinds=Move | Stay, **options):
    options.setdefault("max_steps", 25)
    runs = [walk(QUEENS, local(algorithm, seed, **options), kinds) for seed in range(seeds)]
    return [step for run in runs for step in run]


def best_h(before, allowed=lambda variable, after: True):
    around = neighbours(QUEENS, before).items()
    return min(h(QUEENS, after) for (variable, _), after in around if allowed(variable, after))


def best_for(variable, before):
    return min(h(QUEENS, before), best_h(before, lambda moved, _: moved == variable))


def ladder(*heights):
    """One variable, whose value i breaks `heights[i]` constraints."""
    model = Model()
    x, y = model.add_variable("x", range(len(heights))), model.add_variable("y", [0])
    for rung in range(max(heights)):
        model.add(Predicate((x, y), lambda x, y, rung=rung: heights[x] <= rung))
    return model


def generations(algorithm, model=QUEENS, seed=0, **options):
    events = watch(model, local(algorithm, seed, limit=None, **options))[1]
    found = [event.members for event in events if isinstance(event, Population)]
    assert sum(isinstance(event, Generation) for event in events) == options["max_steps"]
    return list(pairwise(found))


def test_greedy_takes_the_best_move_and_never_a_worse_one():
    for event, before, _ in steps_of("greedy", move="best"):
        assert event.h == best_h(before) <= h(QUEENS, before)


def test_greedy_gives_up_in_a_local_minimum_unless_it_may_restart_or_step_at_random():
    model = ladder(1, 2, 3)
    assert "local minimum" in solve(model, local("greedy")).reason
    restarts = walk(model, local("greedy", restart_after=50, max_steps=9), NewStart)
    assert {event.why for event, _, _ in restarts} == {"stuck"}
    steps = walk(model, local("greedy", random_step_chance=0.3, max_steps=50), Move | Stay)
    assert {event.rule for event, _, _ in steps if event.change > 0} == {Rule.RANDOM}


def test_most_conflicted_variable_takes_its_best_value():
    for event, before, _ in steps_of("greedy", move="most-conflicted"):
        counts = conflicts_by_variable(QUEENS, before)
        assert counts[event.variable] == max(counts.values())
        assert event.h == best_for(event.variable, before)


@pytest.mark.parametrize("how", [{"algorithm": "min-conflicts"}, {"move": "any-conflicted"}])
def test_min_conflicts_gives_any_conflicted_variable_its_best_value(how):
    shortfalls = set()
    for event, before, _ in steps_of(**{"algorithm": "greedy", **how}, start="random"):
        counts = conflicts_by_variable(QUEENS, before)
        assert counts[event.variable] > 0
        assert event.h == best_for(event.variable, before)
        shortfalls.add(max(counts.values()) - counts[event.variable])
    assert len(shortfalls) > 1


def test_any_variable_takes_its_best_value_even_if_it_has_no_conflict():
    steps = steps_of("greedy", move="any-variable")
    assert all(event.h == best_for(event.variable, before) for event, before, _ in steps)
    assert any(not conflicts_by_variable(QUEENS, before)[e.variable] for e, before, _ in steps)


def test_any_move_is_kept_exactly_when_it_is_no_worse():
    steps = steps_of("greedy", move="any-move")
    for event, before, after in steps:
        tried = neighbours(QUEENS, before)[event.variable, event.value]
        assert after == (tried if h(QUEENS, tried) <= h(QUEENS, before) else before)
    assert {min(max(event.change, -1), 1) for event, _, _ in steps} == {-1, 0, 1}


def test_random_steps_and_restarts_come_as_often_as_asked():
    chosen = local("min-conflicts", random_step_chance=0.25, restart_after=9, max_steps=3000)
    events = [event for event, _, _ in walk(ladder(1, 2, 3), chosen)]
    assert [i for i, e in enumerate(events) if isinstance(e, Start)] == list(range(0, 3001, 10))
    rules = Counter(event.rule for event in events if isinstance(event, Move | Stay))
    assert rules[Rule.RANDOM] / rules.total() == pytest.approx(0.25, abs=0.03)


def test_a_greedy_start_gives_each_variable_its_fewest_conflicts_with_those_before():
    for _, _, start in steps_of("min-conflicts", 20, Start, max_steps=1):
        for row in range(6):
            clashes = [
                sum(abs(column - start[above]) in (0, row - above) for above in range(row))
                for column in range(6)
            ]
            assert clashes[start[row]] == min(clashes)


def test_gsat_takes_the_best_neighbour_even_if_worse_but_no_variable_twice_running():
    changes = []
    for seed in range(6):
        last = None
        for event, before, _ in walk(QUEENS, local("gsat", seed, max_steps=25), Move | Stay):
            assert isinstance(event, Move)
            assert event.variable != last
            assert event.h == best_h(before, lambda variable, _, last=last: variable != last)
            last = event.variable
            changes.append(event.change)
    assert max(changes) > 0


def test_annealing_takes_worse_moves_with_the_chances_of_the_textbook():
    assert [round(acceptance(change, 1), 2) for change in (0, 1, 2, 3)] == [1, 0.37, 0.14, 0.05]
    chosen = local("annealing", temperature=1.0, cooling=1.0, max_steps=20_000)
    events = [e for e in watch(ladder(1, 2, 3, 4), chosen)[1] if isinstance(e, Move | Stay)]
    for change in range(-3, 4):
        taken = [isinstance(event, Move) for event in events if event.change == change]
        if change:
            assert sum(taken) / len(taken) == pytest.approx(min(1, exp(-change)), abs=0.02)


def test_annealing_cools_at_every_step_and_a_restart_heats_it_again():
    chosen = local("annealing", temperature=8.0, cooling=0.5, restart_after=3, max_steps=6)
    steps = walk(ladder(1, 2), chosen, Move | Stay)
    assert [event.temperature for event, _, _ in steps] == [8, 4, 2, 8, 4]
    frozen = local("annealing", cooling=0.0, max_steps=50)
    assert solve(ladder(1, 2), frozen).conflicts == 1


@pytest.mark.parametrize("tenure", [1, 3, 12])
def test_tabu_takes_the_best_neighbour_outside_the_last_k_assignments(tenure):
    for seed in range(6):
        past = []
        for event, before, after in walk(
            QUEENS, local("tabu", seed, tenure=tenure, max_steps=30), Move
        ):
            tabu = past[-tenure:]
            assert after not in tabu
            assert event.h == best_h(before, lambda _, each, tabu=tabu: each not in tabu)
            past.append(before)


def test_tabu_lets_an_assignment_back_after_k_steps():
    steps = walk(ladder(1, 2, 3, 4, 5), local("tabu", tenure=2, start="given", max_steps=6), Move)
    assert [after[0] for _, _, after in steps] == [1, 2, 3, 0, 1, 2]
    assert "forbidden" in solve(ladder(1, 2), local("tabu")).reason


def test_parallel_individuals_each_descend_from_their_own_assignment():
    for old, new in generations("parallel", population=3, move="best", max_steps=15):
        for place, (parent, child) in enumerate(zip(old, new, strict=True)):
            if parent.h:
                assert child.parents == (place,)
                assert child.h == min(parent.h, best_h(parent.indices))
                assert child.indices in (
                    parent.indices,
                    *neighbours(QUEENS, parent.indices).values(),
                )


def test_beam_keeps_the_k_best_of_all_the_neighbours():
    for old, new in generations("beam", population=4, max_steps=8):
        pool = {each for parent in old for each in neighbours(QUEENS, parent.indices).values()}
        assert len({child.indices for child in new} & pool) == 4
        assert [child.h for child in new] == sorted(h(QUEENS, each) for each in pool)[:4]


def test_stochastic_beam_draws_neighbours_in_proportion_to_exp_of_minus_h_over_t():
    heights, drawn, expected = (1, 2, 3, 4), Counter(), Counter()
    for old, new in generations(
        "stochastic-beam", ladder(*heights), population=20, temperature=2.0, max_steps=200
    ):
        pool = [x for parent in old for x in range(4) if x != parent.indices[0]]
        total = sum(exp(-heights[x] / 2) for x in pool)
        for x in pool:
            expected[x] += 20 * exp(-heights[x] / 2) / total
        drawn.update(child.indices[0] for child in new)
    assert dict(drawn) == pytest.approx(dict(expected), rel=0.1)


def test_genetic_offspring_come_in_pairs_from_one_point_crossover_then_mutate():
    mutations = genes = 0
    for old, new in generations("genetic", population=20, mutation=0.1, max_steps=40):
        for one, other in zip(new[::2], new[1::2], strict=True):
            assert (one.parents, one.cut) == (other.parents[::-1], other.cut)
        for child in new:
            first, second = (old[parent].indices for parent in child.parents)
            crossed = first[: child.cut] + second[child.cut :]
            assert 0 < child.cut < 6
            assert child.changed == tuple(i for i in range(6) if child.indices[i] != crossed[i])
            assert child.h == h(QUEENS, child.indices)
            mutations, genes = mutations + len(child.changed), genes + 6
    assert mutations / genes == pytest.approx(0.1, abs=0.015)


def test_genetic_parents_are_drawn_by_fitness():
    drawn, expected = Counter(), Counter()
    for old, new in generations(
        "genetic", ladder(1, 2, 3), population=40, mutation=0.6, max_steps=200
    ):
        total = sum(exp(-parent.h) for parent in old)
        for parent in old:
            expected[parent.h] += 40 * exp(-parent.h) / total
        drawn.update(old[child.parents[0]].h for child in new)
    assert dict(drawn) == pytest.approx(dict(expected), rel=0.1)


def test_ties_are_broken_at_random():
    model = ladder(1, 0, 0, 0)
    seeds = Random(0).sample(range(10**6), 300)
    ends = Counter(solve(model, local("gsat", s, start="given")).solutions[0][0] for s in seeds)
    assert dict(ends) == pytest.approx({1: 100, 2: 100, 3: 100}, abs=25)
    assert solve(ladder(1), local("gsat")).status is Status.GAVE_UP
