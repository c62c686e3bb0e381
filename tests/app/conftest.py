"""The real window, with its modal dialogs answered from a script."""

import gc

import pytest
from PySide6.QtCore import QSettings

from app.documents.document import Document
from app.running.tasks import Task
from app.widgets import dialogs
from app.widgets.text_size import set_text_scale
from app.window.main import MainWindow

PATIENCE = 60_000


class Script:
    """Queue `answers` and save `paths` before acting. `asked` collects what the user was shown."""

    def __init__(self):
        self.answers = []
        self.paths = []
        self.asked = []

    def ask(self, parent, heading, detail, answers, icon=None):
        self.asked.append(f"{heading} {detail}")
        answer = answers[0] if len(answers) == 1 else self.answers.pop(0)
        assert answer in answers
        return answer

    def choose_save_path(self, parent, title, suggestion, formats):
        return self.paths.pop(0)


@pytest.fixture(autouse=True)
def _collect_only_on_the_gui_thread():
    gc.disable()
    yield
    Task.finish_all()
    gc.enable()


@pytest.fixture(autouse=True)
def _leave_the_text_size_as_it_was():
    yield
    set_text_scale(1)


@pytest.fixture
def script(monkeypatch):
    script = Script()
    monkeypatch.setattr(dialogs, "ask", script.ask)
    monkeypatch.setattr(dialogs, "choose_save_path", script.choose_save_path)
    return script


@pytest.fixture
def preferences(tmp_path):
    return QSettings(str(tmp_path / "preferences.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def window(qtbot, script, preferences):
    window = MainWindow(preferences)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield window
    script.answers = ["Discard"] * window.tabs.count()
    window.close()
    window.deleteLater()
    qtbot.wait(1)


@pytest.fixture
def until(qtbot):
    """Run the event loop until a condition holds. It is patient, since no test is about speed."""
    return lambda condition: qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)


@pytest.fixture
def open_puzzle(window, until):
    """Open a puzzle in a new tab, wait for its model, and return its editor."""

    def open_puzzle(puzzle, settings=None):
        editor = window.tabs.add(Document(puzzle, "Test", settings=settings))
        until(lambda: editor.session.moment)
        return editor

    return open_puzzle


@pytest.fixture
def press(window, until):
    """Trigger a command, and wait for the search in front to come to rest."""

    def press(command, times=1):
        session = window.tabs.editor.session
        for _ in range(times):
            assert command.isEnabled()
            command.trigger()
            until(lambda: not (session.solving or (session.playback and session.playback.playing)))

    return press
