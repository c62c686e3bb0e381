"""The events of every systematic algorithm rewind to the state that the solver had."""

from itertools import pairwise
from random import Random

import pytest

from app.history.narration import narrate
from app.history.network import ArcQueue, remains
from solver import Settings
from solver.events import Consistent, Project, Revise, Solution, Try
from solver.search.catalogue import SEARCH_ALGORITHMS
from tests.app.documents.test_examples import record
from tests.solver.models import graph_colouring, tight_model
from tests.solver.test_objective import with_costs


def in_pieces(seed):
    model = tight_model(Random(seed), size=4)
    model.add_variable("alone", range(2))
    return model


@pytest.mark.parametrize("algorithm", SEARCH_ALGORITHMS, ids=lambda algorithm: algorithm.name)
@pytest.mark.parametrize("seed", range(4))
def test_every_moment_makes_sense(algorithm, seed):
    options = {"picks": "+999999"} if "by-hand" in algorithm.views else {}
    for model in (in_pieces(seed), with_costs(seed)[0]):
        for moment in record(model, Settings(algorithm.name, options, limit=None))[1]:
            event = moment.event
            assert narrate(moment).endswith(".")
            assert len(moment.path) == event.depth + 1
            assert all(moment.role(variable) for variable in range(len(model.variables)))
            if isinstance(event, Try | Solution):
                assert all(moment.domains[v] >> value & 1 for v, value in event.assigned())


@pytest.mark.parametrize("seed", range(4))
def test_the_queue_on_show_is_the_solvers_own(seed):
    moments = record(tight_model(Random(seed), size=6), Settings("splitting", limit=None))[1]
    for before, moment in pairwise(moments):
        if isinstance(event := moment.event, Revise):
            assert ArcQueue(before).front(1) == [(event.variable, event.constraint)]
        elif isinstance(event, Consistent):
            assert len(ArcQueue(moment)) == 0


def test_the_network_that_remains():
    model = graph_colouring("abcd", ["ab", "bc", "cd", "da"], "rgb")
    moments = record(model, Settings("elimination", {"picks": "a b"}))[1]
    first, second = [remains(each) for each in moments if isinstance(each.event, Project)][:2]
    assert (first.variables, first.constraints) == ({0}, {0, 3})
    assert [table.variables for table in first.tables] == [(1, 3)]
    assert [table.variables for table in second.tables] == [(2, 3)]
