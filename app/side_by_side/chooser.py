"""Chooses one of the two searches, with the Algorithm dock's own fields."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QWidget

from app.docks.algorithm import OptionField
from app.widgets.controls import column
from solver import ALGORITHMS, Settings
from solver.options import Choice, Option

COMPARABLE = ("backtracking", "generate-and-test", "splitting")
"""The algorithms that grow one tree, depth first, with no help from the user."""

_ALGORITHM = Option(
    "algorithm",
    "Algorithm",
    "backtracking",
    "the kind of search",
    {name: Choice(ALGORITHMS[name].title, ALGORITHMS[name].summary) for name in COMPARABLE},
)


def suggested_pair(settings: Settings) -> tuple[Settings, Settings]:
    """The settings in use, after the same without their backjumping, or else their inference."""
    options = settings.options if settings.algorithm == "backtracking" else {}
    if settings.algorithm in COMPARABLE[1:]:
        return Settings("backtracking"), settings
    for name in ("backjump", "inference"):
        if options.get(name, "none") != "none":
            return Settings("backtracking", options | {name: "none"}), settings
    jumping = options | {"backjump": "conflict"}
    return Settings("backtracking", options), Settings("backtracking", jumping)


class Chooser(QFrame):
    """A popup. Each change takes effect at once."""

    edited = Signal()

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Popup)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.algorithm = OptionField(_ALGORITHM)
        options = (option for name in COMPARABLE for option in ALGORITHMS[name].options)
        self.options = {each.name: OptionField(each) for each in options if each.choices}
        fields = self.algorithm, *self.options.values()
        self.setLayout(column(*fields, margin=10, spacing=8))
        for field in fields:
            field.edited.connect(self._edit)

    @property
    def settings(self) -> Settings:
        algorithm = ALGORITHMS[str(self.algorithm.value())]
        names = (option.name for option in algorithm.options if option.choices)
        return Settings(algorithm.name, {name: self.options[name].value() for name in names})

    def set_settings(self, settings: Settings) -> None:
        self.algorithm.set_value(settings.algorithm)
        offered = {option.name for option in ALGORITHMS[settings.algorithm].options}
        for name, field in self.options.items():
            field.set_value(settings.option(name) if name in offered else field.value())
            field.setVisible(name in offered)
        self.adjustSize()

    def open_under(self, button: QWidget) -> None:
        self.setFixedWidth(self.fontMetrics().averageCharWidth() * 54)
        self.adjustSize()
        corner = button.mapToGlobal(button.rect().bottomRight())
        left = max(corner.x() - self.width(), button.screen().availableGeometry().left())
        self.move(left, corner.y())
        self.show()
        self.algorithm.control.setFocus()

    def _edit(self) -> None:
        self.set_settings(self.settings)
        self.edited.emit()
