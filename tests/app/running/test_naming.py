from itertools import product

import pytest

from app.running.comparison import parse_configuration
from app.running.naming import configuration_name
from solver import ALGORITHMS, Settings


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("backtracking inference=none", "Backtracking"),
        ("backtracking variable-order=mrv inference=fc", "Backtracking + FC + MRV"),
        ("backtracking value-order=lcv backjump=conflict", "Backtracking + CBJ + LCV"),
        ("tabu tenure=5 max-steps=20000", "Tabu search (tenure 5, max steps 20,000)"),
        ("annealing temperature=2", "Simulated annealing (temperature 2)"),
        ("min-conflicts start=random", "Min-conflicts (start: random)"),
    ],
)
def test_names(text, name):
    assert configuration_name(parse_configuration(text)) == name


def test_no_two_configurations_share_a_name():
    names = []
    for algorithm in ALGORITHMS.values():
        choices = {each.name: each.choices for each in algorithm.options if each.choices}
        for values in product(*choices.values()):
            options = dict(zip(choices, values, strict=True))
            names.append(configuration_name(Settings(algorithm.name, options)))
    assert len(set(names)) == len(names) > 180
