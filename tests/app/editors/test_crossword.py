from itertools import product

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication, QImage, QPainter

from app.editors.crossword.comparison import MEASURES
from app.editors.crossword.counts import CountTags
from app.widgets import dialogs
from app.widgets.theme import LIGHT, theme
from puzzles import loads
from puzzles.crossword import Crossword

Key, Button = Qt.Key, Qt.MouseButton
CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
WORDS = "ant big bus car has book buys hold lane year beast ginger search symbol syntax"
SMALL = Crossword.from_rows(
    ["...##", ".#.##", "....#", ".#.##", "##...", "##.##"],
    english=False,
    words=tuple(WORDS.split()),
)


def blank(size):
    return Crossword.from_rows(["." * size] * size, english=False)


@pytest.fixture
def click(qtbot):
    def click(editor, cell, button=Button.LeftButton, keys=Qt.KeyboardModifier.NoModifier):
        middle = editor.grid.drawing().rect(cell).center().toPoint()
        qtbot.mouseClick(editor.grid, button, keys, middle)

    return click


def test_typing_across_and_down_with_symmetric_blocks(qtbot, open_puzzle, click):
    editor = open_puzzle(blank(4))
    qtbot.keyClicks(editor.grid, ".cats")
    assert editor.puzzle.rows() == ["#CAS", "....", "....", "...#"]
    qtbot.keyClick(editor.grid, Key.Key_Down)
    qtbot.keyClicks(editor.grid, "to")
    qtbot.keyClick(editor.grid, Key.Key_Backspace)
    assert editor.puzzle.rows() == ["#CAT", "....", "....", "...#"]
    qtbot.keyClick(editor.grid, "z", CONTROL)
    assert editor.puzzle.cells[7] == "O"
    qtbot.keyClick(editor.grid, Key.Key_Tab)
    assert editor.grid.slot.name == "4 Down"
    click(editor, 4)
    assert editor.grid.slot.name == "4 Across"
    qtbot.keyClicks(editor.grid, "|*")
    assert (editor.puzzle.bars_right, editor.puzzle.circles) == ({4, 10}, {4})
    editor.setup.symmetry.setCurrentText("Left–right mirror")
    click(editor, 9, Button.RightButton)
    assert editor.puzzle.rows()[2] == ".##."


def test_a_double_click_places_a_word_and_a_hopeless_slot_is_named(qtbot, open_puzzle, until):
    editor = open_puzzle(SMALL)
    until(lambda: editor.candidate_search.current)
    panel = editor.candidates
    assert (set(panel.table.words[:2]), panel.table.viable) == ({"BUS", "HAS"}, 2)
    corner = editor.grid.drawing().rect(12).adjusted(5, 0, 0, -5).bottomLeft().toPoint()
    assert editor.grid.grab().toImage().pixelColor(corner) != theme().paper
    assert editor.grid.about(12) == "r3c3 can take A N"
    spot = panel.view.visualRect(panel.table.index(panel.table.words.index("BUS"), 0)).center()
    qtbot.mouseClick(panel.view.viewport(), Button.LeftButton, pos=spot)
    qtbot.mouseDClick(panel.view.viewport(), Button.LeftButton, pos=spot)
    assert editor.puzzle.rows()[0] == "BUS##"
    qtbot.keyClicks(editor.grid, "q")
    until(lambda: editor.candidate_search.current)
    assert "No word fits 1 Down (Q???)" in editor.status.text()


def test_the_docks_and_the_grid_follow_the_encoding(qtbot, window, open_puzzle, until, press):
    editor = open_puzzle(SMALL)
    session = editor.session
    session.select(4)
    assert (editor.grid.cell, editor.grid.slot.name) == (22, "4 Across")
    qtbot.keyClick(editor.encodings, Key.Key_Down)
    until(lambda: session.moment)
    assert session.moment.model.variables[session.selected].name == "r5c3"
    idle = editor.grid.grab().toImage()
    press(window.transport.step, 8)
    assert editor.grid.grab().toImage() != idle
    assert "no word left for 1 Across matches" in editor.grid.about(1)
    editor.compare.trigger()
    until(lambda: len(editor.comparison.table.results) == 2)
    table = dict(zip(MEASURES, zip(*editor.comparison.table.results, strict=True), strict=True))
    assert table["Variables"] == ("5", "15")
    assert (table["Domain sizes"], table["Outcome"]) == (("4 to 5", "19"), ("Solved", "Solved"))


