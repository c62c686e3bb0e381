"""The key to the marks that a search leaves on a puzzle."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from app.history.moment import Role
from app.widgets.marks import font, mark_role
from app.widgets.theme import theme

_ROLES = (Role.CURRENT, Role.ASSIGNED, Role.PRUNED, Role.FAILED, Role.CONFLICT, Role.SKIPPED)
_SWATCH = 18


class Legend(QWidget):
    """It keeps its room while hidden, so that the puzzle does not move when a search starts."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(_SWATCH + 4)
        self.setAccessibleName("Key to the marks of the search")
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(font(11))
            measure = painter.fontMetrics().horizontalAdvance
            widths = [_SWATCH + 14 + measure(role.value) for role in _ROLES]
            left = max(0, (self.width() - sum(widths)) / 2)
            for role, width in zip(_ROLES, widths, strict=True):
                swatch = QRectF(left, 2, _SWATCH, _SWATCH)
                painter.fillRect(swatch, theme().paper)
                mark_role(painter, swatch, role, theme())
                painter.setPen(theme().muted)
                words = QRectF(left + _SWATCH + 3, 2, width, _SWATCH)
                painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, role.value)
                left += width
