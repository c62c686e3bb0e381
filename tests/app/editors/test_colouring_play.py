from PySide6.QtCore import QPoint, Qt

from app.documents.examples import example_groups
from app.editors.colouring.tools import Tool
from puzzles import load, save
from tests.app.editors.test_colouring import NSW, NT, SA, WA, Q, T, V, shipped
from tests.app.playing import CONTROL, ask_for_a_hint, play_by_hints

LEFT, RIGHT, Key = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.Key


def australia():
    return shipped("australia").with_regions({WA: {"fixed": 0}, NT: {"fixed": 1}})


def drag(qtbot, board, source, target, button=LEFT):
    start, end = (board.drawing.centres[region].toPoint() for region in (source, target))
    qtbot.mousePress(board, button, pos=start)
    qtbot.mouseMove(board, end)
    board.repaint()
    qtbot.mouseRelease(board, button, pos=end)


def playing(qtbot, open_puzzle, until, puzzle):
    editor = open_puzzle(puzzle)
    qtbot.keyClick(editor.board, "2", CONTROL)
    until(lambda: editor.board.is_painted)
    return editor


def test_the_island_in_the_gallery_is_played_by_hints(qtbot, window, until):
    examples = (each for group in example_groups() for each in group.examples)
    window.files.open_example(next(each for each in examples if "island" in each.file))
    until(lambda: window.tabs.editor and window.tabs.editor.board.is_painted)
    editor = window.tabs.editor
    assert editor.document.playing

    def make_move(advice):
        assert ": its neighbours have " in advice.lines[0]
        ((at, region),) = [p for p in enumerate(advice.after.regions) if p[1].name in advice.focus]
        qtbot.mouseClick(editor.colour_picker.buttons[region.entry], LEFT)
        qtbot.mouseClick(editor.board, LEFT, pos=editor.board.drawing.centres[at].toPoint())

    play_by_hints(qtbot, window, until, make_move)


def test_a_wrong_entry_is_pointed_out_first_and_marked(qtbot, window, open_puzzle, until):
    editor = playing(qtbot, open_puzzle, until, australia())
    drag(qtbot, editor.board, NT, V)
    assert editor.cursor_name() == "V"
    assert ask_for_a_hint(qtbot, window, until).lines == ("V = green is wrong.",)
    marked = editor.board.grab().toImage()
    editor.document.coaching.dismiss()
    assert editor.board.grab().toImage() != marked


def test_dragging_colours_and_marks_and_saving_them(qtbot, open_puzzle, until, tmp_path):
    editor = playing(qtbot, open_puzzle, until, australia())
    board = editor.board
    drag(qtbot, board, WA, Q)
    drag(qtbot, board, WA, NSW)
    drag(qtbot, board, T, NSW)
    drag(qtbot, board, WA, V, RIGHT)
    qtbot.keyClick(board, "B", Qt.KeyboardModifier.ShiftModifier)
    drag(qtbot, board, V, T)
    drag(qtbot, board, NT, NT)
    drag(qtbot, board, SA, SA, RIGHT)
    for key in (Key.Key_Return, "3", Key.Key_Return, "1", Key.Key_Delete):
        qtbot.keyClick(board, key)
    marks = {SA: {"marks": (1, 2)}, V: {"marks": (0, 2)}, T: {"marks": (0, 2)}}
    assert editor.puzzle == australia().with_regions({Q: {"entry": 0}, **marks})
    save(tmp_path / "game.backjump", [editor.puzzle])
    qtbot.keyClick(board, Key.Key_Delete)
    assert not editor.puzzle.regions[SA].marks
    reopened = open_puzzle(load(tmp_path / "game.backjump").puzzles[0])
    assert reopened.document.playing
    assert reopened.board.describe(T) == "T: perhaps red or blue, no neighbours"


def test_play_locks_the_puzzle_and_set_unlocks_it(qtbot, open_puzzle, until):
    editor = playing(qtbot, open_puzzle, until, australia())
    board = editor.board
    drag(qtbot, board, NT, WA)
    assert "WA is fixed" in editor.session.sentence
    qtbot.keyClick(board, "g", CONTROL)
    for key in ("5", "3", Key.Key_Delete, Key.Key_Right):
        qtbot.keyClick(board, key, CONTROL)
    for key in ("b", Key.Key_Delete, Key.Key_F2):
        qtbot.keyClick(board, key)
    qtbot.mouseDClick(board, LEFT, pos=board.drawing.centres[WA].toPoint() + QPoint(1, 1))
    assert editor.puzzle == australia()
    assert not editor.naming.box.isVisible()
    assert not editor.colours.isEnabled()
    qtbot.keyClick(board, "1", CONTROL)
    drag(qtbot, board, WA, WA)
    qtbot.keyClick(board, "b")
    assert (board.tool, editor.puzzle.regions[WA].fixed) == (Tool.SELECT, 2)


def test_a_map_for_the_fewest_colours_offers_that_many(qtbot, window, open_puzzle, until):
    editor = playing(qtbot, open_puzzle, until, shipped("australia").changed(colours=None))
    until(lambda: editor.colour_picker.count == 3)
    play_by_hints(qtbot, window, until)
    assert {region.entry for region in editor.puzzle.regions} == {0, 1, 2}


def test_the_borders_to_blame_are_drawn(qtbot, window, open_puzzle, until):
    editor = open_puzzle(shipped("australia").changed(colours=2))
    board, coaching = editor.board, editor.document.coaching
    until(lambda: board.is_painted)
    window.play.why.trigger()
    until(lambda: coaching.advice)
    names, picture = [region.name for region in editor.puzzle.regions], board.grab().toImage()
    assert len(coaching.spotlight.links) == 3
    for link in coaching.spotlight.links:
        first, second = (board.drawing.centres[names.index(name)] for name in link)
        middle = ((first + second) / 2).toPoint()
        near = [picture.pixelColor(middle + QPoint(x, y)) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        assert board.drawing.colours.failure in near
