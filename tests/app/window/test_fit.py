"""The window on a small screen, its small buttons in the dark, and what Copy takes."""

import pytest
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QAbstractButton, QToolBar

from app.docks.graph.panel import GraphCanvas
from app.documents.document import Document
from app.widgets import screen
from app.window import docking
from app.window.main import MainWindow
from puzzles import loads
from puzzles.custom import CustomCSP
from puzzles.kinds import all_kinds
from solver import Settings

QUEENS = loads("queens 6").puzzles[0]
JUMPING = Settings("backtracking", {"backjump": "conflict"})
ABOVE_THE_TASK_BAR = QRect(0, 0, 1280, 672)
TITLE_BAR = 32


@pytest.fixture
def on_a_small_screen(qtbot, monkeypatch, preferences, until):
    def start():
        for module in (screen, docking):
            monkeypatch.setattr(module, "available_area", lambda window: ABOVE_THE_TASK_BAR)
        window = MainWindow(preferences)
        # There is no window manager here to maximise it.
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.show()
        session = window.tabs.add(Document(QUEENS, "Test", settings=JUMPING)).session
        session.next_backjump()
        until(lambda: not session.playback.playing)
        windows.append(window)
        return window

    windows = []
    yield start
    for window in windows:
        window.close()
        window.deleteLater()


def assert_fits(window):
    assert window.width() <= ABOVE_THE_TASK_BAR.width()
    assert window.height() + TITLE_BAR <= ABOVE_THE_TASK_BAR.height()
    assert not window.timeline.slider.visibleRegion().isEmpty()
    bar = window.findChild(QToolBar)
    assert all(bar.widgetForAction(each).isVisible() for each in bar.actions())


def test_the_first_window_fits_with_all_its_tools_even_in_large_text(qtbot, on_a_small_screen):
    window = on_a_small_screen()
    assert ABOVE_THE_TASK_BAR.contains(window.geometry().adjusted(0, -TITLE_BAR, 0, 0))
    for _ in range(5):
        assert_fits(window)
        window.presentation.larger.trigger()
        qtbot.wait(20)


def test_no_editor_crowds_out_the_docks(qtbot, on_a_small_screen):
    window = on_a_small_screen()
    algorithm = window.docks.docks[window.docks.panel("Algorithm")]
    width = algorithm.width()
    for kind in all_kinds():
        window.files.new(kind)
        qtbot.wait(20)
        assert algorithm.width() == width, kind.name


def test_a_window_from_a_larger_screen_fits(qtbot, window, open_puzzle, on_a_small_screen):
    window.resize(2500, 1400)
    open_puzzle(QUEENS, JUMPING)
    qtbot.wait(20)
    window.close()
    again = on_a_small_screen()
    assert_fits(again)
    assert again.tabs.width() > again.width() / 4


def test_small_buttons_stand_out_in_the_dark(qtbot, window, open_puzzle):
    for _ in range(12):
        open_puzzle(QUEENS)
    window.appearance.set_scheme("dark")
    dock = window.docks.docks[window.docks.panel("Algorithm")]
    dock.setFloating(True)
    dock.setFloating(False)
    window.docks.arrange(window.docks.arrangement())
    window.findChild(QToolBar).setFixedWidth(300)
    qtbot.wait(20)
    names = ("qt_toolbar_ext_button", "qt_dockwidget_floatbutton", "qt_dockwidget_closebutton")
    buttons = [b for b in window.findChildren(QAbstractButton) if b.isVisible() and b.isEnabled()]
    small = [b for b in buttons if b.objectName() in (*names, "ScrollLeftButton")]
    assert {each.objectName() for each in small} == {*names, "ScrollLeftButton"}
    for button in small:
        picture = button.grab().toImage()
        pixels = [(x, y) for x in range(picture.width()) for y in range(picture.height())]
        lightest = max(picture.pixelColor(*each).lightness() for each in pixels)
        assert lightest > 140, button.objectName()
    window.appearance.set_scheme("light")


def test_copy_takes_from_where_the_keyboard_is(qtbot, window, open_puzzle, press, until):
    editor, clipboard = open_puzzle(QUEENS, JUMPING), QGuiApplication.clipboard()
    press(window.transport.jump)

    def copied(widget):
        clipboard.setText("before")
        widget.setFocus()
        qtbot.keyClick(widget, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
        return clipboard.text()

    jumps = window.docks.panel("Backjumps").table
    jumps.selectRow(0)
    assert copied(jumps).split("\t")[1:3] == ["Q6", "Q4"]
    assert copied(window.docks.panel("Algorithm").algorithm.control) == "Backtracking"
    copied(window.docks.panel("Search tree").canvas)
    assert clipboard.image().size() == window.docks.panel("Search tree").canvas.size()
    assert copied(editor.focusProxy()) == editor.copy_text()
    jumps.clearSelection()
    assert copied(jumps) == "before"
    assert window.timeline.sentence.text().startswith("Nothing is selected in Backjumps")

    analysis = window.docks.panel("Analysis")
    analysis.bring_forward()
    verdict = analysis.structure.verdict
    until(lambda: verdict.text().startswith("6 variables"))
    verdict.setSelection(0, 11)
    assert copied(verdict) == "6 variables"


def test_a_custom_csp_shows_its_graph_once(qtbot, window, open_puzzle):
    open_puzzle(CustomCSP(text="A, B in 1..3\nA < B"), JUMPING)
    for title in ("Search tree", "Constraint graph", "Search tree"):
        window.docks.panel(title).bring_forward()
        qtbot.wait(20)
        graphs = window.findChildren(GraphCanvas)
        assert sum(not each.visibleRegion().isEmpty() for each in graphs) == 1
