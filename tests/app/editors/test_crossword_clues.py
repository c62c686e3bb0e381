import json
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from app.editors.crossword.editor import CrosswordEditor
from app.export import paper
from app.export.pictures import export_picture
from app.widgets.theme import PRINT
from puzzles import solve_puzzle
from puzzles.crossword import Clue, Crossword, player_view
from puzzles.crossword.patterns import PATTERNS, pattern
from puzzles.play.coach import Coach
from solver import Status
from tests.app.editors.test_crossword_play import click, rows
from tests.app.export.test_paper import svg_texts
from tests.puzzles.crossword.test_ipuz_and_puz import typed

Key = Qt.Key


def table(editor):
    model = editor.clues.table
    return [tuple(model.text(row, c) for c in range(3)) for row in range(model.rowCount())]


def test_clues_are_written_one_after_another_and_linked(qtbot, open_puzzle):
    editor = open_puzzle(Crossword.from_rows(["AT", "NO"]))
    panel = editor.clues
    editor.pages.setCurrentWidget(panel)
    panel.link.setFocus()
    qtbot.keyClicks(panel.link, "7")
    qtbot.keyClick(panel.link, Key.Key_Return)
    assert panel.fault.text() == "⚠ Not linked: there is no entry 7."
    panel.link.clear()
    qtbot.keyClicks(panel.link, "3")
    qtbot.keyClick(panel.link, Key.Key_Return)
    panel.box.setFocus()
    for text in ("Two words", "Article", "Towards"):
        qtbot.keyClicks(panel.box, text)
        qtbot.keyClick(panel.box, Key.Key_Return)
    assert table(editor) == [
        ("1A", "AT", "(1/3) Two words"),
        ("3A", "NO", "See 1"),
        ("1D", "AN", "Article"),
        ("2D", "TO", "Towards"),
    ]
    assert (panel.entry.text(), editor.grid.slot.name) == ("1/3 Across: AT NO", "1 Across")
    panel.link.selectAll()
    qtbot.keyClick(panel.link, Key.Key_Delete)
    qtbot.keyClick(panel.link, Key.Key_Return)
    assert table(editor)[:2] == [("1A", "AT", "Two words"), ("3A", "NO", "")]
    editor.document.undo_stack.undo()
    assert table(editor)[1] == ("3A", "NO", "See 1")


def test_a_linked_answer_is_typed_straight_through(qtbot, open_puzzle):
    editor = open_puzzle(typed("linked-clue.ipuz"))
    across = editor.clue_lists.lists["across"]
    assert [across.item(row).text() for row in range(2)] == ["1/3. Two short words", "3. See 1"]
    qtbot.keyClicks(editor.grid, "atn")
    assert rows(editor) == ["AT", "N."]
    assert editor.current_clue.text() == "1/3 Across: Two short words"
    for _ in range(2):
        qtbot.keyClick(editor.grid, Key.Key_Backspace)
    assert rows(editor) == ["A.", ".."]


def test_the_intro_is_written_and_shown_above_the_grid(qtbot, open_puzzle):
    editor = open_puzzle(typed("intro.ipuz"))
    assert editor.intro.toPlainText() == "Six answers must be reversed before entry"
    assert editor.intro.isVisible()
    assert editor.intro.geometry().bottom() < editor.grid.mapTo(editor, editor.grid.pos()).y()
    editor.document.set_playing(False)
    editor.setup.texts["intro"].setPlainText("Mine")
    assert (editor.puzzle.intro, editor.intro.isVisible()) == ("Mine", False)


def test_check_strikes_the_wrong_letters_and_names_their_entries(qtbot, window, open_puzzle):
    editor = open_puzzle(
        typed("intro.ipuz").with_progress(dict(zip((0, 6, 7, 8), "CXEY", strict=True)))
    )
    grid = editor.grid

    def pictures():
        image = grid.grab()
        return [
            image.copy(grid.drawing().rect(c).toRect().adjusted(4, 4, -4, -4)).toImage()
            for c in range(9)
        ]

    before = pictures()
    window.transport.check.trigger()
    said = "2 letters are wrong, in 5 Across. They are struck through."
    assert window.play.text.toPlainText() == said
    checked = pictures()
    assert [cell for cell in range(9) if checked[cell] != before[cell]] == [6, 8]
    click(qtbot, editor, 6)
    qtbot.keyClicks(grid, "z")
    qtbot.keyClick(grid, Key.Key_Backspace)
    editor.document.undo_stack.undo()
    editor.document.undo_stack.undo()
    click(qtbot, editor, 0)
    assert (pictures()[6], pictures()[8]) == (before[6], checked[8])


