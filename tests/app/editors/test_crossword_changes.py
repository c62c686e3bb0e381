"""What a constructor is told when answers, scores and bans change."""

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from app.editors.crossword.editor import CrosswordEditor
from app.widgets import dialogs
from app.widgets.theme import PRINT
from app.window import print_commands
from puzzles.crossword import Clue, Crossword, editing, fills
from puzzles.crossword.kind import KIND
from tests.app.editors.test_crossword import SMALL

PET = Crossword.from_rows(
    ["CAT"], english=False, words=("cat", "dog"), clues=(Clue(0, "across", "It purrs"),)
)
WARNING = "The clue at 1 Across was written for another answer."


def reviewed(editor, until, heading):
    editor.pages.setCurrentWidget(editor.review)
    until(editor.review.topLevelItemCount)
    line = editor.review.findItems(heading, Qt.MatchFlag.MatchExactly)[0]
    return [(line.child(i).text(0), line.child(i).text(1)) for i in range(line.childCount())]


def test_a_clue_to_a_refilled_answer_is_marked_everywhere(open_puzzle, press, until, monkeypatch):
    editor = open_puzzle(PET)
    editor.document.set_playing(False)
    press(editor.filling.refill)
    until(lambda: editor.puzzle.rows() == ["DOG"])
    assert WARNING in editor.session.sentence
    assert editor.clues.table.text(0, 2) == "⚠ It purrs"
    assert reviewed(editor, until, "Clues to changed answers") == [("1 Across DOG", "was CAT")]
    for writer in KIND.writers:
        assert "the warning about 1 clue to a changed answer" in writer.losses(editor.puzzle)
    asked = []
    monkeypatch.setattr(dialogs, "ask", lambda *parts: asked.append(parts[2]))
    print_commands.print_out(editor)
    assert asked == [WARNING]
    editor.clues.confirm.click()
    assert editor.puzzle.clues == PET.clues


def test_the_mark_goes_when_the_answer_returns_or_the_clue_is_edited(open_puzzle):
    editor = open_puzzle(PET)
    editor.document.set_playing(False)
    for letter in ("", "B"):
        editor.document.edit(editor.puzzle.with_cells({0: letter}), "Type")
        assert (editor.session.sentence, editor.puzzle.clues[0].written_for) == (WARNING, "CAT")
    editor.document.edit(editor.puzzle.with_cells({0: "C"}), "Type")
    assert not editor.document.modified
    editor.document.edit(editing.resized(editor.puzzle, 2, 1), "Resize")
    assert editor.clues.outdated.text() == "⚠ Written for CAT."
    editor.clues.box.insertPlainText("!")
    assert editor.puzzle.clues == (Clue(0, "across", "It purrs!"),)


def test_scores_count_low_and_unlisted_entries(open_puzzle, until):
    puzzle = Crossword.from_rows(
        ["CAT#DOG#QQQ"], english=False, words=("cat;5", "dog;85", "eel;60"), min_score=50
    )
    editor = open_puzzle(puzzle.replace(filled=fills.lettered(puzzle)))
    until(lambda: "worst score 0, mean 30.0 (1 in no list, counted as 0)" in editor.status.text())
    figures = [figure for _, figure in reviewed(editor, until, "Scores, weakest first")]
    assert figures == ["0, in no list", "5", "85"]


def test_an_answer_in_a_clue_is_noted(open_puzzle, until):
    clues = (Clue(0, "across", "Dog's foe, in a catalogue"),)
    editor = open_puzzle(Crossword.from_rows(["CAT#DOG"], english=False, clues=clues))
    assert reviewed(editor, until, "Answers in clues") == [("2 Across DOG", "in 1 Across")]


@pytest.mark.parametrize(
    ("clues", "outcome"),
    [((), "The fill is mended."), ((Clue(4, "across", "Pet"),), "No solution keeps the clued")],
)
def test_a_ban_is_confirmed_with_its_outcome(open_puzzle, press, clues, outcome):
    words = ("cat", "dog") if clues else ("cat", "dog", "eel")
    puzzle = Crossword.from_rows(["CAT#DOG"], english=False, words=words, clues=clues)
    editor = open_puzzle(puzzle.replace(filled=fills.lettered(puzzle)))
    press(editor.candidates.commands.ban)
    assert editor.session.sentence.startswith(f"CAT is banned in this puzzle. {outcome}")
    assert ("Refill" in editor.session.sentence) == bool(clues)


def test_typed_and_filled_answers_print_alike():
    def printed(puzzle):
        image = QImage(150, 50, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            CrosswordEditor.draw(painter, QRectF(image.rect()), puzzle, PRINT, PET.cells)
        return image

    assert printed(PET) == printed(PET.replace(filled=frozenset([0, 1])))


def test_fits_does_not_look_ahead_of_a_watched_search(window, open_puzzle, press, until):
    editor = open_puzzle(SMALL)
    table = editor.candidates.table
    until(lambda: table.viable == 2)
    press(window.transport.step)
    until(lambda: table.viable == 5)
    assert list(table.words) == ["ANT", "BIG", "BUS", "CAR", "HAS"]
    editor.session.set_puzzle(SMALL)
    assert table.viable == 2


def test_a_theme_without_blocks_points_to_patterns(open_puzzle, until):
    editor = open_puzzle(Crossword.from_rows(["CAT..", "....."], english=False))
    until(lambda: "then choose Patterns" in editor.status.text())
