"""TopoJSON, turned into GeoJSON features."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from puzzles.colouring.formats.geo_types import AREAS, type_of
from puzzles.colouring.puzzle import Point
from puzzles.english import listed
from puzzles.errors import PuzzleError

MAX_POINTS = 3_000_000


def features_of(topology: dict[str, Any], warnings: list[str]) -> list[dict[str, Any]]:
    """The features of the layer with the most areas: counties, say, rather than states."""
    layers = {name: list(_members(layer)) for name, layer in topology["objects"].items()}
    areas = {
        name: sum(type_of(each) in AREAS for each in members) for name, members in layers.items()
    }
    if not layers:
        return []
    chosen = max(layers, key=areas.__getitem__)
    # A layer of one area is a backdrop, such as the land, and nobody would miss it.
    if others := [name for name in layers if name != chosen and areas[name] > 1]:
        warnings.append(f"The layer {chosen} was read, as the largest, and not {listed(others)}.")
    arcs = _Arcs(topology)
    return [{**member, "geometry": arcs.geometry(member)} for member in layers[chosen]]


def _members(layer: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield from layer["geometries"] if type_of(layer) == "GeometryCollection" else [layer]


class _Arcs:
    def __init__(self, topology: dict[str, Any]) -> None:
        self._arcs = [self._decoded(arc, topology.get("transform")) for arc in topology["arcs"]]
        self._points = 0

    @staticmethod
    def _decoded(arc: list[list[float]], transform: dict[str, Any] | None) -> list[Point]:
        if transform is None:
            return [(point[0], point[1]) for point in arc]
        x_scale, y_scale = map(float, transform["scale"])
        left, bottom = map(float, transform["translate"])
        xs = accumulate([float(step[0]) for step in arc])
        ys = accumulate([float(step[1]) for step in arc])
        return [(x * x_scale + left, y * y_scale + bottom) for x, y in zip(xs, ys, strict=True)]

    def geometry(self, member: dict[str, Any]) -> dict[str, Any] | None:
        kind = type_of(member)
        if kind == "GeometryCollection":
            return {"type": kind, "geometries": list(map(self.geometry, member["geometries"]))}
        if kind not in AREAS:
            return None if kind is None else {"type": kind}
        polygons = [member["arcs"]] if kind == "Polygon" else member["arcs"]
        coordinates = [[self._ring(ring) for ring in polygon] for polygon in polygons]
        return {"type": "MultiPolygon", "coordinates": coordinates}

    def _ring(self, numbers: list[float | str]) -> list[Point]:
        ring: list[Point] = []
        count = len(self._arcs)
        for written in numbers:
            if (number := int(written)) != float(written) or not -count <= number < count:
                raise PuzzleError(f"a ring uses arc {written}, but there are {count} arcs")
            arc = self._arcs[number] if number >= 0 else self._arcs[~number][::-1]
            ring += arc[1:] if ring else arc
            self._points += len(arc)
            if self._points > MAX_POINTS:
                raise PuzzleError(f"it has more than the limit of {MAX_POINTS:,} points")
        return ring
