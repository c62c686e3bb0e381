"""Thousands of seeded random actions. pytest-qt fails on any exception or Qt warning."""

import gc
import os
from random import Random

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QDialog,
    QMenu,
)

from app.documents.document import Document
from app.documents.examples import example_groups
from app.running.tasks import Task
from app.widgets import dialogs

ACTIONS = 700
SEEDS = range(int(os.environ.get("BACKJUMP_RANDOM_SEEDS", "4")))
KEYS = [
    Qt.Key.Key_Left,
    Qt.Key.Key_Down,
    Qt.Key.Key_Backspace,
    Qt.Key.Key_Delete,
    Qt.Key.Key_Return,
]
# Examples that are there to be large only slow this down.
LARGEST_MODEL = 400


class Monkey:
    def __init__(self, qtbot, window, rng):
        self.qtbot, self.window, self.rng = qtbot, window, rng
        self.examples = [each for group in example_groups() for each in group.examples]

    def act(self):
        weights = {
            self.open_example: 2,
            self.switch_tab: 2,
            self.steer: 14,
            self.rewind: 4,
            self.type_in_the_editor: 4,
            self.click_in_the_editor: 3,
            self.use_a_menu: 6,
            self.use_a_dock: 7,
        }
        (chosen,) = self.rng.choices(list(weights), list(weights.values()))
        (chosen if self.window.tabs.editor else self.open_example)()

    def open_example(self):
        if self.window.tabs.count() > 4:
            self.window.menus.close.trigger()
        contents = self.rng.choice(self.examples).load()
        puzzle = contents.puzzles[0]
        if getattr(puzzle, "size", 0) <= LARGEST_MODEL:
            self.window.tabs.add(Document(puzzle, "<b>&", settings=contents.settings))

    def switch_tab(self):
        self.window.tabs.setCurrentIndex(self.rng.randrange(self.window.tabs.count()))

    def steer(self):
        go = self.window.transport
        go.slider.setValue(self.rng.choice([10, 30, go.slider.maximum()]))
        commands = [go.run, go.run, go.pause, go.step, go.step, go.back, go.jump, go.next, go.stop]
        self.rng.choice([*commands, go.solve, go.check]).trigger()
        self.qtbot.wait(self.rng.choice([0, 0, 40]))

    def rewind(self):
        slider = self.window.timeline.slider
        slider.setValue(self.rng.randint(0, slider.maximum()))

    def type_in_the_editor(self):
        editor = self.window.tabs.editor
        self.qtbot.keyClick(editor.focusProxy() or editor, self.rng.choice([*"1234AE#+ .", *KEYS]))

    def click_in_the_editor(self):
        self._click_inside(self.window.tabs.editor)

    def use_a_menu(self):
        menus = self.window.menuBar().findChildren(QMenu)
        actions = [each for menu in menus for each in menu.actions() if each.isEnabled()]
        undoing = [self.window.menus.undo, self.window.menus.redo] * 4
        action = self.rng.choice([*actions, *undoing])
        if action.menu() is None and action.iconText() not in ("Quit", "Print"):
            action.trigger()

    def use_a_dock(self):
        docks = self.window.docks.docks
        if open_panels := [panel for panel, dock in docks.items() if not dock.isHidden()]:
            panel = self.rng.choice(open_panels)
            panel.bring_forward()
            if (combos := panel.findChildren(QComboBox)) and self.rng.random() < 0.7:
                combo = self.rng.choice(combos)
                combo.setCurrentIndex(self.rng.randrange(max(combo.count(), 1)))
            elif (buttons := panel.findChildren(QAbstractButton)) and self.rng.random() < 0.4:
                if (button := self.rng.choice(buttons)).isVisible():
                    self._click(button, button.rect().center())
            else:
                self._click_inside(panel)

    def _click_inside(self, parent):
        point = QPoint(*(self.rng.randrange(max(n, 1)) for n in parent.size().toTuple()))
        target = parent.childAt(point) or parent
        if not isinstance(target, QComboBox | QAbstractScrollArea):
            self._click(target, target.mapFrom(parent, point))

    def _click(self, target, point):
        self.qtbot.mouseClick(target, Qt.MouseButton.LeftButton, pos=point)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_actions(qtbot, window, until, monkeypatch, tmp_path, seed):
    rng, names = Random(seed), iter(range(10**6))

    def save_path(parent, title, suggestion, formats):
        suffix = rng.choice(rng.choice(list(formats.values())))
        return tmp_path / f"{next(names)}{suffix}"

    monkeypatch.setattr(
        dialogs, "ask", lambda parent, heading, detail, answers, *_: rng.choice(answers)
    )
    monkeypatch.setattr(dialogs, "choose_save_path", save_path)
    monkeypatch.setattr(dialogs, "choose_files", lambda *_: sorted(tmp_path.glob("?.*"))[:1])
    # Whatever else pops up is dismissed, as by Escape.
    dismisser = QTimer(interval=20)
    dismisser.timeout.connect(dismiss_popups)
    dismisser.start()
    monkey = Monkey(qtbot, window, rng)
    for number in range(ACTIONS):
        monkey.act()
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if number % 100 == 0:
            gc.collect()
    monkeypatch.setattr(dialogs, "ask", lambda *_: "Discard")
    assert window.close()
    until(Task.all_finished)
    dismisser.stop()


def dismiss_popups():
    for each in QApplication.topLevelWidgets():
        if isinstance(each, QDialog | QMenu) and each.isVisible():
            each.close()
