"""The window of two searches, used as a lecturer would."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from app.documents.examples import example_groups
from app.running import recording
from app.running.tasks import Task
from app.side_by_side.window import SideBySideWindow
from puzzles import loads
from solver import Settings

EXAMPLES = {each.title: each for group in example_groups() for each in group.examples}
CLICK = Qt.MouseButton.LeftButton


@pytest.fixture
def opened(window, until):
    def opened():
        until(lambda: any(each.isVisible() for each in window.findChildren(SideBySideWindow)))
        return next(each for each in window.findChildren(SideBySideWindow) if each.isVisible())

    return opened


@pytest.fixture
def lecture(window, opened, until):
    window.files.open_example(EXAMPLES["Backtracking against CBJ"])
    two = opened()
    until(lambda: two.session.pair)
    return two


@pytest.fixture
def from_menu(window, open_puzzle, opened):
    def from_menu(puzzle, settings=None):
        open_puzzle(puzzle, settings)
        window.menus.side_by_side.trigger()
        return opened()

    return from_menu


def choose(card, option, title):
    card.chooser.options[option].control.setCurrentText(title)


def test_the_example_accounts_for_111_nodes(lecture):
    assert [card.name.text() for card in lecture.cards] == ["Backtracking", "Backtracking + CBJ"]
    assert "A visits 876 nodes and B 765. They share 765; B saves 111 in" in lecture.summary.text()
    model = lecture.partings.model
    assert sum(int(model.text(row, 2)) for row in range(model.rowCount())) == 111
    assert model.text(model.rowCount() - 1, 3) == "111"
    lecture.timeline.slider.setValue(lecture.timeline.slider.maximum())
    assert [card.nodes.text() for card in lecture.cards] == ["876 nodes", "765 nodes"]
    for card, each in zip(lecture.cards, lecture.session.recordings, strict=True):
        assert card.checks.text() == f"{each.answer.stats.checks:,} constraint checks"
        assert card.state.text().endswith("finished")
    assert lecture.minimumSizeHint().width() <= 1280
    assert lecture.minimumSizeHint().height() <= 640


def test_a_click_in_the_list_or_the_tree_goes_to_the_parting(lecture, qtbot):
    table, canvas = lecture.partings.table, lecture.trees.merged
    row = table.visualRect(lecture.partings.model.index(1, 1))
    qtbot.mouseClick(table.viewport(), CLICK, pos=row.center())
    assert "B jumps from Q8 to Q6, which saves 2 nodes" in lecture.timeline.sentence.text()
    plain, jumping = (card.sentence.text() for card in lecture.cards)
    assert ("back to Q7" in plain, "to Q6" in jumping) == (True, True)
    lecture.timeline.step.trigger()
    assert lecture.cards[0].sentence.text().startswith("Try Q7 = 7")
    assert lecture.cards[1].sentence.text() == jumping
    assert lecture.cards[1].state.text().endswith("waiting for A")

    canvas.fit_all()
    drawing = canvas.drawing
    box = drawing.layout.box_of[drawing.tree.partings[0].first]
    qtbot.mouseClick(canvas, CLICK, pos=canvas.to_view(drawing.rect(box).center()).toPoint())
    assert lecture.timeline.sentence.text().startswith("Parting 1 of 14: B jumps from Q6 to Q4")
    assert [index.row() for index in table.selectionModel().selectedRows()] == [0]


def test_keys_run_and_step_one_timeline(lecture, qtbot, until):
    lecture.activateWindow()
    until(lecture.isActiveWindow)
    for key in (Qt.Key.Key_F9, Qt.Key.Key_F9, Qt.Key.Key_F8, Qt.Key.Key_F7):
        qtbot.keyClick(lecture, key)
    assert lecture.session.position == lecture.session.pair.tree.partings[1].start
    lecture.timeline.earlier.trigger()
    assert lecture.timeline.sentence.text().startswith("Parting 1 of")
    lecture.timeline.speed.setCurrentText("10,000/s")
    qtbot.keyClick(lecture, Qt.Key.Key_F5)
    until(lambda: lecture.timeline.sentence.text() == "Both searches have ended.")
    assert not lecture.session.playing


def test_the_picture_depends_only_on_the_position(lecture):
    def picture(*positions):
        for position in positions:
            lecture.session.seek(position)
            shots = [each.grab().toImage() for each in (lecture.trees.merged, *lecture.cards)]
        return shots

    assert picture(500) == picture(1700, 501, 500) != picture(503)


def test_other_orders_are_shown_apart_and_both_kinds_of_tree_export(
    lecture, until, script, tmp_path
):
    script.paths = [tmp_path / name for name in ("merged.svg", "whole.png", "apart.svg")]
    lecture.trees.export.trigger()
    merged = (tmp_path / "merged.svg").read_text()
    assert all(text in merged for text in ("Backtracking + CBJ", "B saves 111", "#14", "Q5=5…8"))
    lecture.trees.fold.setChecked(False)
    assert len(lecture.trees.merged.drawing.layout.boxes) == 1 + 876
    lecture.trees.export.trigger()
    whole = QImage(str(tmp_path / "whole.png"))
    far_right = whole.copy(whole.width() - 300, 0, 300, whole.height())
    assert len(set(bytes(far_right.constBits()))) > 1

    choose(lecture.cards[1], "variable-order", "Fewest values (MRV)")
    until(lambda: lecture.session.pair)
    assert lecture.cards[1].name.text() == "Backtracking + CBJ + MRV"
    assert "Their orders differ" in lecture.summary.text()
    assert all(each.isVisible() for each in lecture.trees.apart)
    assert not lecture.trees.merged.isVisible()
    lecture.session.seek(6)
    lecture.trees.export.trigger()
    assert (tmp_path / "apart.svg").read_text().count("Q1=1") >= 2


def test_all_solutions(lecture, until):
    lecture.all_solutions.setChecked(True)
    until(lambda: lecture.session.pair)
    assert "A visits 15,720 nodes and B 13,762" in lecture.summary.text()
    assert "B saves 1,958" in lecture.summary.text()


def test_a_long_search_is_cut_short_and_says_so(from_menu, until, monkeypatch):
    monkeypatch.setattr(recording, "BUDGET", 500_000)
    two = from_menu(loads("queens 30").puzzles[0], Settings("backtracking", {"inference": "fc"}))
    until(lambda: two.session.pair)
    assert "A was cut short after" in two.summary.text()
    assert "Up to the cut" in two.summary.text()
    two.session.seek(two.session.end)
    only_a, only_b, shared = two.session.pair.tree.counts()
    assert [m.stats.nodes for m in two.session.moments] == [shared + only_a, shared + only_b]
    assert "cut short" in two.timeline.sentence.text()
    until(Task.all_finished)


def test_stop_shows_what_there_is_and_closing_ends_the_work(from_menu, until, monkeypatch):
    monkeypatch.setattr(recording, "BUDGET", 2**40)
    two = from_menu(loads("queens 40").puzzles[0], Settings("backtracking"))
    until(lambda: all(each.nodes for each in two.session.recordings))
    two.timeline.stop.trigger()
    until(lambda: two.session.pair)
    assert two.summary.text().count("as you stopped it") == 2
    two.all_solutions.setChecked(True)
    two.close()
    until(Task.all_finished)


@pytest.mark.parametrize(
    "file",
    [
        "sudoku/four.ss",
        "crossword/small.backjump",
        "colouring/eight-nodes.backjump",
        "cryptarithm/four.txt",
        "course/four-variables.csp",
    ],
)
def test_every_kind_shows_the_search_on_its_puzzle(from_menu, until, file):
    example = next(each for each in EXAMPLES.values() if each.file == f"examples/{file}")
    two = from_menu(example.load().puzzles[0], Settings("backtracking", {"inference": "fc"}))
    until(lambda: two.session.pair and Task.all_finished())
    before = [card.puzzle.grab().toImage() for card in two.cards]
    two.session.seek(two.session.pair.tree.position(1))
    for card, start in zip(two.cards, before, strict=True):
        assert card.puzzle.view.isVisible()
        assert card.puzzle.grab().toImage() != start


def test_a_puzzle_that_cannot_be_encoded_is_explained(window, opened, until):
    window.files.open_text("X in 1..3\nX > 1")
    until(lambda: window.tabs.editor)
    document = window.tabs.editor.document
    document.edit(type(document.puzzle)(text="X in 1..3\nX > Y"), "Edit")
    window.menus.side_by_side.trigger()
    two = opened()
    until(lambda: "cannot be solved as it stands" in two.summary.text())
    assert not two.timeline.run.isEnabled()
