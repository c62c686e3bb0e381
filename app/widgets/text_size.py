"""The size of all the window's text, as a multiple of the system's.

A widget that draws with its own font follows it unaided. Any other size in pixels goes through
`scaled`, when painting or else inside `follow_text_size`.
"""

from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QEvent, QObject, Signal
from PySide6.QtGui import QFont, QFontInfo
from PySide6.QtWidgets import QApplication, QWidget

_scale = 1.0


class _Notifier(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.system_font = QApplication.font()


_notifier = cache(_Notifier)


class _Follower(QObject):
    """A child of the widget, so that Qt ends the connection when the widget goes."""

    def __init__(self, widget: QWidget, resize: Callable[[], object]) -> None:
        super().__init__(widget)
        self._resize = resize
        _notifier().changed.connect(self.follow)

    def follow(self) -> None:
        self._resize()


def text_scale() -> float:
    return _scale


def scaled(pixels: float) -> int:
    """A length that suits the system's text, at the text size in force."""
    return round(pixels * _scale)


def system_pixels() -> int:
    """The size of the system's own font."""
    return QFontInfo(_notifier().system_font).pixelSize()


def set_text_scale(scale: float) -> None:
    global _scale
    if scale == _scale:
        return
    _scale, sized = scale, QFont(_notifier().system_font)
    if sized.pointSizeF() > 0:
        sized.setPointSizeF(sized.pointSizeF() * scale)
    else:
        sized.setPixelSize(scaled(sized.pixelSize()))
    QApplication.setFont(sized)
    # Left to itself, Qt passes a font down only later, and misses some children of tables.
    for widget in _parents_first():
        QApplication.sendEvent(widget, QEvent(QEvent.Type.ApplicationFontChange))
    _notifier().changed.emit()
    _lay_out_again()


def _parents_first() -> list[QWidget]:
    def depth(widget: QWidget | None) -> int:
        return 0 if widget is None else 1 + depth(widget.parentWidget())

    return sorted(QApplication.allWidgets(), key=depth)


def _lay_out_again() -> None:
    """Now, hidden tabs included: until then, the window keeps room for text of the old size."""
    for widget in reversed(_parents_first()):
        widget.updateGeometry()
        if (layout := widget.layout()) is not None:
            layout.invalidate()
            layout.activate()
        QApplication.sendEvent(widget, QEvent(QEvent.Type.LayoutRequest))


def follow_text_size(widget: QWidget, resize: Callable[[], object]) -> None:
    """Call `resize` now, and whenever the text size changes while the widget lives."""
    _Follower(widget, resize).follow()


def fix_height_in_lines(widget: QWidget, lines: int, margin: int = 0) -> None:
    follow_text_size(
        widget, lambda: widget.setFixedHeight(lines * widget.fontMetrics().lineSpacing() + margin)
    )


def set_relative_font(
    widget: QWidget, size: float = 1, *, bold: bool = False, family: QFont | None = None
) -> None:
    """Keep a widget's text at this multiple of the usual size."""

    def resize() -> None:
        sized = QFont() if family is None else QFont(family)
        sized.setPixelSize(scaled(system_pixels() * size))
        sized.setBold(bold)
        widget.setFont(sized)

    follow_text_size(widget, resize)
