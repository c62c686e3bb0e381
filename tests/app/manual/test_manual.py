import re
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument

from app.manual.pages import Location, contents, linked
from app.manual.typesetting import spans
from app.manual.window import ManualWindow

DOCS = Path(__file__).parents[3] / "docs"


@pytest.fixture
def manual(qtbot, window):
    qtbot.keyClick(window, Qt.Key.Key_F1, Qt.KeyboardModifier.ShiftModifier)
    manual = window.findChild(ManualWindow)
    assert manual.isVisible()
    yield manual
    manual.close()


def first_line_in_sight(view):
    return view.cursorForPosition(QPoint(30, 16)).block().text()


def test_it_opens_at_the_top_of_the_guide_and_lists_every_page(manual):
    assert first_line_in_sight(manual.view) == "User guide"
    assert {page.path for page in contents()} == {f"docs/{each.name}" for each in DOCS.glob("*.md")}


def test_every_picture_shows_and_every_link_arrives(manual):
    view, links, pictures = manual.view, set(), 0
    for page in contents():
        view.go_to(Location(page.path))
        for _, style in spans(view.document()):
            if style.isImageFormat():
                name = QUrl(style.toImageFormat().name())
                image = view.document().resource(QTextDocument.ResourceType.ImageResource, name)
                assert 0 < QImage(image).width() <= view.viewport().width(), name
                pictures += 1
            elif style.isAnchor() and not style.anchorHref().startswith("http"):
                links.add((page.path, style.anchorHref()))
    assert pictures == sum(each.read_text("utf-8").count("![") for each in DOCS.glob("*.md"))
    assert links
    for page, link in links:
        view.go_to(Location(page))
        view.anchorClicked.emit(QUrl(link))
        file, _, anchor = link.partition("#")
        assert view.page.path.endswith(Path(file or page).name), f"{link} in {page}"
        if anchor:
            lines = re.findall(r"^#+ (.+)", view.page.text, re.MULTILINE)
            assert re.sub(r"\W", "", anchor) in {re.sub(r"\W", "", each.lower()) for each in lines}
            assert view.verticalScrollBar().value() > 0, f"{link} in {page}"


def test_a_link_goes_to_its_heading_and_back_returns(manual):
    view = manual.view
    view.verticalScrollBar().setValue(300)
    view.anchorClicked.emit(QUrl("maps.md#new-maps"))
    assert first_line_in_sight(view) == "New maps"
    assert manual.pages.currentItem().text() == view.page.title
    manual.back.trigger()
    assert (view.page.title, view.verticalScrollBar().value()) == ("User guide", 300)
    manual.forward.trigger()
    assert first_line_in_sight(view) == "New maps"


def test_a_search_goes_through_the_pages_that_have_it(qtbot, manual):
    qtbot.keyClicks(manual.search, "scowl")
    qtbot.keyClick(manual.search, Qt.Key.Key_Return)
    assert manual.view.textCursor().selectedText().lower() == "scowl"
    assert manual.pages.isRowHidden(0)
    qtbot.keyClicks(manual.search, "zzz")
    assert manual.found.text() == "No page has that."


@pytest.mark.parametrize("link", ["../pyproject.toml", "../../x.md", "/x.md", "absent.md"])
def test_a_link_leads_nowhere_outside_the_manual(link):
    assert linked("docs/guide.md", link) is None
