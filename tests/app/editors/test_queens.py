import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from app.editors.queens.board import Board
from app.editors.queens.scatter import Scatter
from app.widgets.theme import theme
from puzzles.queens import Queens
from tests.app.playing import CONTROL, play_by_hints
from tests.solver.local.replay import local
from tests.solver.models import backtracking


def click(qtbot, editor, *squares):
    for square in squares:
        place = editor.board.drawing().centre(square).toPoint()
        qtbot.mouseClick(editor.board, Qt.MouseButton.LeftButton, pos=place)


def colour_between(editor, one, other):
    drawing = editor.board.drawing()
    middle = (drawing.centre(one) + drawing.centre(other)) / 2
    return editor.board.grab().toImage().pixelColor(middle.toPoint())


def test_clicks_place_move_and_lift_queens_and_attacks_are_drawn(qtbot, open_puzzle):
    editor = open_puzzle(Queens(size=4))
    qtbot.keyClick(editor.board, "2", CONTROL)
    click(qtbot, editor, (0, 0), (0, 1), (2, 1), (3, 3), (3, 3))
    assert editor.puzzle.entries == ((0, 1), (2, 1))
    assert colour_between(editor, (0, 1), (2, 1)) == theme().failure
    assert editor.status.text() == "2 queens placed, 2 under attack."
    click(qtbot, editor, (2, 0), (1, 3), (3, 2))
    assert "That solves it" in editor.status.text()


def test_the_keyboard_sets_givens_which_entries_leave_alone(qtbot, open_puzzle):
    editor = open_puzzle(Queens())
    qtbot.keyClick(editor.board, "1", CONTROL)
    for key in (Qt.Key.Key_Down, Qt.Key.Key_End, Qt.Key.Key_Space):
        qtbot.keyClick(editor.board, key)
    qtbot.keyClick(editor.board, "2", CONTROL)
    qtbot.keyClick(editor.board, Qt.Key.Key_Delete)
    assert (editor.puzzle.givens, editor.puzzle.entries) == (((1, 7),), ())
    assert "is a given" in editor.session.sentence
    qtbot.keyClick(editor.board, "c", CONTROL)
    assert QGuiApplication.clipboard().text() == "queens 8 r2c8"


def test_a_large_size_turns_the_board_into_a_plot_and_undo_turns_it_back(
    qtbot, window, open_puzzle
):
    editor = open_puzzle(Queens(givens=((7, 7),)))
    editor.sizes.selectAll()
    qtbot.keyClicks(editor.sizes, "9000")
    qtbot.keyClick(editor.sizes, Qt.Key.Key_Return)
    assert (editor.puzzle.size, type(editor.board.drawing())) == (9000, Scatter)
    assert "one row in 3" in editor.status.text()
    editor.board.move_to(8999, 8999)
    window.menus.undo.trigger()
    assert (editor.sizes.value(), type(editor.board.drawing())) == (8, Board)
    assert editor.board.square == (7, 7)


def test_an_answer_can_be_kept(window, open_puzzle, press):
    editor = open_puzzle(Queens(size=4, givens=((0, 1),)))
    press(window.transport.solve)
    editor.keep.trigger()
    assert editor.puzzle.entries == ((1, 3), (2, 0), (3, 2))


def test_during_a_search_a_click_selects_and_a_square_says_why(qtbot, window, open_puzzle, press):
    editor = open_puzzle(Queens(size=4), backtracking(inference="fc"))
    press(window.transport.step, 2)
    click(qtbot, editor, (2, 0))
    assert (editor.session.selected, editor.puzzle.entries) == (2, ())
    assert editor.board.why((2, 0)) == "r3c1: ruled out because Q1 = 1 (columns)"


@pytest.mark.parametrize("size", [6, 60])
@pytest.mark.parametrize(
    "settings",
    [backtracking(1, backjump="conflict"), backtracking(1, inference="fc"), local("annealing")],
)
def test_each_step_is_drawn_with_the_queens_of_its_moment(open_puzzle, until, size, settings):
    editor = open_puzzle(Queens(size=size, givens=((3, 0),)), settings)
    playback = editor.session.watch()
    playback.play_to(60)
    until(lambda: not playback.playing)
    for step in range(1, playback.furthest, 3):
        playback.seek(step)
        values, scene = editor.session.search.assignment, editor.board.scene()
        assert [scene.column(row) for row in range(size)] == [
            0 if row == 3 else None if value < 0 else value for row, value in enumerate(values)
        ]
        assert not editor.board.grab().isNull()


def test_a_whole_game_by_hints_alone(qtbot, window, open_puzzle, until):
    editor = open_puzzle(Queens(size=6, givens=((0, 1),)))
    said = []

    def place(advice):
        said.extend(advice.lines)
        row, column = re.match(r"Q(\d) must go in column (\d)", advice.lines[-1]).groups()
        click(qtbot, editor, (int(row) - 1, int(column) - 1))

    play_by_hints(qtbot, window, until, place)
    assert [column for _, column in editor.puzzle.entries] == [3, 5, 0, 2, 4]
    assert any("the rest of its row is attacked by Q1" in line for line in said)


def test_pencil_marks_and_the_queens_to_blame(qtbot, window, open_puzzle, until):
    editor = open_puzzle(Queens(size=4, givens=((0, 0), (3, 1))))
    window.play.why.trigger()
    until(lambda: editor.document.coaching.advice)
    assert editor.document.coaching.spotlight.focus == {"Q1"}
    window.play.play_mode.trigger()
    window.play.marks.trigger()
    until(lambda: editor.puzzle.marks)
    editor.board.move_to(2, 0)
    qtbot.keyClick(editor.board, "m")
    assert editor.puzzle.marks == ((1, 2), (2, 0), (2, 3))
