"""`auto`: the fastest way to an answer. Unlike the textbook algorithms, it may use any trick."""

from collections.abc import Iterator, Sequence

from solver.learning.start import at_once
from solver.local.repair import repair_first
from solver.model import Model
from solver.monitor import Monitor
from solver.search.differences import DifferenceSearch, suits
from solver.search.restarts import RestartingSearch
from solver.settings import Settings


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    def systematic() -> Iterator[Sequence[int]]:
        seed = settings.seed
        if suits(model):
            return DifferenceSearch(model, seed, monitor).solutions()
        chosen = at_once(model, seed, monitor) or RestartingSearch(model, seed, monitor)
        return chosen.solutions()

    return repair_first(model, settings, monitor, systematic)
