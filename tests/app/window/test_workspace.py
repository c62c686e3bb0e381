"""The switch between making and watching."""

from PySide6.QtWidgets import QToolButton

from app.documents.document import Document
from app.window.main import MainWindow
from puzzles.crossword import Crossword
from puzzles.queens import Queens

GRID = Crossword.from_rows(["...", "###"], english=False, words=("cat", "dog"))


def has_docks(window):
    return window.docks.panel("Algorithm").isVisible()


def docks_in_a_new_window(preferences):
    """For a crossword, and for queens."""
    window, found = MainWindow(preferences), []
    window.show()
    for puzzle in (GRID, Queens(size=4)):
        window.tabs.add(Document(puzzle, "Test"))
        found.append(has_docks(window))
    window.close()
    window.deleteLater()
    return found


def test_a_crossword_has_the_window_until_a_step(window, open_puzzle, press):
    editor = open_puzzle(GRID)
    buttons = window.workspace.switch.findChildren(QToolButton)

    def state():
        return has_docks(window), [b.text() for b in buttons if b.isVisible() and b.isChecked()]

    assert state() == (False, ["Make"])
    press(window.transport.step)
    assert state() == (True, ["Watch"])
    editor.session.choose("backtracking", inference="mac")
    assert state() == (True, ["Watch"])
    press(window.transport.step)
    buttons[0].click()
    assert (state(), editor.session.search) == ((False, ["Make"]), None)


def test_the_cells_are_large_on_a_laptop(qtbot, window, open_puzzle):
    window.resize(1366, 768)
    editor = open_puzzle(Crossword.from_rows(["." * 15] * 15, english=False))
    assert (window.width(), window.height()) == (1366, 768)
    assert editor.grid.drawing().side >= 38


def test_the_choice_is_remembered_for_each_kind(window, open_puzzle, preferences):
    assert docks_in_a_new_window(preferences) == [False, True]
    open_puzzle(GRID)
    window.workspace.watch.trigger()
    assert docks_in_a_new_window(preferences) == [True, True]
    window.workspace.make.trigger()
    assert docks_in_a_new_window(preferences) == [False, True]


def test_the_released_preference_holds_for_every_kind(qtbot, script, preferences):
    preferences.setValue("puzzle-only", True)
    assert docks_in_a_new_window(preferences) == [False, False]
