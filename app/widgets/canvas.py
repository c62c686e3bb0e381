"""A drawing that can be zoomed and panned, by mouse or keyboard."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from app.widgets.controls import tooltip
from app.widgets.text_size import follow_text_size, text_scale
from app.widgets.theme import theme

_ARROWS = {
    Qt.Key.Key_Left: QPointF(40, 0),
    Qt.Key.Key_Right: QPointF(-40, 0),
    Qt.Key.Key_Up: QPointF(0, 40),
    Qt.Key.Key_Down: QPointF(0, -40),
}


class Canvas(QWidget):
    """Subclasses draw in scene coordinates. The view frames itself until the user moves it."""

    zoom_limits = (0.05, 8.0)

    def __init__(self) -> None:
        super().__init__()
        self.zoom = self._scale = text_scale()
        self.offset = QPointF()
        self.automatic = True
        self._pressed_at: QPointF | None = None
        self._dragging = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(120, 80)
        follow_text_size(self, self._follow_text_size)

    def draw(self, painter: QPainter, visible: QRectF) -> None:
        """Paint the part of the scene that is `visible`."""

    def frame(self) -> None:
        """Set `zoom` and `offset` to the best view. Life size is a zoom of `text_scale()`."""

    def placeholder(self) -> str:
        """What to say when there is nothing to draw."""
        return ""

    def clicked(self, point: QPointF) -> None:
        """A click, at a point of the scene, that was not the start of a drag."""

    def reframe(self) -> None:
        self.automatic = True
        self.update()

    def fit(self, scene: QRectF, largest: float = 1.0) -> None:
        whole = min(self.width() / scene.width(), self.height() / scene.height())
        self.zoom = min(whole, largest * text_scale())
        self.offset = QRectF(self.rect()).center() - scene.center() * self.zoom

    def show_whole(self, scene: QRectF) -> None:
        """Fit it, and stay there until `reframe`."""
        self.fit(scene)
        self.automatic = False
        self.update()

    def to_scene(self, point: QPointF) -> QPointF:
        return (point - self.offset) / self.zoom

    def to_view(self, point: QPointF) -> QPointF:
        return point * self.zoom + self.offset

    def zoom_by(self, factor: float, around: QPointF | None = None) -> None:
        around = QRectF(self.rect()).center() if around is None else around
        anchor = self.to_scene(around)
        least, most = self.zoom_limits
        self.zoom = min(max(self.zoom * factor, min(least, self.zoom)), max(most, self.zoom))
        self._pan(around - self.to_view(anchor))

    def _follow_text_size(self) -> None:
        ratio, self._scale, automatic = text_scale() / self._scale, text_scale(), self.automatic
        if ratio != 1:
            self.zoom_by(ratio, QPointF() if automatic else None)
            self.automatic = automatic

    def _pan(self, shift: QPointF) -> None:
        self.offset = self.offset + shift
        self.automatic = False
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme().paper)
            if text := self.placeholder():
                painter.setPen(theme().muted)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(16, 0, -16, 0), flags, text)
                return
            if self.automatic:
                self.frame()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            offset = self.offset
            painter.setTransform(QTransform(self.zoom, 0, 0, self.zoom, offset.x(), offset.y()))
            corner = QPointF(self.width(), self.height())
            self.draw(painter, QRectF(self.to_scene(QPointF()), self.to_scene(corner)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.0015 ** event.angleDelta().y(), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at, self._dragging = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None:
            return
        shift = event.position() - self._pressed_at
        if self._dragging or shift.manhattanLength() >= QApplication.startDragDistance():
            self._pressed_at, self._dragging = event.position(), True
            self._pan(shift)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_click = self._pressed_at is not None and not self._dragging
        self._pressed_at = None
        if was_click and event.button() == Qt.MouseButton.LeftButton:
            self.clicked(self.to_scene(event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _ARROWS:
            self._pan(_ARROWS[key])
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.zoom_by(0.8 if key == Qt.Key.Key_Minus else 1.25)
        elif key == Qt.Key.Key_Home:
            self.reframe()
        else:
            super().keyPressEvent(event)


class DescribedCanvas(Canvas):
    """Its tooltip says what is under the pointer."""

    def describe(self, point: QPointF) -> str:
        """What is at a point of the scene, in plain text."""
        raise NotImplementedError

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = self.describe(self.to_scene(event.pos().toPointF()))
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)
