"""A pyqtgraph plot in the theme's colours. The library is slow to load, so it waits until used."""

from importlib import import_module
from typing import Any

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.running.tasks import Task
from app.widgets.controls import column
from app.widgets.marks import font
from app.widgets.text_size import follow_text_size, scaled
from app.widgets.theme import theme

_PADDING = 0.05


def preload() -> None:
    """Load the library while the user is still choosing, so that the first Run need not wait."""
    # Qt's modules must be loaded on the GUI thread, but NumPy, which is half the wait, need not.
    Task(lambda task: import_module("numpy"), lambda numpy: import_module("pyqtgraph"))


def curve_pen(colour: QColor, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """As thick as the text is large."""
    made = QPen(colour, scaled(1), style)
    made.setCosmetic(True)
    return made


class Plot(QWidget):
    def __init__(self, name: str, axis_width: int | None = None) -> None:
        """With an `axis_width`, the plot stays put as the numbers on its left grow."""
        super().__init__()
        self._axis_width = axis_width
        self._view: Any = None
        self._layout = column()
        self.setLayout(self._layout)
        self.setAccessibleName(name)
        self.setMinimumHeight(60)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        follow_text_size(self, self._style)

    @property
    def started(self) -> bool:
        return self._view is not None

    @property
    def item(self) -> Any:
        """The `pyqtgraph.PlotItem`."""
        if self._view is None:
            import pyqtgraph

            self._view = pyqtgraph.PlotWidget(enableMenu=False)
            self._view.setMouseEnabled(False, False)
            self._view.hideButtons()
            # pyqtgraph's own margins depend on the size that the plot had when its range was set.
            self._view.getViewBox().suggestPadding = lambda axis: _PADDING
            self._layout.addWidget(self._view)
            self._style()
        return self._view.getPlotItem()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._style()

    def _style(self) -> None:
        if not self.started:
            return
        if self._axis_width is not None:
            self._view.getAxis("left").setWidth(scaled(self._axis_width))
        self._view.setBackground(theme().paper)
        for side in ("left", "bottom"):
            axis = self._view.getAxis(side)
            axis.setPen(theme().line)
            axis.setTextPen(theme().muted)
            axis.setTickFont(font(scaled(10)))
            axis.label.setFont(self.font())
            axis.setStyle(maxTickLevel=0)
