"""Where the docks go and how much room they get, for a size of window and of text."""

from PySide6.QtCore import QSize

from app.docks.base import Panel, Place
from app.widgets.text_size import text_scale

Size = tuple[int, int]

_USUAL_WINDOW = 1280
_SIZES = {
    Place.TOP_LEFT: (262, 355),
    Place.BOTTOM_LEFT: (262, 245),
    Place.TOP_RIGHT: (372, 320),
    Place.BOTTOM_RIGHT: (372, 280),
    Place.BOTTOM: (600, 108),
}
# Large text widens the docks by no more than this, or no room would be left for the puzzle.
_MOST_WIDENING = 1.25
_MOST_OF_HEIGHT = 0.19
_LECTURE_SHARE = 0.42


def place_of(panel: Panel, lecture: bool) -> Place:
    """A lecture has room for only one column of docks."""
    on_the_left = panel.place in (Place.TOP_LEFT, Place.BOTTOM_LEFT)
    return Place.BOTTOM_RIGHT if lecture and panel.in_lecture and on_the_left else panel.place


def default_size(panel: Panel, window: QSize, lecture: bool) -> Size:
    place = place_of(panel, lecture)
    width, height = _SIZES[place]
    if lecture and place in (Place.TOP_RIGHT, Place.BOTTOM_RIGHT):
        return round(window.width() * _LECTURE_SHARE), height
    width = round(width * max(1, window.width() / _USUAL_WINDOW) * _widening(text_scale()))
    return width, _height(height, text_scale(), window) if place is Place.BOTTOM else height


def rescaled(size: Size, wide: bool, old_scale: float, window: QSize) -> Size:
    """For the text size in force. A `wide` dock grows in height, and one at the side in width."""
    width, height = size
    if wide:
        return width, _height(height, text_scale() / old_scale, window)
    return round(width * _widening(text_scale()) / _widening(old_scale)), height


def _height(height: int, growth: float, window: QSize) -> int:
    return round(min(height * growth, max(height, window.height() * _MOST_OF_HEIGHT)))


def _widening(scale: float) -> float:
    return min(scale**0.35, _MOST_WIDENING)
