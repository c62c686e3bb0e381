"""Plays a game through the window, for the tests of every editor."""

from PySide6.QtCore import Qt

CONTROL = Qt.KeyboardModifier.ControlModifier


def ask_for_a_hint(qtbot, window, until):
    """The nudge, then the reason. Returns the advice."""
    coaching = window.tabs.editor.document.coaching
    qtbot.keyClick(window, "h", CONTROL)
    until(lambda: coaching.advice)
    assert coaching.advice.after is not None, coaching.advice.lines
    assert window.play.text.toPlainText() == coaching.advice.nudge
    qtbot.keyClick(window, "h", CONTROL)
    assert coaching.spotlight.focus
    window.tabs.editor.repaint()
    return coaching.advice


def play_by_hints(qtbot, window, until, make_move=None):
    """`make_move(advice)` makes each move by keys and clicks; by default a third press does."""
    document = window.tabs.editor.document
    qtbot.keyClick(window, "2", CONTROL)
    until(lambda: document.coaching.left is not None)
    for _ in range(document.coaching.left):
        advice = ask_for_a_hint(qtbot, window, until)
        if make_move is None:
            qtbot.keyClick(window, "h", CONTROL)
        else:
            make_move(advice)
        assert document.puzzle == advice.after
    until(lambda: document.coaching.complete)
    assert window.play.heading.text() == "✓ Solved!"
