from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from app.theme import theme
from puzzles.sudoku import Sudoku
from puzzles.sudoku.puzzle import symbols

CONTROL = Qt.KeyboardModifier.ControlModifier


def test_givens_are_typed_in_reading_order_and_entries_leave_them_alone(qtbot, open_puzzle):
    editor = open_puzzle(Sudoku())
    qtbot.keyClicks(editor.grid, "4.07")
    qtbot.keyClick(editor.grid, "2", CONTROL)
    qtbot.keyClicks(editor.grid, "9")
    qtbot.keyClick(editor.grid, Qt.Key.Key_Left)
    qtbot.keyClicks(editor.grid, "1")
    assert symbols(editor.puzzle.givens[:5]) == "4..7."
    assert symbols(editor.puzzle.entries[:5]) == "....9"
    assert "r1c4 is a given" in editor.session.sentence


def test_each_tab_has_its_own_undo(qtbot, window, open_puzzle):
    first = open_puzzle(Sudoku())
    qtbot.keyClicks(first.grid, "12")
    second = open_puzzle(Sudoku())
    qtbot.keyClicks(second.grid, "3")
    window.tabs.setCurrentWidget(first)
    qtbot.keyClick(first.grid, "z", CONTROL)
    assert (first.puzzle.givens[:2], second.puzzle.givens[0]) == ((1, 0), 3)
    window.menus.redo.trigger()
    assert first.puzzle.givens[:2] == (1, 2)


def test_clashes_are_marked_as_they_are_typed(qtbot, open_puzzle):
    editor = open_puzzle(Sudoku())
    qtbot.keyClicks(editor.grid, "5355")
    qtbot.keyClick(editor.grid, Qt.Key.Key_Backspace)
    picture, drawing = editor.grid.grab().toImage(), editor.grid.drawing()
    corners = [drawing.rect(cell).adjusted(0, 4, -5, 0).topRight().toPoint() for cell in range(4)]
    marked = [picture.pixelColor(corner) == theme().failure for corner in corners]
    assert marked == [True, False, True, False]


def test_resizing_keeps_what_fits_and_large_grids_take_letters(qtbot, open_puzzle):
    editor = open_puzzle(Sudoku().with_digit([10], 8, given=True))
    editor.sizes.setCurrentIndex(editor.sizes.findData("5×5"))
    editor.sizes.activated.emit(0)
    qtbot.keyClicks(editor.grid, "p")
    assert (editor.puzzle.size, editor.puzzle.givens[26], editor.puzzle.entries[0]) == (25, 8, 25)


def test_copy_and_paste(qtbot, window, open_puzzle, press, script, until):
    editor = open_puzzle(Sudoku())
    QGuiApplication.clipboard().setText("1\t2\t3\t4\n3\t4\t1\t2\n2\t1\t4\t3\n4\t\t\t\n")
    qtbot.keyClick(editor.grid, "v", CONTROL)
    qtbot.keyClick(editor.grid, "c", CONTROL)
    assert QGuiApplication.clipboard().text() == "1234341221434..."
    press(window.transport.solve)
    window.menus.copy.trigger()
    assert QGuiApplication.clipboard().text() == "1234341221434321"
    editor.keep.trigger()
    assert symbols(editor.puzzle.entries) == "." * 13 + "321"
    QGuiApplication.clipboard().setText("1" * 80)
    window.menus.paste.trigger()
    until(lambda: script.asked)
    assert ("80 cells" in script.asked[0], editor.puzzle.size) == (True, 4)
