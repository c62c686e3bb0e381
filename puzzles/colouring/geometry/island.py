"""A random island, divided into regions.

The regions grow over a honeycomb, where at most three cells share a corner. So regions that touch
always have a border long enough to see. The outlines are then smoothed, to hide the cells.
"""

from collections import defaultdict
from heapq import heappop, heappush
from math import sqrt
from random import Random

from puzzles.colouring.puzzle import Map, Point, Region
from solver import Monitor

Spot = tuple[int, int]
"""A cell's centre or corner. Cells are 2 apart along a row, and rows are 3 apart."""

_PLACES = """
    Ant Ape Ash Auk Bat Bay Bee Boar Bog Box Carp Cave Clay Cod Cove Crab Crag Crow Dale Deer
    Dell Dew Dove Duck Dune Eel Elk Elm Emu Ewe Fawn Fen Fern Fig Fir Flax Fog Ford Fox Frog
    Glen Gnu Goat Gull Hare Hawk Hay Hen Hill Hop Ibex Ibis Ice Iris Ivy Jay Kelp Kite Kiwi Koi
    Lark Lea Lily Lion Lynx Mint Mole Moor Moss Moth Newt Nut Oak Oat Orca Owl Palm Peak Pear Pike
    Pine Ram Reef Rook Rye Sage Seal Swan Tern Toad Tor Vale Vine Vole Wasp Wolf Wren Yak Yam Yew
"""
NAMES = _PLACES.split()
"""Short enough to fit, and given out from north to south, so that a name is easy to find."""

# Anticlockwise. The side towards neighbour i runs from corner i to corner i + 1.
_AROUND = ((2, 0), (1, 3), (-1, 3), (-2, 0), (-1, -3), (1, -3))
_CORNERS = ((1, -1), (1, 1), (0, 2), (-1, 1), (-1, -1), (0, -2))
_ACROSS, _UP = 12, 7
"""The map's units for one step of a spot. Their ratio makes the cells regular."""
_CELLS_EACH = 14
_CANDIDATES = 25


def random_island(count: int, rng: Random, monitor: Monitor) -> Map:
    """A planar map of `count` regions, each in one piece and with no hole."""
    land = _land(count * _CELLS_EACH, rng)
    owners = _grown(land, _capitals(land, count, rng, monitor), rng)
    sides: list[dict[Spot, Spot]] = [{} for _ in range(count)]
    borders = set()
    for (x, y), region in owners.items():
        corners = [(x + dx, y + dy) for dx, dy in _CORNERS]
        for side, beyond in enumerate(_neighbours((x, y))):
            if (other := owners.get(beyond)) != region:
                sides[region][corners[side]] = corners[(side + 1) % 6]
                borders |= set() if other is None else {(region, other)}
    places = _smoothed(sides, rng)
    names = sorted(rng.sample(NAMES, count))
    regions = [
        Region(name, ((tuple([places[corner] for corner in _ring(own)]),),))
        for name, own in zip(names, sides, strict=True)
    ]
    return Map(regions=tuple(regions), borders=tuple(borders))


def _neighbours(cell: Spot) -> list[Spot]:
    return [(cell[0] + dx, cell[1] + dy) for dx, dy in _AROUND]


def _land(cells: int, rng: Random) -> list[Spot]:
    """A rounded oblong with bays in it. Each row and column is eaten from its ends, so no lake."""
    rows = round(sqrt(cells * 1.2))
    columns = round(rows * 1.15)

    def coast(length: int) -> list[float]:
        depths, depth = [], rng.random()
        for step in range(length):
            depth = min(max(depth + rng.uniform(-0.9, 0.9), 0), rows / 9)
            off_centre = abs(2 * step / (length - 1) - 1)
            depths.append(depth + off_centre * off_centre * off_centre * rows / 9)
        return depths

    west, east, south, north = coast(rows), coast(rows), coast(columns), coast(columns)
    return [
        (2 * column + row % 2, 3 * row)
        for row in range(rows)
        for column in range(columns)
        if west[row] <= column + 0.5 <= columns - east[row]
        and south[column] <= row + 0.5 <= rows - north[column]
    ]


def _distance(first: Spot, second: Spot) -> int:
    """Squared."""
    return 3 * (first[0] - second[0]) ** 2 + (first[1] - second[1]) ** 2


def _capitals(land: list[Spot], count: int, rng: Random, monitor: Monitor) -> list[Spot]:
    """Well apart, by Mitchell's best candidate, and inland. The northernmost comes first."""
    dry = set(land)
    free = [cell for cell in land if dry.issuperset(_neighbours(cell))]
    chosen = [free.pop(rng.randrange(len(free)))]
    while len(chosen) < count:
        monitor.poll()
        candidates = rng.sample(free, min(_CANDIDATES, len(free)))
        chosen.append(max(candidates, key=lambda cell: min([_distance(cell, c) for c in chosen])))
        free.remove(chosen[-1])
    return sorted(chosen, key=lambda cell: (-cell[1], cell[0]))


def _grown(land: list[Spot], capitals: list[Spot], rng: Random) -> dict[Spot, int]:
    """Each cell goes to the region that reaches it first, over ground of uneven difficulty."""
    effort = {cell: rng.uniform(0.5, 1.5) for cell in land}
    owners: dict[Spot, int] = {}
    frontier = [(0.0, region, cell) for region, cell in enumerate(capitals)]
    while frontier:
        time, region, cell = heappop(frontier)
        own = [owners.get(each) == region for each in _neighbours(cell)]
        closes_a_loop = sum(own[side] != own[side - 1] for side in range(6)) > 2
        if cell not in owners and not closes_a_loop:
            owners[cell] = region
            for other in _neighbours(cell):
                if other in effort and other not in owners:
                    heappush(frontier, (time + effort[other], region, other))
    return owners


def _smoothed(sides: list[dict[Spot, Spot]], rng: Random) -> dict[Spot, Point]:
    """Each corner is shaken, then drawn towards those that it is joined to."""
    joined: dict[Spot, list[Spot]] = defaultdict(list)
    for start, end in sorted({(min(side), max(side)) for own in sides for side in own.items()}):
        joined[start].append(end)
        joined[end].append(start)
    places = {
        (x, y): complex(x * _ACROSS + rng.randint(-3, 3), y * _UP + rng.randint(-3, 3))
        for x, y in joined
    }
    for _ in range(2):
        places = {
            corner: (places[corner] + sum([places[each] for each in ends]) / len(ends)) / 2
            for corner, ends in joined.items()
        }
    return {corner: (round(place.real), round(place.imag)) for corner, place in places.items()}


def _ring(following: dict[Spot, Spot]) -> list[Spot]:
    ring = [min(following)]
    while (corner := following[ring[-1]]) != ring[0]:
        ring.append(corner)
    return ring
