"""The review panel and the dialog of suggested patterns."""

from PySide6.QtCore import Qt

from app.editors.crossword.suggestions import SuggestionsDialog
from puzzles.crossword import Crossword


def test_the_review_is_live_and_a_click_goes_to_each_place(qtbot, open_puzzle, until):
    editor = open_puzzle(Crossword.from_rows(["....", "....", "....", "...."], english=False))
    grid, panel = editor.grid, editor.review
    qtbot.keyClick(grid, "7", Qt.KeyboardModifier.ControlModifier)

    def line(text):
        return panel.findItems(text, Qt.MatchFlag.MatchExactly)[0]

    until(panel.topLevelItemCount)
    assert (line("Words").text(1), line("Words of two letters").text(1)) == ("8", "none")
    grid.move_to(1)
    grid.toggle_block()
    until(lambda: line("Words of two letters").text(1) == "⚠ 2")
    before, visited = grid.grab().toImage(), []
    for _ in range(3):
        spot = panel.visualItemRect(line("Words of two letters")).center()
        qtbot.mouseClick(panel.viewport(), Qt.MouseButton.LeftButton, pos=spot)
        visited.append(grid.slot.cells)
    assert visited == [(2, 3), (12, 13), (2, 3)]
    assert grid.grab().toImage() != before


def suggest(editor):
    editor.setup.suggest.trigger()
    return editor.findChild(SuggestionsDialog)


def test_a_suggested_pattern_is_used_with_its_fill_and_undone(open_puzzle, until):
    theme = Crossword.from_rows(["CAKE.", *["....."] * 4], locked=frozenset(range(4)))
    editor = open_puzzle(theme)
    dialog = suggest(editor)
    until(dialog.list.count)
    dialog.use.click()
    assert (editor.puzzle.rows()[0], editor.puzzle.cells[20]) == ("CAKE#", "#")
    assert "" not in editor.puzzle.cells
    editor.document.undo_stack.undo()
    assert editor.puzzle == theme


def test_the_search_for_patterns_is_stopped_or_says_what_is_wrong(open_puzzle, until):
    dialog = suggest(open_puzzle(Crossword.from_rows(["." * 9] * 9, english=False)))
    dialog.search.click()
    assert dialog.status.text() == "0 patterns found and filled. Stopped."
    assert not dialog.use.isEnabled()
    dialog.reject()
    uneven = Crossword.from_rows(["CAT..", ".....", ".MICE"], locked=frozenset([0, 1, 2, 11]))
    dialog = suggest(open_puzzle(uneven))
    until(lambda: "r3c2, which is locked" in dialog.status.text())
    dialog.reject()
