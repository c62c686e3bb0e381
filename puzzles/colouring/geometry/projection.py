"""From a map's coordinates to the page, where y points down, and back again."""

import numpy as np
import shapely

from puzzles.colouring.geometry.shapes import Points, Shapes

_RADIUS = 1000
# Šavrič, Patterson and Jenny's Equal Earth: y as a polynomial of the parametric latitude.
_HEIGHT = np.polynomial.Polynomial([0, 1.340264, 0, -0.081106, 0, 0, 0, 0.000893, 0, 0.003796])
_SLOPE = _HEIGHT.deriv()
_STRETCH = np.sqrt(3) / 2


class Projection:
    """For a map that is flat already."""

    def forward(self, points: Points) -> Points:
        return points * (1, -1)

    def inverse(self, points: Points) -> Points:
        return points * (1, -1)


class EqualEarth(Projection):
    """For the whole world."""

    def forward(self, points: Points) -> Points:
        longitude, latitude = np.radians(points).T
        angle = np.arcsin(_STRETCH * np.sin(latitude))
        x = longitude * np.cos(angle) / (_STRETCH * _SLOPE(angle))
        return np.column_stack([x * _RADIUS, -_HEIGHT(angle) * _RADIUS])

    def inverse(self, points: Points) -> Points:
        x, y = (points * (1, -1) / _RADIUS).T
        angle = np.zeros(len(points))
        for _ in range(8):
            angle = np.clip(angle - (_HEIGHT(angle) - y) / _SLOPE(angle), -np.pi / 3, np.pi / 3)
        longitude = np.clip(x * _STRETCH * _SLOPE(angle) / np.cos(angle), -np.pi, np.pi)
        latitude = np.arcsin(np.clip(np.sin(angle) / _STRETCH, -1, 1))
        return np.column_stack([np.degrees(longitude), np.degrees(latitude)])


class Azimuthal(Projection):
    """Lambert's equal-area view from above a point. It has no seam at the 180° meridian."""

    def __init__(self, up: Points) -> None:
        longitude = np.arctan2(up[1], up[0])
        east = np.array([-np.sin(longitude), np.cos(longitude), 0])
        self._axes = np.array([east, np.cross(east, up), up])

    def forward(self, points: Points) -> Points:
        turned = _on_the_globe(points) @ self._axes.T
        page: Points = turned[:, :2] * np.sqrt(2 / np.maximum(1 + turned[:, 2:], 1e-9)) * _RADIUS
        return page

    def inverse(self, points: Points) -> Points:
        flat = points / _RADIUS
        square = np.minimum((flat**2).sum(axis=1, keepdims=True), 4)
        x, y, z = (np.hstack([flat * np.sqrt(1 - square / 4), 1 - square / 2]) @ self._axes).T
        longitude, latitude = np.arctan2(y, x), np.arcsin(np.clip(z, -1, 1))
        return np.column_stack([np.degrees(longitude), np.degrees(latitude)])


def projection_for(shapes: Shapes, geographic: bool) -> Projection:
    """An azimuthal one, unless the map reaches well past the horizon."""
    if not geographic:
        return Projection()
    centres = shapely.get_coordinates(shapely.centroid(shapes))
    middle = _on_the_globe(centres).sum(axis=0)
    if (length := np.linalg.norm(middle)) < 1e-6:
        return EqualEarth()
    heights = _on_the_globe(shapely.get_coordinates(shapes)) @ (middle / length)
    return Azimuthal(middle / length) if heights.min() > -0.45 else EqualEarth()


def _on_the_globe(points: Points) -> Points:
    longitude, latitude = np.radians(points).T
    across = np.cos(latitude)
    return np.column_stack(
        [across * np.cos(longitude), across * np.sin(longitude), np.sin(latitude)]
    )
