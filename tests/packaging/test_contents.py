"""What the build leaves out, and what it tells macOS."""

from pathlib import Path

import unused
from macos_bundle import info_plist


def test_only_one_font_is_kept_whichever_way_the_slashes_lean():
    fonts = ("materialdesignicons6-webfont.ttf", "materialdesignicons5-webfont.ttf", "phosphor.ttf")
    for slash in "/\\":
        entries = [(slash.join(("qtawesome", "fonts", font)), "", "DATA") for font in fonts]
        assert unused.wanted(entries) == entries[:1]


def test_a_system_library_stays_only_if_something_bundled_needs_it(monkeypatch):
    needs = {
        "plugin.so": ["liba.so", "libcups.so.2"],
        "liba.so": ["libb.so"],
        "libcups.so.2": ["libtls.so"],
    }
    monkeypatch.setattr(unused, "_needed", lambda path: needs.get(path.name, []))
    system = ("liba.so", "libb.so", "libcups.so.2", "libtls.so")
    entries = [("plugin.so", "/site/plugin.so", "BINARY")]
    entries += [(name, f"/usr/lib/{name}", "BINARY") for name in system]
    assert unused.without_orphans(unused.wanted(entries)) == entries[:3]


def test_the_docs_name_the_macos_that_the_bundle_asks_for():
    version = info_plist()["LSMinimumSystemVersion"].removesuffix(".0")
    docs = Path(__file__).parents[2] / "docs" / "installing.md"
    assert f"needs macOS {version} or newer" in docs.read_text(encoding="utf-8")
