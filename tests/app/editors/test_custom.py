import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from app.running.tasks import Task
from app.widgets.theme import theme
from puzzles.custom import CustomCSP
from puzzles.custom.puzzle import MAX_TEXT
from solver import Settings

CONTROL = Qt.KeyboardModifier.ControlModifier
TEXT = "A, B in 1..3\nA > B\nprefer B == 3 cost 2\nminimize A\n"


@pytest.fixture
def editor(open_puzzle, until):
    editor = open_puzzle(CustomCSP(text=TEXT), Settings("backtracking"))
    until(lambda: not editor.parsing)
    return editor


def test_the_graph_follows_the_text_and_undo_goes_line_by_line(qtbot, editor, until):
    qtbot.keyClick(editor.code, Qt.Key.Key_End, CONTROL)
    qtbot.keyClicks(editor.code, "C in {x, y}")
    qtbot.keyClick(editor.code, Qt.Key.Key_Return)
    qtbot.keyClicks(editor.code, "C != x")
    until(lambda: editor.graph.drawing and len(editor.graph.drawing.layout.variables) == 3)
    qtbot.keyClick(editor.code, "z", CONTROL)
    assert editor.code.toPlainText() == editor.puzzle.text == TEXT + "C in {x, y}"
    qtbot.keyClick(editor.code, "z", CONTROL)
    assert not editor.document.modified


def test_highlighting_follows_the_theme_and_is_no_edit(qtbot, window, editor):
    for scheme in ("dark", "light"):
        window.appearance.set_scheme(scheme)
        qtbot.wait(1)
        styles = editor.code.document().firstBlock().layout().formats()
        keyword = next(each for each in styles if each.start == TEXT.index("in"))
        assert keyword.format.foreground().color() == theme().accent
    assert editor.document.undo_stack.count() == 0


def test_each_mistake_is_underlined_even_after_wide_characters(qtbot, editor, until):
    QGuiApplication.clipboard().setText("# 🦓\nA < Bee\nA < c\n")
    qtbot.keyClick(editor.code, "v", CONTROL)
    until(lambda: not editor.parsing)
    marks = editor.code.extraSelections()
    assert [each.cursor.selectedText() for each in marks] == ["Bee", "c"]
    assert "Line 2: 'Bee' is not declared" in editor.problem.text()
    assert [editor.listing.marks_of(line)[0] for line in range(4)] == ["", "⚠", "⚠", ""]


def test_the_search_and_the_answer_are_drawn_on_the_text(window, editor, press):
    press(window.transport.step, 3)
    assert "rejected" in editor.session.sentence
    assert editor.listing.marks_of(1) == ("✗", "A=1 B=1")
    assert not editor.grab().isNull()
    press(window.transport.solve)
    marks = [editor.listing.marks_of(line) for line in (1, 2, 3)]
    assert marks == [("✓", "A=2 B=1"), ("✗", "B=1"), ("", "= 2")]
    assert editor.answer.toPlainText() == "A = 2,  B = 1"


def test_the_cursor_selects_the_variable_under_it(qtbot, editor):
    for _ in range(3):
        qtbot.keyClick(editor.code, Qt.Key.Key_Right)
    assert editor.session.selected == 1


def test_text_past_the_limit_is_turned_away(editor):
    editor.paste_text("#\n" * (MAX_TEXT // 2), None)
    assert editor.code.toPlainText() == editor.puzzle.text == TEXT
    assert "500,000" in editor.session.sentence


def test_a_tab_can_be_closed_while_its_text_is_being_parsed(qtbot, window, editor, until):
    editor.paste_text("# a long comment\n" * 500, None)
    assert editor.parsing
    window.tabs.remove(window.tabs.indexOf(editor))
    until(Task.all_finished)
    assert window.tabs.editors() == []
