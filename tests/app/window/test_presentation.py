import pytest
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeySequence, QStandardItemModel
from PySide6.QtWidgets import QTableView, QWidget

from app.documents.examples import example_groups
from app.widgets.controls import table_view
from app.widgets.text_size import text_scale
from app.window.main import MainWindow
from puzzles import loads
from puzzles.kinds import all_kinds
from solver import Settings

Key, CONTROL = Qt.Key, Qt.KeyboardModifier.ControlModifier
QUEENS = loads("queens 6").puzzles[0]
JUMPING = Settings("backtracking", {"backjump": "conflict"})
LONG = "Ohio has no value left to try, so jump back over 14 levels to New York, the latest. " * 4


def choose_size(window, scale):
    while text_scale() != scale:
        (
            window.presentation.larger if text_scale() < scale else window.presentation.smaller
        ).trigger()


def open_every_kind(open_puzzle):
    return [open_puzzle(group.examples[0].load().puzzles[0]) for group in example_groups()[:6]]


def docks_in_sight(window):
    titles = window.docks.titles_in_sight()
    return {p.title: dock.geometry() for p, dock in window.docks.docks.items() if p.title in titles}


def test_the_keys_change_the_size_within_its_limits(qtbot, window):
    for key, scale in (
        (Key.Key_Plus, 1.1),
        (Key.Key_Equal, 1.25),
        (Key.Key_Minus, 1.1),
        (Key.Key_Asterisk, 1),
    ):
        qtbot.keyClick(window, key, CONTROL)
        assert text_scale() == scale
    for _ in range(4):
        qtbot.keyClick(window, Key.Key_Minus, CONTROL)
    assert text_scale() == 0.8


def test_the_keys_clash_with_no_other(window, open_puzzle):
    assert len({each.document.kind for each in open_every_kind(open_puzzle)}) == len(all_kinds())
    own = [each for group in window.presentation.action_groups() for each in group]
    others = [each for each in window.findChildren(QAction) if each not in own]
    taken = {keys for each in others for keys in each.shortcuts()}
    assert QKeySequence("Ctrl+0") in taken
    assert taken.isdisjoint(keys for each in own for keys in each.shortcuts())


def test_every_widget_follows_the_size_whether_made_before_or_after(window, open_puzzle):
    """So a font goes through `label` or `set_relative_font`, and not a bare `setFont`."""

    def sizes(holder):
        widgets = [each for each in holder.findChildren(QWidget) if not each.isWindow()]
        return {each: each.fontInfo().pixelSize() for each in widgets}

    early = open_every_kind(open_puzzle)
    before = sizes(window)
    rows = {v: (v.verticalHeader().defaultSectionSize()) for v in window.findChildren(QTableView)}
    choose_size(window, 2)
    after = sizes(window)
    stuck = [w for w in after if w in before and abs(after[w] - 2 * before[w]) > 1]
    assert [(each.metaObject().className(), each.parent()) for each in stuck] == []
    for view, height in rows.items():
        assert view.verticalHeader().defaultSectionSize() >= 1.8 * height
    for old, new in zip(early, open_every_kind(open_puzzle), strict=True):
        assert set(sizes(new).values()) == set(sizes(old).values())


def test_drawings_columns_and_docks_grow_and_come_back(qtbot, window, open_puzzle, press):
    window.resize(1920, 1080)
    open_puzzle(QUEENS, JUMPING)
    press(window.transport.jump)
    tree, table = window.docks.panel("Search tree").canvas, table_view("Made by a dock")
    table.setModel(QStandardItemModel(3, 3, table))
    table.setColumnWidth(1, 70)

    def measures():
        qtbot.wait(20)
        tree.grab()
        return tree.zoom, table.columnWidth(1), window.legend.height(), tree.width()

    before, docks = measures(), docks_in_sight(window)
    choose_size(window, 1.5)
    *grown, legend, width = measures()
    assert grown == pytest.approx([1.5 * each for each in before[:2]], rel=0.03)
    assert legend >= 1.5 * before[2]
    assert width > 1.1 * before[3]
    window.presentation.normal.trigger()
    assert measures() == pytest.approx(before, abs=1)
    assert docks_in_sight(window) == docks


def test_the_size_is_remembered_and_a_damaged_one_is_ignored(window, preferences):
    choose_size(window, 1.5)
    MainWindow(preferences).deleteLater()
    assert text_scale() == 1.5
    preferences.setValue("text-size", "huge")
    MainWindow(preferences).deleteLater()
    assert text_scale() == 1


def test_the_lecture_layout_gives_the_old_one_back(qtbot, window, open_puzzle, press, preferences):
    open_puzzle(QUEENS, JUMPING)
    press(window.transport.jump)
    algorithm = window.docks.docks[window.docks.panel("Algorithm")]
    window.resizeDocks([algorithm], [300], Qt.Orientation.Horizontal)
    window.docks.panel("Constraint graph").bring_forward()
    qtbot.wait(20)
    size, docks = window.size(), docks_in_sight(window)
    window.presentation.lecture.trigger()
    qtbot.wait(20)
    assert window.isFullScreen()
    assert window.presentation.full_screen.isChecked()
    assert window.fontInfo().pixelSize() >= window.screen().size().height() / 50
    assert "Search tree" in docks_in_sight(window)
    assert "Algorithm" not in docks_in_sight(window)
    window.presentation.larger.trigger()
    window.presentation.lecture.trigger()
    assert (text_scale(), window.isFullScreen()) == (1, False)
    qtbot.waitUntil(lambda: (window.size(), docks_in_sight(window)) == (size, docks))


def test_quitting_in_a_lecture_remembers_the_layout_from_before(window, open_puzzle, preferences):
    editor = open_puzzle(QUEENS)
    window.presentation.lecture.trigger()
    window.close()
    again = MainWindow(preferences)
    again.tabs.add(type(editor.document)(QUEENS, "Test")).document.close()
    assert (text_scale(), again.isFullScreen()) == (1, False)
    assert not again.docks.docks[again.docks.panel("Algorithm")].isHidden()
    again.deleteLater()


class LayoutCounter(QObject):
    count = 0

    def eventFilter(self, watched, event):
        self.count += event.type() == QEvent.Type.LayoutRequest
        return False


@pytest.mark.parametrize("scale", [0.8, 1, 2, 3])
def test_a_sentence_is_whole_at_any_size_and_moves_nothing(qtbot, window, open_puzzle, scale):
    session, sentence = open_puzzle(QUEENS).session, window.timeline.sentence
    choose_size(window, scale)
    qtbot.wait(20)
    layouts, place = LayoutCounter(), sentence.geometry()
    window.timeline.installEventFilter(layouts)
    for text in ("Short.", LONG, LONG * 5, "W" * 400):
        session.say(text)
        qtbot.wait(5)
        layout, _ = sentence.laid_out()
        lines = [layout.lineAt(each) for each in range(layout.lineCount())]
        assert sum(line.textLength() for line in lines) == len(text)
        assert lines[-1].y() + lines[-1].ascent() + lines[-1].descent() <= sentence.height()
        assert max(line.naturalTextWidth() for line in lines) <= sentence.width()
        if text == "Short." or (text == LONG and scale <= 1):
            assert layout.font() == sentence.font()
    assert (layouts.count, sentence.geometry()) == (0, place)
