"""The keyboard of macOS, with synthetic events."""

import ast
import re
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QApplication

import app
from app.widgets import keys
from app.window.shortcuts import shortcut_groups
from puzzles import loads
from puzzles.kinds import all_kinds

NAMED_KEY = re.compile(
    r"\b(Ctrl|Shift|Alt|Esc|Backspace|F\d+)\b|\b(press|then|or) (Enter|Return|Delete|Tab)\b"
    r"|\b(Enter|Return|Delete|Tab|Space) (?!is|as)[a-z]+s\b"
)


@pytest.fixture
def macos(monkeypatch):
    monkeypatch.setattr(keys, "sys", type(sys)("sys"))
    keys.sys.platform = "darwin"


def test_no_command_takes_the_keys_of_hide_and_minimise(macos, window):
    for kind in all_kinds():
        window.files.new(kind)
        editor = window.tabs.editor
        assert "{" not in str(list(shortcut_groups(window, editor).values()))
    used = {each.toString() for does in window.findChildren(QAction) for each in does.shortcuts()}
    assert not used & {"Ctrl+H", "Ctrl+M"}
    assert window.play.hint.shortcut().toString() == "Ctrl+Shift+H"
    assert window.play.marks.shortcut().toString() == "Ctrl+Shift+M"
    window.play.play_mode.trigger()
    assert "Ctrl+Shift+H gives a hint" in window.timeline.sentence.text()


def test_keys_are_named_by_the_system(qapp, monkeypatch):
    sentence = "{Ctrl+H}, {Shift+}arrows, with {Shift}, {Enter}"
    assert keys.with_keys(sentence) == "Ctrl+H, Shift+arrows, with Shift, Enter"
    symbols = lambda name: name.replace("Ctrl+", "⌘").replace("Shift+", "⇧")  # noqa: E731
    monkeypatch.setattr(keys, "key_name", lambda sequence: symbols(sequence.toString()))
    assert keys.with_keys(sentence) == "⌘H, ⇧arrows, with ⇧, Enter"


def test_no_sentence_names_a_key_by_hand():
    shortcuts = re.compile(r"(((Ctrl|Shift|Alt)\+)*\S+? ?){1,2}")
    by_hand = []
    for path in Path(app.__file__).parent.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                text = re.sub(r"\{.*?\}", "", node.value)
                is_sentence = node not in docstrings and not shortcuts.fullmatch(text[:30])
                if is_sentence and NAMED_KEY.search(text):
                    by_hand.append(node.value)
    assert by_hand == []


def type_with_option(widget, text):
    event = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_A, Qt.KeyboardModifier.AltModifier, text)
    QApplication.sendEvent(widget, event)


def test_option_types_a_letter_into_a_crossword(macos, open_puzzle):
    editor = open_puzzle(loads("...\n...\n...", "crossword").puzzles[0])
    type_with_option(editor.grid, "å")
    assert editor.puzzle.cells[0] == "Å"


def test_alt_types_nothing_on_other_systems(open_puzzle):
    editor = open_puzzle(loads("...\n...\n...", "crossword").puzzles[0])
    type_with_option(editor.grid, "a")
    assert editor.puzzle.cells[0] == ""
