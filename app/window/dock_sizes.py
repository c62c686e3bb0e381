"""How much room the docks get, for a size of window and of text."""

from app.docks.base import Place
from app.widgets.text_size import scaled, text_scale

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
_LECTURE_SHARE = 0.42


def default_size(place: Place, window_width: int, lecture: bool) -> Size:
    width, height = _SIZES[place]
    if lecture and place in (Place.TOP_RIGHT, Place.BOTTOM_RIGHT):
        return round(window_width * _LECTURE_SHARE), height
    width = round(width * max(1, window_width / _USUAL_WINDOW) * _widening(text_scale()))
    return width, scaled(height) if place is Place.BOTTOM else height


def rescaled(size: Size, wide: bool, old_scale: float) -> Size:
    """For the text size in force. A `wide` dock grows in height, and one at the side in width."""
    width, height = size
    if wide:
        return width, round(height * text_scale() / old_scale)
    return round(width * _widening(text_scale()) / _widening(old_scale)), height


def _widening(scale: float) -> float:
    return min(scale**0.35, _MOST_WIDENING)
