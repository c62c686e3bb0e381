"""The regions' shapes, projected onto the page."""

from itertools import starmap

import numpy as np
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF

from puzzles.colouring.projection import Projection, projection_for
from puzzles.colouring.puzzle import Map
from puzzles.colouring.shapes import Shapes, areas_of, parts_of

# Detail finer than this share of a region's width would not show until it overflowed the view.
_FINEST = 1 / 1500


class Outlines:
    """For each region that has a shape: its path, the place for its label, and the room there."""

    def __init__(self, puzzle: Map, projection: Projection | None = None) -> None:
        shapes = areas_of([region.polygons for region in puzzle.regions])
        self.projection = projection or projection_for(shapes, puzzle.geographic)
        self.paths: dict[int, QPainterPath] = {}
        self.anchors: dict[int, QPointF] = {}
        self.room: dict[int, tuple[float, float]] = {}
        _punch_out_enclaves(shapes)
        if puzzle.geographic:
            # A parallel is a curve on the page.
            shapes = shapely.segmentize(shapes, 1)
        shapes = shapely.transform(shapes, self.projection.forward)
        shapes = shapely.simplify(shapes, np.sqrt(shapely.area(shapes)) * _FINEST)
        for index, (region, shape) in enumerate(zip(puzzle.regions, shapes, strict=True)):
            if parts := parts_of(shape):
                self.paths[index] = _path(parts)
                self._find_room(index, max(parts, key=lambda part: part.area))
            elif region.polygons:
                point = self.projection.forward(np.array(region.polygons[0][0][:1], dtype=float))
                self.paths[index], self.room[index] = QPainterPath(), (0, 0)
                self.anchors[index] = QPointF(*point[0])

    def _find_room(self, index: int, part: shapely.Polygon) -> None:
        radius = shapely.maximum_inscribed_circle(part, np.sqrt(part.area) / 30 or None)
        (x, y), _ = shapely.get_coordinates(radius).tolist()
        west, _, east, _ = part.bounds
        # A name can use the whole of the horizontal chord through the centre.
        crossings = shapely.intersection(shapely.LineString([(west, y), (east, y)]), part.boundary)
        xs = shapely.get_coordinates(crossings)[:, 0].tolist()
        left = max((each for each in xs if each <= x), default=x)
        right = min((each for each in xs if each >= x), default=x)
        middle = min(max((left + right) / 2, x - radius.length), x + radius.length)
        self.anchors[index] = QPointF(middle, y)
        self.room[index] = 2 * min(middle - left, right - middle), 2 * radius.length


def _punch_out_enclaves(shapes: Shapes) -> None:
    """So that painting a region never covers one that lies inside it."""
    for host, guest in shapely.STRtree(shapes).query(shapes, "contains_properly").T.tolist():
        shapes[host] = shapes[host].difference(shapes[guest])


def _path(parts: list[shapely.Polygon]) -> QPainterPath:
    path = QPainterPath()
    for ring in shapely.get_rings(parts):
        path.addPolygon(QPolygonF(list(starmap(QPointF, shapely.get_coordinates(ring).tolist()))))
        path.closeSubpath()
    return path
