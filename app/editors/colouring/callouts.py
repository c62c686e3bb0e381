"""Finds a place beside a region that is too small to hold its label."""

from cmath import rect
from collections.abc import Sequence
from math import tau

from PySide6.QtCore import QPointF, QRectF, QSizeF

from app.editors.colouring.drawing import MapDrawing

_GAPS = (12, 22, 36, 54, 80)
# Sideways first, then ever steeper.
_TURNS = (0, 8, 1, 15, 7, 9, 2, 14, 6, 10, 3, 13, 5, 11, 4, 12)


def callout(
    drawing: MapDrawing, region: int, size: QSizeF, taken: Sequence[QRectF]
) -> QRectF | None:
    """The nearest box that is in sight, off the land and clear of those `taken`, if any is."""
    anchor = drawing.centres[region]
    if not drawing.area.contains(anchor):
        return None
    for gap in _GAPS:
        for turn in _TURNS:
            way = rect(1, tau * turn / len(_TURNS))
            reach = QPointF(
                way.real * (gap + size.width() / 2), way.imag * (gap + size.height() / 2)
            )
            box = QRectF(QPointF(), size)
            box.moveCenter(anchor + reach)
            free = drawing.area.contains(box) and not any(map(box.intersects, taken))
            if free and not _is_on_land(drawing, box):
                return box
    return None


def _is_on_land(drawing: MapDrawing, box: QRectF) -> bool:
    there, boxes = drawing.view.inverted()[0].mapRect(box), drawing.scene.boxes
    near = (path for region, path in drawing.paths.items() if boxes[region].intersects(there))
    return any(path.intersects(there) for path in near)
