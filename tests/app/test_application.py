import subprocess
import sys

# The application is made once in a process, so this has one of its own.
DOUBLE_CLICK = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication
from app import application
from app.running.tasks import Task

def offer(recovery):
    running = QApplication.instance()
    for name in sys.argv[1:]:
        running.sendEvent(running, QFileOpenEvent(name))
    timer = QTimer(running, interval=10)
    timer.timeout.connect(lambda: Task.all_finished() and report(running))
    timer.start()

def report(running):
    window = next(each for each in running.topLevelWidgets() if hasattr(each, "tabs"))
    print(sorted(editor.document.name for editor in window.tabs.editors()))
    running.exit()

application.Recovery.offer = offer
application.run_application(sys.argv[1:2])
"""


def test_a_file_that_the_system_announces_is_opened_once(tmp_path, monkeypatch):
    paths = [tmp_path / "given.queens", tmp_path / "clicked.queens"]
    for path in paths:
        path.write_text("queens 4")
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    command = [sys.executable, "-c", DOUBLE_CLICK, *paths]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.stdout.splitlines()[:1] == ["['clicked', 'given']"], done.stderr
