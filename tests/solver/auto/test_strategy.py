from types import SimpleNamespace

from solver import AllDifferent, Model, Monitor, Settings
from solver.auto import strategy
from solver.events import Restart
from tests.solver.models import diagonals


def test_min_conflicts_goes_first_on_wide_all_differents_and_falls_back_for_a_proof(monkeypatch):
    def systematic():
        yield "proof"

    monkeypatch.setattr(strategy, "at_once", lambda *_: SimpleNamespace(solutions=systematic))

    def first(model, limit=1, listener=None):
        return next(strategy.search(model, Settings(limit=limit), Monitor(listener)))

    assert diagonals(60).holds(first(diagonals(60)))
    assert first(diagonals(8)) == first(diagonals(60), limit=None) == "proof"
    crowded, events = Model(), []
    crowded.add(AllDifferent([crowded.add_variable(f"p{i}", range(44)) for i in range(45)]))
    assert first(crowded, listener=events.append) == "proof"
    assert events[-1] == Restart(0, 1)
