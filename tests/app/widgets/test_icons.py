"""Icons come from one font, which is never installed."""

import pytest
import qtawesome
from PySide6.QtGui import QFontDatabase, QIcon

from app.widgets import icons
from app.widgets.theme import DARK, LIGHT, apply_scheme, icon


@pytest.fixture(autouse=True)
def _load_afresh(qapp):
    icons._font.cache_clear()
    yield
    icons._font.cache_clear()
    apply_scheme("light")


def solid_colours(drawn, mode=QIcon.Mode.Normal):
    image = drawn.pixmap(48, 48, mode).toImage()
    pixels = (image.pixelColor(x, y) for x in range(48) for y in range(48))
    return {pixel.name() for pixel in pixels if pixel.alpha() == 255}


def test_an_icon_follows_the_theme():
    apply_scheme("light")
    drawn = icon("square")
    assert solid_colours(drawn) == {LIGHT.ink.name()}
    apply_scheme("dark")
    assert solid_colours(drawn) == {DARK.ink.name()}
    assert solid_colours(drawn, QIcon.Mode.Disabled) == {DARK.tint(DARK.ink, 0.35).name()}


def test_one_font_is_loaded_once_and_none_is_installed(monkeypatch):
    installed, loaded = [], []
    load = QFontDatabase.addApplicationFontFromData
    monkeypatch.setattr(
        qtawesome.IconicFont, "_install_fonts", lambda *given: installed.append(given)
    )
    monkeypatch.setattr(
        QFontDatabase, "addApplicationFontFromData", lambda data: loaded.append(data) or load(data)
    )
    assert solid_colours(icon("abacus"))
    assert solid_colours(icon("zodiac-virgo"))
    assert (len(loaded), installed) == (1, [])


def test_a_blocked_font_gives_empty_icons(monkeypatch):
    monkeypatch.setattr(QFontDatabase, "addApplicationFontFromData", lambda data: -1)
    assert icon("play").isNull()
