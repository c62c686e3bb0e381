"""Opening, saving and closing, in the real window."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from app.documents.examples import example_groups
from app.window.chooser import Chooser
from app.window.main import MainWindow
from puzzles import load, save
from puzzles.sudoku import Sudoku
from puzzles.sudoku.puzzle import symbols
from solver import Settings

PUZZLE = Sudoku().with_digit([3], 7, given=True)


def edit(editor):
    editor.document.edit(editor.puzzle.with_digit([0], 1, given=False), "Edit")


def test_pick_a_puzzle_from_a_real_set_and_solve_it(window, data, until, press):
    def pick_the_third():
        if isinstance(chooser := QApplication.activeModalWidget(), Chooser):
            chooser.number.setValue(3)
            chooser.accept()

    timer = QTimer(interval=5, timeout=pick_the_third)
    timer.start()
    window.files.open_path(data / "sudoku/sets/norvig_top95.txt")
    until(lambda: window.tabs.editor)
    timer.stop()
    press(window.transport.solve)
    expected = (data / "sudoku/answers/norvig_top95.txt.tsv").read_text().splitlines()[3].split()
    document = window.tabs.editor.document
    assert symbols(document.session.solution) == expected[2]
    assert (document.name, document.path) == ("norvig_top95 #3", None)


def test_every_example_opens_and_draws(window, until):
    for group in example_groups():
        for example in group.examples:
            window.files.open_example(example)
            until(lambda: window.tabs.editor and window.tabs.editor.session.moment)
            assert window.tabs.editor.document.name == example.title
            window.grab()
            window.menus.close.trigger()


def test_a_bad_file_is_explained_and_what_is_open_stays(
    window, open_puzzle, script, until, tmp_path
):
    editor = open_puzzle(PUZZLE)
    (tmp_path / "bad.txt").write_text("1" * 81 + "\n" + "1" * 80)
    window.files.open_path(tmp_path / "bad.txt")
    until(lambda: script.asked)
    assert "bad.txt, line 2: no Sudoku has a line of 80 cells" in script.asked[0]
    assert window.tabs.editors() == [editor]


def test_save_close_and_reopen_from_the_recent_files(window, open_puzzle, script, until, tmp_path):
    settings = Settings("backtracking", {"inference": "mac"})
    editor = open_puzzle(PUZZLE, settings)
    edit(editor)
    edited = editor.puzzle
    assert window.isWindowModified()
    script.paths.append(tmp_path / "mine.backjump")
    window.menus.save.trigger()
    assert not window.isWindowModified()
    window.menus.close.trigger()
    window.menus.recent.aboutToShow.emit()
    window.menus.recent.actions()[0].trigger()
    until(lambda: window.tabs.editor)
    assert (window.tabs.editor.puzzle, window.tabs.editor.session.settings) == (edited, settings)
    assert script.asked == []


def test_unsaved_work_is_not_closed_without_asking(window, open_puzzle, script, tmp_path):
    editor = open_puzzle(PUZZLE)
    edit(editor)
    script.answers, script.paths = ["Cancel", "Save", "Save"], [None, tmp_path / "no/such.backjump"]
    for _ in range(3):
        assert not window.close()
    assert "could not be saved" in script.asked[-1]
    assert (window.tabs.editors(), editor.document.modified) == ([editor], True)
    script.answers = ["Discard"]
    window.menus.close.trigger()
    assert window.tabs.editors() == []


def test_a_format_that_would_lose_work_asks_first(window, open_puzzle, script, tmp_path):
    editor = open_puzzle(PUZZLE)
    edit(editor)
    script.answers = ["Choose Another Format"]
    script.paths = [tmp_path / "a.txt", tmp_path / "a.backjump"]
    window.menus.save.trigger()
    assert "a.txt cannot hold the entries" in script.asked[0]
    assert not (tmp_path / "a.txt").exists()
    assert load(tmp_path / "a.backjump").puzzles == (editor.puzzle,)


def test_a_dropped_file_opens(window, until, tmp_path):
    save(tmp_path / "a.sdk", [PUZZLE])
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(tmp_path / "a.sdk")])
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, dropped, *buttons))
    until(lambda: window.tabs.editor)
    assert window.tabs.editor.puzzle == PUZZLE


def test_the_layout_is_remembered_and_can_be_reset(qtbot, window, open_puzzle, preferences):
    open_puzzle(PUZZLE)
    window.docks.docks[window.docks.panel("Progress")].close()
    window.tabs.show_gallery()
    window.close()
    again = MainWindow(preferences)
    qtbot.addWidget(again)
    again.show()
    again.menus.new.actions()[0].trigger()
    progress, domains = again.docks.panel("Progress"), again.docks.panel("Domains")
    assert (progress.isVisible(), domains.isVisible()) == (False, True)
    again.menus.reset_layout.trigger()
    assert progress.isVisible()
