"""What holds for the whole window, whichever puzzle and algorithm are in front."""

import html
from collections import Counter
from itertools import combinations, product

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSlider,
    QTabBar,
    QTabWidget,
    QTreeWidget,
    QWidget,
)

from app.docks.graph.layout import neighbourhood, whole_graph
from app.documents.document import Document
from app.documents.examples import example_groups
from app.window.generating import GenerateDialog
from app.window.main import MainWindow
from puzzles import load
from puzzles.colouring.puzzle import Map
from puzzles.crossword.puzzle import Crossword
from puzzles.generation import GENERATOR_MODULES, generator_named
from puzzles.kinds import all_kinds
from solver import ALGORITHMS, Monitor, Settings
from tests.app.export.test_paper import SAMPLES

INPUTS = (QAbstractButton, QAbstractSpinBox, QComboBox, QLineEdit, QSlider)
VIEWS = (QAbstractItemView, QPlainTextEdit)
COMPOUNDS = (*INPUTS, QAbstractItemView, QTabBar)
MARKUP = "<b>x</b>"


def controls(window):
    """Ours, and not the parts that Qt builds them from."""
    for widget in window.findChildren(QWidget):
        if not isinstance(widget, INPUTS + VIEWS) or isinstance(widget, QHeaderView):
            continue
        parent = widget.parentWidget()
        while parent is not None and not isinstance(parent, COMPOUNDS):
            parent = parent.parentWidget()
        if parent is None and not widget.objectName().startswith("qt_"):
            yield widget


def unexplained(window):
    labelled = {label.buddy() for label in window.findChildren(QLabel)}
    for control in controls(window):
        worded = control in labelled or (isinstance(control, QAbstractButton) and control.text())
        name = control.accessibleName()
        if not (name or worded):
            yield f"no name: {type(control).__name__} in {type(control.parent()).__name__}"
        if isinstance(control, INPUTS) and not (control.toolTip() or worded):
            yield f"no tooltip: {type(control).__name__} {name}"


def shared_shortcuts(window):
    live = {
        action
        for widget in (window, *window.findChildren(QWidget))
        if (widget.isVisible() and widget.window() is window) or isinstance(widget, QMenu)
        for action in widget.actions()
        if action.isEnabled() and action.shortcutContext() == Qt.ShortcutContext.WindowShortcut
    }
    keys = Counter(keys.toString() for action in live for keys in action.shortcuts())
    local = {
        keys.toString()
        for action in window.findChildren(QAction)
        if action.isEnabled() and action not in live and action.associatedObjects()
        if action.shortcutContext() != Qt.ShortcutContext.WindowShortcut
        for keys in action.shortcuts()
    }
    assert "Ctrl+O" in keys
    return [key for key, uses in keys.items() if uses > 1 or key in local]


@pytest.mark.parametrize("kind", all_kinds(), ids=lambda kind: kind.title)
def test_an_editors_controls_are_explained_and_its_shortcuts_distinct(window, until, kind):
    window.files.new(kind)
    until(lambda: window.tabs.editor)
    assert set(unexplained(window)) == set()
    assert shared_shortcuts(window) == []


def test_every_algorithms_controls_are_explained(window, open_puzzle):
    puzzle = example_groups()[0].examples[1].load().puzzles[0]
    for name in ALGORITHMS:
        open_puzzle(puzzle, Settings(algorithm=name))
        assert set(unexplained(window)) == set(), name
        assert shared_shortcuts(window) == [], name


@pytest.mark.parametrize("group", example_groups(), ids=lambda group: group.title)
def test_no_example_makes_the_window_grow(window, script, until, qtbot, group):
    for example in group.examples:
        window.files.open_example(example)
        until(lambda: window.tabs.editor)
        qtbot.wait(1)
        assert window.size() == QSize(1280, 720), example.title
        assert shared_shortcuts(window) == [], example.title
        script.answers = ["Discard"]
        window.files.close(window.tabs.currentIndex())


