"""Every colour, light and dark. The hues are Okabe and Ito's, safe for colour-blind users."""

from dataclasses import dataclass, replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from app.widgets.icons import font_icon


@dataclass(frozen=True)
class Theme:
    window: QColor
    paper: QColor
    ink: QColor
    muted: QColor
    line: QColor
    accent: QColor
    """Selection, and what the user has entered."""
    answer: QColor
    """What the solver has put in."""
    current: QColor
    failure: QColor
    conflict: QColor

    def tint(self, colour: QColor, strength: float) -> QColor:
        """A colour thinned with the paper's, as a background."""
        paper = self.paper
        return QColor.fromRgbF(
            paper.redF() + (colour.redF() - paper.redF()) * strength,
            paper.greenF() + (colour.greenF() - paper.greenF()) * strength,
            paper.blueF() + (colour.blueF() - paper.blueF()) * strength,
        )


def _theme(**colours: str) -> Theme:
    return Theme(**{name: QColor(colour) for name, colour in colours.items()})


LIGHT = _theme(
    window="#f1f2f4",
    paper="#ffffff",
    ink="#1b1e23",
    muted="#636a75",
    line="#c8ccd3",
    accent="#0072b2",
    answer="#007a59",
    current="#d18f00",
    failure="#c44e00",
    conflict="#a8508a",
)
DARK = _theme(
    window="#282b31",
    paper="#1b1d21",
    ink="#e8eaed",
    muted="#9aa1ac",
    line="#484d56",
    accent="#56b4e9",
    answer="#3fcfa0",
    current="#f0c24b",
    failure="#ff8547",
    conflict="#e39ac6",
)
PRINT = replace(LIGHT, ink=QColor("#000000"), line=QColor("#8c8c8c"))
"""For paper, where the screen's faint lines would vanish."""
SERIES = tuple(
    map(QColor, ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"))
)
"""For things that only have to differ from each other, such as the lines of a plot."""

SCHEMES = {"system": "Follow the &System", "light": "&Light", "dark": "&Dark"}

_current = LIGHT
# Icons keep these very objects, so changing them in place recolours every icon.
_icon_colour, _disabled_icon_colour = QColor(LIGHT.ink), QColor(LIGHT.line)


def theme() -> Theme:
    """The colours in force. Ask at each painting, as they can change."""
    return _current


def apply_scheme(scheme: str) -> None:
    """Take on one of `SCHEMES`. Widgets hear of it as a palette change."""
    global _current
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = DARK if scheme == "dark" or (scheme != "light" and system_is_dark) else LIGHT
    _icon_colour.setRgba(_current.ink.rgba())
    _disabled_icon_colour.setRgba(_current.tint(_current.ink, 0.35).rgba())
    QApplication.setPalette(palette := _palette(_current))
    if _current is DARK:
        # A check box's outline is a shade darker than its window colour, and would vanish.
        palette.setColor(QPalette.ColorRole.Window, _current.muted)
    QApplication.setPalette(palette, "QCheckBox")  # type: ignore[arg-type]


def icon(name: str) -> QIcon:
    """A Material Design icon. It follows the theme."""
    return font_icon(name, _icon_colour, _disabled_icon_colour)


def _palette(colours: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(colours.window, colours.window)
    for colour, roles in (
        (colours.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (colours.ink, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (colours.accent, (role.Highlight, role.Link, role.Accent)),
        (colours.muted, (role.PlaceholderText,)),
        (colours.tint(colours.ink, 0.04), (role.AlternateBase,)),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, colours.tint(colours.ink, 0.38))
    return palette
