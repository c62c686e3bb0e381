import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from app.history.moment import Role
from puzzles.cryptarithm import Cryptarithm
from puzzles.cryptarithm.encoding import Place
from puzzles.cryptarithm.kind import KIND
from solver import Settings

CONTROL = Qt.KeyboardModifier.ControlModifier
MONEY = Cryptarithm(text="SEND + MORE = MONEY")


@pytest.fixture
def opened(open_puzzle, until):
    def opened(puzzle, settings=None):
        editor = open_puzzle(puzzle, settings)
        until(lambda: not editor.parsing)
        return editor

    return opened


def rows(editor):
    return [
        "-" * row.under_rule + row.sign + "c" * row.carries + "".join(g.text for g in row.glyphs)
        for row, _ in editor.sum.drawing.rows
    ]


def test_a_typed_sum_is_set_out_in_columns_and_return_solves_it(qtbot, window, until):
    window.files.new(KIND)
    editor = window.tabs.editor
    qtbot.keyClicks(editor.code, "send + more = money")
    until(lambda: not editor.parsing)
    assert rows(editor) == ["ccccc", "SEND", "+MORE", "-MONEY"]
    qtbot.keyClick(editor.code, Qt.Key.Key_Return)
    until(lambda: editor.session.solution and editor.session.encoding)
    assert list(editor.sum.state.carries.values()) == ["1", "1", "0", "1"]
    assert editor.copy_text().startswith("9567 + 1085 = 10652")
    qtbot.keyClick(editor.code, "z", CONTROL)
    assert editor.puzzle.text == editor.code.toPlainText() == ""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("DCBA = ABCD * E", ["ABCD", "×E", "-DCBA"]),
        ("A + " * 9 + "2 * B - 7 = CD", ["cc", "9×A", "+ 2×B", "−7", "-CD"]),
        ("PI * R^2 = AREA and A < E", ["PI", "×R²", "-AREA", "A<E"]),
    ],
)
def test_other_shapes(opened, text, expected):
    editor = opened(Cryptarithm(text=text))
    assert rows(editor) == expected
    assert not editor.grab().isNull()


def test_mistakes_are_underlined_where_they_are(qtbot, opened, until):
    editor = opened(MONEY)
    qtbot.keyClick(editor.code, Qt.Key.Key_End)
    for typed, underlined, words in ((" + CASH", "CASH", "11 letters"), (" ?", "?", "no meaning")):
        qtbot.keyClicks(editor.code, typed)
        until(lambda: not editor.parsing)
        (mark,) = editor.code.extraSelections()
        assert (mark.cursor.selectedText(), words in editor.problem.text()) == (underlined, True)
    qtbot.keyClick(editor.code, Qt.Key.Key_F4)
    qtbot.keyClick(editor.code, Qt.Key.Key_Delete)
    editor.base.setValue(16)
    until(lambda: not editor.parsing)
    assert (editor.code.extraSelections(), editor.problem.text()) == ([], "")


def test_digits_are_fixed_by_key_and_by_click(qtbot, window, opened, until):
    editor = opened(MONEY)
    table, left = editor.table, Qt.MouseButton.LeftButton
    qtbot.keyClicks(table, "9")
    qtbot.keyClick(table, Qt.Key.Key_Down)
    qtbot.keyClicks(table, "4m1")
    until(lambda: not editor.parsing)
    assert editor.puzzle.givens == (("E", 4), ("M", 1), ("S", 9))
    assert table.digits_left("N") == 0b0111101101
    qtbot.mouseClick(table, left, pos=table.box(1, 4).center().toPoint())
    qtbot.mouseClick(table, left, pos=table.box(2, 6).center().toPoint())
    qtbot.keyClicks(table, "s")
    qtbot.keyClick(table, Qt.Key.Key_Delete)
    assert editor.puzzle.givens == (("M", 1), ("N", 6))
    window.menus.undo.trigger()
    assert editor.puzzle.digits["S"] == 9


def test_a_pasted_column_sum_replaces_the_puzzle(qtbot, opened):
    editor = opened(MONEY.with_digit("S", 9, given=True))
    QGuiApplication.clipboard().setText("  BASE\r\n+ BALL\r\n------\r\n GAMES\r\n")
    qtbot.keyClick(editor.code, "v", CONTROL)
    assert editor.puzzle == Cryptarithm(text="BASE + BALL = GAMES")
    assert editor.code.toPlainText() == editor.puzzle.text


def test_the_search_is_drawn_on_the_sum(window, opened, press):
    editor = opened(MONEY, Settings("backtracking", {"inference": "mac"}))
    seen = set()
    while editor.session.answer is None:
        press(window.transport.step)
        assert not editor.grab().isNull()
        state, moment = editor.sum.state, editor.session.search
        seen.add(state.current)
        if "column 5" in editor.session.sentence and state.struck.get("M"):
            assert (state.current, state.roles["M"]) == (Place(0, 4), Role.PRUNED)
            assert (state.left["M"], state.carries[Place(0, 4)]) == (0b10, "1")
            seen.add(moment.step)
    assert {Place(0, column) for column in range(5)} < seen
    assert any(isinstance(each, int) for each in seen)


def test_selection_is_shared_and_solutions_are_paged(qtbot, window, opened, press):
    editor = opened(Cryptarithm(text="TWO + TWO = FOUR"))
    editor.grab()
    box = next(box for key, box in editor.sum.drawing.cells if key == "U")
    where = editor.sum.to_view(box.center()).toPoint()
    qtbot.mouseClick(editor.sum, Qt.MouseButton.LeftButton, pos=where)
    assert editor.session.moment.model.variables[editor.session.selected].name == "U"
    press(window.transport.solve)
    shown = [editor.sum.state.digits]
    for _ in range(6):
        press(window.transport.next)
        shown.append(editor.sum.state.digits)
    assert len({tuple(each.items()) for each in shown}) == 7
    editor.keep.trigger()
    assert (dict(editor.puzzle.entries), editor.puzzle.givens) == (shown[-1], ())
