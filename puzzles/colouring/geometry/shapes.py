"""Between a region's polygons and shapely's, with the repairs that real files need."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from puzzles.colouring.puzzle import Point, Polygon, Ring

Points = NDArray[np.float64]
Indices = NDArray[np.intp]
Shapes = NDArray[np.object_]


def areas_of(outlines: Sequence[Sequence[Polygon]]) -> Shapes:
    """A valid shape for each region. That of a region with no area is empty."""
    shapes: Shapes = np.full(len(outlines), shapely.MultiPolygon(), dtype=object)
    polygons = [polygon for outline in outlines for polygon in outline]
    if not polygons:
        return shapes
    rings = [ring for polygon in polygons for ring in polygon]
    points = np.array([point for ring in rings for point in (*ring, ring[0])], dtype=float)
    closed: Any = shapely.linearrings(points, indices=owners([len(ring) + 1 for ring in rings]))
    parts: Any = shapely.polygons(closed, indices=owners([len(polygon) for polygon in polygons]))
    shapely.multipolygons(parts, indices=owners([len(each) for each in outlines]), out=shapes)
    invalid = ~shapely.is_valid(shapes)
    shapes[invalid] = shapely.make_valid(shapes[invalid], method="structure", keep_collapsed=False)
    return shapes


def owners(lengths: Sequence[int]) -> Indices:
    """For items laid end to end in groups of these lengths, the group of each."""
    return np.repeat(np.arange(len(lengths)), lengths)


def parts_of(shape: BaseGeometry) -> list[shapely.Polygon]:
    """The polygons in a shape of any type."""
    if isinstance(shape, shapely.Polygon):
        return [] if shape.is_empty else [shape]
    return [part for each in getattr(shape, "geoms", ()) for part in parts_of(each)]


def polygons_of(shape: BaseGeometry) -> tuple[Polygon, ...]:
    return tuple(
        tuple(
            tuple([(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()])
            for ring in (part.exterior, *part.interiors)
        )
        for part in parts_of(shape)
    )


def within_meridians(polygons: Sequence[Polygon]) -> tuple[Polygon, ...]:
    """The same ground, cut where it crosses the 180° meridian, as RFC 7946 asks."""
    kept: list[Polygon] = []
    for polygon in polygons:
        west, east = min(polygon[0])[0], max(polygon[0])[0]
        if west >= -180 and east <= 180 and east - west <= 180:
            kept.append(polygon)
            continue
        outline, *holes = (_folded(_unwrapped(ring)) for ring in polygon)
        kept += polygons_of(outline.difference(shapely.union_all(holes)))
    return tuple(kept)


def _unwrapped(ring: Ring) -> Ring:
    """The ring with no jump from one side of the world to the other."""
    edges = list(pairwise((*ring, ring[0])))
    sweeps = [abs(a[0] - b[0]) == 360 and a[1] == b[1] for a, b in edges]
    points: list[Point] = [ring[0]]
    turns = 0
    for ((before, _), (x, y)), sweep in zip(edges, sweeps, strict=True):
        # An edge along a pole, or of a band round the world, really is that long.
        if abs(x - before) > 180 and not (sweep and (abs(y) == 90 or len(ring) == 4)):
            turns -= round((x - before) / 360)
        points.append((x + 360 * turns, y))
    if turns:
        pole = 90.0 if sum(y for _, y in ring) > 0 else -90.0
        points += [(points[-1][0], pole), (points[0][0], pole)]
    return tuple(points)


def _folded(ring: Ring) -> BaseGeometry:
    shape = areas_of([[(ring,)]])[0]
    world = shapely.box(-180, -90, 180, 90)
    pieces = (translate(shape, shift).intersection(world) for shift in (-360, 0, 360))
    return shapely.union_all([part for piece in pieces for part in parts_of(piece)])
