"""Keeps windows within the screen."""

from PySide6.QtCore import QMargins, QRect
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

# A window's frame is not known until it has been shown.
_FRAME = QMargins(4, 38, 4, 4)
_TASK_BAR = QMargins(0, 0, 0, 48)


def available_area(window: QWidget) -> QRect | None:
    """None where windows are drawn for no screen at all."""
    offscreen = QGuiApplication.platformName() == "offscreen"
    return None if offscreen else window.screen().availableGeometry()


def fit_on_screen(window: QWidget, *, placed: bool = True) -> bool:
    """Shrink and move a window until it fits, with its frame. Returns whether it had to shrink.

    Wayland does not say where the task bar is, so a window that the user has not `placed` leaves
    room for one.
    """
    if (area := available_area(window)) is None or window.isMaximized() or window.isFullScreen():
        return False
    if not placed and area == window.screen().geometry():
        area -= _TASK_BAR
    room, box = area - _FRAME, window.geometry()
    # A window that the user has fitted to the screen may have a thinner frame than is allowed for.
    if placed and area.contains(box) and box.top() > area.top():
        return False
    box.setSize(box.size().boundedTo(room.size()))
    shrunk = box.size() != window.size()
    if placed or shrunk:
        left = min(max(box.left(), room.left()), room.right() + 1 - box.width())
        box.moveTo(left, min(max(box.top(), room.top()), room.bottom() + 1 - box.height()))
        window.setGeometry(box)
    return shrunk


def limit_minimum_size(window: QWidget) -> None:
    """With large text the contents are squeezed, as the window must not grow past the screen."""
    least, area = window.minimumSizeHint(), available_area(window)
    window.setMinimumSize(
        least if area is None else least.boundedTo((area - _FRAME - _TASK_BAR).size())
    )
