"""Crashes, kills, exceptions and other programs do not cost the user any work."""

import os
import signal
import subprocess
import sys
import threading

import pytest

from app.running.tasks import Task
from app.window.crashes import CrashReporter
from app.window.recovery import Recovery
from puzzles import PuzzleError, load, save
from puzzles.sudoku import Sudoku
from tests.app.window.test_file_commands import PUZZLE, edit

CRASH = """
import os, signal, sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from app.documents.document import Document
from app.running.tasks import Task
from app.window.recovery import Recovery
from app.window.tabs import Tabs
from puzzles.sudoku import Sudoku

application = QApplication([])
tabs = Tabs()
recovery = Recovery(tabs, Path(sys.argv[1]))
tabs.add(Document(Sudoku(), "Untouched"))
document = tabs.add(Document(Sudoku(), "Precious")).document
document.edit(Sudoku().with_digit([5], 5, given=True), "Edit")
recovery.keep()
Task.finish_all()
os.kill(os.getpid(), signal.SIGKILL)
"""
KILLED_WHILE_WRITING = """
import os, signal, sys
from puzzles import save
from puzzles.sudoku import Sudoku

os.fsync = lambda descriptor: os.kill(os.getpid(), signal.SIGKILL)
save(sys.argv[1], [Sudoku()])
"""


def run_until_killed(code, argument):
    assert subprocess.run([sys.executable, "-c", code, argument]).returncode == -signal.SIGKILL


def test_unsaved_work_is_offered_back_after_a_crash(window, script, tmp_path):
    run_until_killed(CRASH, tmp_path / "recovery")
    recovery = Recovery(window.tabs, tmp_path / "recovery")
    script.answers = ["Ask Next Time", "Restore"]
    for _ in range(3):
        recovery.offer()
    (editor,) = window.tabs.editors()
    assert (len(script.asked), "changes to Precious that" in script.asked[0]) == (2, True)
    assert (editor.puzzle.givens[5], editor.document.modified) == (5, True)
    # A second window leaves alone the copies of one that is still running.
    other = Recovery(window.tabs, tmp_path / "recovery")
    other.offer()
    assert len(script.asked) == 2
    for each in (recovery, other):
        each.close()
    assert list((tmp_path / "recovery").iterdir()) == []


def test_a_kill_in_mid_write_leaves_the_old_file_whole(tmp_path):
    save(tmp_path / "a.backjump", [PUZZLE])
    run_until_killed(KILLED_WHILE_WRITING, tmp_path / "a.backjump")
    assert load(tmp_path / "a.backjump").puzzles == (PUZZLE,)


def test_a_read_only_folder_leaves_the_old_file_whole(tmp_path, monkeypatch):
    save(tmp_path / "a.backjump", [PUZZLE])
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.backjump").chmod(0o666)
    tmp_path.chmod(0o555)
    # Root may write anywhere, so for this moment it is nobody.
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        with pytest.raises(PuzzleError, match="cannot write it: Permission denied"):
            save("a.backjump", [Sudoku()])
    finally:
        os.seteuid(user)
        tmp_path.chmod(0o755)
    assert load("a.backjump").puzzles == (PUZZLE,)


def test_a_file_changed_on_disk_is_not_overwritten_unasked(window, script, until, tmp_path):
    path, theirs = tmp_path / "a.backjump", Sudoku(title="Theirs")
    save(path, [PUZZLE])
    window.files.open_path(path)
    until(lambda: window.tabs.editor)
    edit(window.tabs.editor)
    window.menus.save.trigger()
    assert script.asked == []
    save(path, [theirs])
    script.answers = ["Cancel", "Overwrite"]
    window.menus.save.trigger()
    assert load(path).puzzles == (theirs,)
    window.menus.save.trigger()
    assert load(path).puzzles == (window.tabs.editor.puzzle,)


@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("thread", ["gui", "worker"])
def test_an_unexpected_exception_is_shown_and_logged(
    window, open_puzzle, script, until, tmp_path, monkeypatch, thread
):
    def fail(*arguments):
        raise ZeroDivisionError("a bug")

    editor = open_puzzle(PUZZLE)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    CrashReporter(window, tmp_path / "logs" / "errors.log")
    if thread == "worker":
        monkeypatch.setattr(type(editor.document.kind), "solve", fail)
        window.transport.solve.trigger()
    else:
        Task(lambda task: None, fail)
    until(lambda: script.asked)
    assert "ZeroDivisionError: a bug" in script.asked[0]
    assert "in fail" in (tmp_path / "logs" / "errors.log").read_text()
    assert (window.tabs.editors(), editor.session.solving) == ([editor], False)