def test_clues_titles_and_sizes(qtbot, open_puzzle):
    editor = open_puzzle(blank(3))
    qtbot.keyClick(editor.grid, Key.Key_Tab)
    qtbot.keyClick(editor.grid, "4", CONTROL)
    qtbot.keyClicks(editor.clues.box, "<b>Pet")
    assert (editor.clues.table.text(1, 0), editor.clues.table.text(1, 2)) == ("4A", "<b>Pet")
    qtbot.keyClick(editor.clues.box, "6", CONTROL)
    qtbot.keyClicks(editor.setup.texts["author"], "Me")
    qtbot.keyClick(editor.setup.sides[0], Key.Key_Up)
    puzzle = editor.puzzle
    assert (puzzle.width, puzzle.author, puzzle.clues[0].cell) == (4, "Me", 4)
    assert editor.document.undo_stack.count() == 3
    editor.setup.patterns.textActivated.emit("Lattice 13×13")
    editor.grid.move_to(168)
    editor.document.undo_stack.setIndex(0)
    assert (editor.puzzle, editor.grid.cell, editor.setup.texts["author"].text()) == (
        blank(3),
        8,
        "",
    )


def test_word_lists_are_loaded_and_typed(qtbot, open_puzzle, until, script, tmp_path, monkeypatch):
    editor = open_puzzle(blank(3))
    panel, path = editor.word_lists, tmp_path / "mine.txt"
    monkeypatch.setattr(dialogs, "choose_files", lambda *arguments: [path])
    panel.load.trigger()
    until(lambda: script.asked)
    assert "mine.txt could not be read" in script.asked[0]
    path.write_text("cat;60\ndog;2\n")
    panel.load.trigger()
    until(lambda: editor.puzzle.own_lists)
    qtbot.keyClicks(panel.words, "e mu;70")
    qtbot.keyClick(panel.minimum, Key.Key_Up)
    until(lambda: editor.candidate_search.current)
    assert (editor.candidates.table.words, panel.total.text()) == (["EMU", "CAT"], "2 words in all")
    qtbot.keyClicks(panel.words, "x")
    until(lambda: editor.candidate_search.error)
    assert "'70x', not a number" in editor.status.text()


def test_copy_and_paste(qtbot, open_puzzle):
    editor = open_puzzle(blank(3))
    QGuiApplication.clipboard().setText("a-ha")
    qtbot.keyClick(editor.grid, "v", CONTROL)
    qtbot.keyClick(editor.grid, "c", CONTROL)
    assert QGuiApplication.clipboard().text() == "AHA\n...\n..."


@pytest.mark.parametrize("side", [20, 26, 60])
@pytest.mark.parametrize("count", [3, 900, 17_000])
def test_a_count_of_words_always_points_along_its_slot(qapp, side, count):
    def tip(direction):
        """The rightmost and the lowest pixel of the point."""
        picture = QImage(100, 100, QImage.Format.Format_RGB32)
        picture.fill(LIGHT.paper)
        with QPainter(picture) as painter:
            CountTags(painter, side, LIGHT).draw(QPointF(80, 80), count, direction)
        pixels = product(range(100), repeat=2)
        xs, ys = zip(*(p for p in pixels if picture.pixelColor(*p) == LIGHT.accent), strict=True)
        return max(xs), max(ys)

    across, down = tip("across"), tip("down")
    assert across[0] > down[0]
    assert down[1] > across[1]


def test_the_key_explains_the_counts_of_the_encoding_in_use(window, open_puzzle):
    editor = open_puzzle(SMALL)
    assert window.legend.accessibleDescription().endswith("words left")
    editor.document.edit(SMALL.replace(encoding="dual"), "Switch")
    assert window.legend.accessibleDescription().endswith("letters left")
    open_puzzle(loads("queens 4").puzzles[0])
    assert "left" not in window.legend.accessibleDescription()