@pytest.mark.parametrize("letters", ["CATAREBET", "BATAXEBET"])
def test_either_answer_of_a_cell_is_right(letters):
    puzzle = typed("schroedinger.ipuz").with_progress(dict(enumerate(letters)))
    assert Coach(puzzle).is_complete()
    assert solve_puzzle(puzzle).status is Status.SOLVED
    assert player_view.wrong_entries(puzzle.with_progress({0: "X"})) == {0: "X"}


def test_a_cell_whose_answer_is_unknown_is_never_wrong_or_revealed():
    puzzle = typed("intro.ipuz").with_cells({4: "?"})
    assert player_view.wrong_entries(puzzle.with_progress({4: "Q"})) == {}
    assert Coach(puzzle).reveal_all().after.progress == (*"CATA", "", *"EBET")


def clued_grid(grid, text):
    clues = tuple(Clue(*slot.place, text) for slot in grid.layout.slots)
    return grid.replace(clues=clues, author="Ann", intro="Read me", copyright="© Ann")


def placed_texts(picture, path):
    export_picture(picture, path)
    texts = ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")
    return [(each.text, float(each.get("x")), float(each.get("y"))) for each in texts]


def test_a_daily_puzzle_fills_one_page_with_hanging_indents(qapp, tmp_path):
    grid = next(each for each in map(pattern, PATTERNS) if each.width == each.height == 15)
    puzzle = clued_grid(grid, "Start of a clue that has to run over onto another line")
    (page,) = paper.Sheets(puzzle, "Daily").pages(965)
    texts = placed_texts(page, tmp_path / "a.svg")
    top = {text: y for text, _, y in reversed(texts)}
    assert top["Daily"] < top["By Ann"] < top["Read me"] < min(top["Across"], top["1"])
    starts = [at for at, (text, _, _) in enumerate(texts) if text.startswith("Start")]
    assert len(starts) == len(grid.layout.slots)
    assert all(texts[at - 1][1] < texts[at][1] == texts[at + 1][1] for at in starts)
    assert max(y for _, _, y in texts) < 965


def test_a_later_page_has_the_title_its_number_and_a_heading(qapp, tmp_path):
    puzzle = clued_grid(Crossword.from_rows(["." * 21] * 21), "word " * 60)
    pages = paper.Sheets(puzzle, "Sunday").pages(965)
    texts = [text for text, _, _ in placed_texts(pages[1], tmp_path / "a.svg")]
    assert texts[:3] == ["Sunday", f"Page 2 of {len(pages)}", "Across (continued)"]


def test_links_are_printed(qapp, tmp_path):
    paper.export_sheets(paper.Sheets(typed("linked-clue.ipuz"), "T"), tmp_path / "a.svg")
    assert " | ".join(svg_texts(tmp_path / "a.svg")).count("1/3 | Two short words | 3 | See 1") == 1


def test_a_circle_keeps_clear_of_the_number_and_a_shade_is_drawn(qapp, tmp_path):
    def drawn(**fields):
        puzzle = Crossword.from_rows([".."], numbers=((0, "188"),), **fields)
        image = QImage(84, 44, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            image.fill(PRINT.paper)
            CrosswordEditor.draw(painter, QRectF(image.rect()), puzzle, PRINT, None)
        return image

    plain, circled = drawn(), drawn(circles=frozenset({0}))
    assert plain != circled
    assert plain.copy(4, 4, 19, 9) == circled.copy(4, 4, 19, 9)
    shaded = drawn(extras=json.dumps({"styles": {"1": {"highlight": True}}}))
    assert shaded.pixelColor(62, 22).lightness() < 230 < plain.pixelColor(62, 22).lightness()
