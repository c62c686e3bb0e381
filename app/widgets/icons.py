"""The icon font, Material Design Icons 6.

`qtawesome.icon` is not used: it loads all twelve of qtawesome's fonts, of which the executable
has one, and on Windows it first installs them in the user's Fonts folder.
"""

from functools import cache
from pathlib import Path

import qtawesome
from PySide6.QtGui import QColor, QGuiApplication, QIcon

_FOLDER = Path(qtawesome.__file__).parent / "fonts"


def font_icon(name: str, colour: QColor, disabled_colour: QColor) -> QIcon:
    """The icon keeps the two colour objects, and reads them each time it is painted."""
    application = QGuiApplication.instance()
    font = _font(application) if application else None
    if font is None:
        return QIcon()
    drawn: QIcon = font.icon(f"mdi6.{name}", color=colour, color_disabled=disabled_colour)
    return drawn


@cache
def _font(application: QGuiApplication) -> qtawesome.IconicFont | None:
    """Loaded once for each application, since Qt forgets its fonts when that ends."""
    glyphs, names = (
        max(_FOLDER.glob(f"materialdesignicons6-*.{ending}")).name for ending in ("ttf", "json")
    )
    try:
        # Naming the folder is what keeps qtawesome from installing anything.
        return qtawesome.IconicFont(("mdi6", glyphs, names, str(_FOLDER)))
    except qtawesome.FontError:
        # Windows can be set to block fonts that are not installed. Buttons then show their text.
        return None