def tooltips(window):
    for widget in window.findChildren(QWidget):
        yield widget.toolTip()
        if isinstance(widget, QTabWidget):
            yield from map(widget.tabToolTip, range(widget.count()))
        if isinstance(widget, QAbstractItemView) and (model := widget.model()):
            for row, column in product(range(9), range(3)):
                yield model.index(row, column).data(Qt.ItemDataRole.ToolTipRole) or ""


def marked_up(puzzle):
    if isinstance(puzzle, Crossword):
        clues = tuple(replace(clue, text=MARKUP) for clue in puzzle.clues)
        puzzle = replace(puzzle, clues=clues, author=MARKUP)
    elif isinstance(puzzle, Map):
        regions = tuple(replace(each, name=MARKUP + each.name) for each in puzzle.regions)
        puzzle = replace(puzzle, regions=regions)
    return replace(puzzle, title=MARKUP)


@pytest.mark.parametrize("playing", [False, True], ids=["set", "play"])
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_names_and_clues_stay_plain_text(window, until, press, sample, playing):
    editor = window.tabs.add(Document(marked_up(load(sample).puzzles[0]), MARKUP))
    until(lambda: editor.session.moment)
    editor.document.set_playing(playing)
    if not playing:
        press(window.transport.step, 3)
    for label in window.findChildren(QLabel):
        assert MARKUP not in label.text() or label.textFormat() == Qt.TextFormat.PlainText
    tips = list(tooltips(window))
    assert [tip for tip in tips if MARKUP in tip] == []
    assert any(html.escape(MARKUP) in tip for tip in tips)
    assert set(unexplained(window)) == set()
    assert shared_shortcuts(window) == []


@pytest.mark.parametrize("name", GENERATOR_MODULES)
def test_enter_generates_rather_than_cancels(window, qtbot, until, name):
    dialog = GenerateDialog(window, generator_named(name))
    dialog.fields["seed"].set_value(3)
    dialog.open()
    until(dialog.focusWidget)
    until(dialog.focusWidget().hasFocus)
    qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    until(dialog.isHidden)
    assert dialog.made is not None


@pytest.mark.parametrize("kind", all_kinds(), ids=lambda kind: kind.title)
def test_the_sheet_of_shortcuts_cuts_nothing_short(window, kind):
    window.files.new(kind)
    window.menus.shortcuts.trigger()
    sheet = next(each for each in window.findChildren(QTreeWidget) if each.window() is not window)
    assert sheet.sizeHintForColumn(1) <= sheet.viewport().width() - sheet.columnWidth(0)
    sheet.window().close()


def test_constraints_on_the_same_variables_have_room_for_their_labels():
    queens = next(kind for kind in all_kinds() if kind.title == "N-queens")
    model = queens.encode(queens.blank(), Monitor()).model
    for layout in (whole_graph(model), neighbourhood(model, [0, 1, 2], 0)):
        assert len(layout.squares) == 3
        for (x, y), (u, v) in combinations(layout.squares.values(), 2):
            assert abs(x - u) >= 70 or abs(y - v) >= 28


def test_the_docks_keep_their_sizes_over_restarts(qtbot, script, preferences):
    heights = []
    for start in range(4):
        window = MainWindow(preferences)
        if start == 0:
            # A restored window is cut to the width of the offscreen platform's screen.
            window.resize(window.screen().size().width(), 720)
        with qtbot.waitExposed(window):
            window.show()
        window.files.new(all_kinds()[0])
        qtbot.wait(1)
        domains = window.docks.docks[window.docks.panel("Domains")]
        if start == 0:
            usual = domains.height()
            window.resizeDocks([domains], [400], Qt.Orientation.Vertical)
            qtbot.wait(1)
        heights.append(domains.height())
        if start == 2:
            window.tabs.show_gallery()
        window.close()
        window.deleteLater()
        qtbot.wait(1)
    assert heights == [heights[0]] * 4
    assert heights[0] > usual + 30
