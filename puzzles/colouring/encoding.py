"""A map as a model: a variable for each region, and a ≠ for each border, in the file's order."""

from collections.abc import Iterable, Sequence
from typing import Any

from puzzles.colouring.puzzle import MAX_COLOURS, Colouring, Map
from puzzles.kind import Encoding
from solver import AllDifferent, Model, Monitor, NotEqual, Unary
from solver.structure.degeneracy import smallest_last


class MapEncoding(Encoding[Colouring]):
    """Variable i is region i, and value c is colour c.

    `cliques` become redundant all-differents. They are for `auto` alone, since they would change
    what the textbook algorithms do.
    """

    def __init__(
        self, puzzle: Map, colours: int, monitor: Monitor, cliques: Iterable[Sequence[int]] = ()
    ) -> None:
        self.model = model = Model()
        self.colours = colours
        values = range(colours)
        labels = [puzzle.colour_name(colour) for colour in values]
        for region in puzzle.regions:
            variable = model.add_variable(region.name, values, labels)
            if region.colour is not None:
                how = "fixed" if region.entry is None else "entered"
                label = f"{region.name} = {puzzle.colour_name(region.colour)} ({how})"
                model.add(Unary(variable, {region.colour}, label))
            for colour in region.forbidden:
                label = f"{region.name} ≠ {puzzle.colour_name(colour)} (forbidden)"
                model.add(Unary(variable, set(values) - {colour}, label))
        model.interchangeable = not model.constraints
        variables = model.variables
        for first, second in puzzle.borders:
            monitor.poll()
            model.add(NotEqual(variables[first], variables[second]))
        for clique in cliques:
            if len(clique) > 2:
                model.add(AllDifferent([variables[region] for region in clique]))

    def decode(self, values: Sequence[Any]) -> Colouring:
        return tuple(values)


def enough_colours(puzzle: Map) -> int:
    """How many colours a greedy colouring takes, which is where the hunt for the fewest starts."""
    graph, colours = puzzle.neighbours(), [region.colour for region in puzzle.regions]
    for index in smallest_last(graph):
        if colours[index] is None:
            taken = {colours[other] for other in graph[index]}
            taken.update(puzzle.regions[index].forbidden)
            colours[index] = next(each for each in range(len(taken) + 1) if each not in taken)
    return min(max(filter(None, colours), default=0) + 1, MAX_COLOURS)
