"""A picture is a function of the puzzle and the moment, however that moment was reached."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QTabWidget

from app.docks import panel_types
from app.documents.document import Document
from app.documents.examples import example_groups
from app.editors import editor_for
from app.editors.colouring.view import MapView
from app.running.tasks import Task
from app.window.views import views_of
from puzzles.kinds import KIND_NAMES, kind_of

EXAMPLES = {each.title: each for group in example_groups() for each in group.examples}
# Each is watched for some steps, then to a backjump if it makes any, and then a little further.
FOR_EDITORS = {
    "Sudoku": True,
    "Killer Sudoku": False,
    "Small crossword": False,
    "Small crossword, dual": False,
    "The eight-node graph": True,
    "The United States": True,
    "BASE + BALL = GAMES": False,
    "6 queens": True,
    "Min-conflicts": False,
    "Four variables": True,
}
FOR_DOCKS = {
    "The eight-node graph": True,
    "Australia: FC": False,
    "X, Y and Z: splitting": False,
    "Variable elimination": False,
    "Genetic algorithm": False,
}
SHOW_HOW_FAR_THE_RUN_HAS_BEEN = {"Progress", "Backjumps", "Local search", "Steps"}
"""They plot or list the steps up to the furthest seen, so a rewind may leave more in them."""


def document_of(title):
    contents = EXAMPLES[title].load()
    return Document(contents.puzzles[0], title, settings=contents.settings)


@pytest.fixture
def same_every_way(qtbot, until):
    """Check the widgets that `makers` make, by name, through a search of a document."""

    def shown(make):
        widget = make()
        # A window of its own would take the focus, which is drawn.
        widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        widget.resize(800, 700)
        widget.show()
        return widget

    def check(document, makers, jumps):
        session = document.session
        until(lambda: session.moment and Task.all_finished())
        playback = session.watch()
        search = set(Task._running)

        def painted(widget):
            def is_done():
                # Painting may itself start work in the background.
                idle = Task._running <= search
                widget.grab()
                QApplication.processEvents()
                maps = widget.findChildren(MapView)
                return idle and Task._running <= search and all(m.is_painted for m in maps)

            until(is_done)
            return widget.grab().toImage()

        def pictures(widget):
            found = [painted(widget)]
            for pages in widget.findChildren(QTabWidget):
                for page in [*range(1, pages.count()), 0]:
                    pages.setCurrentIndex(page)
                    found.append(painted(widget))
            return found

        def go(move):
            move()
            until(lambda: not playback.playing)
            return playback.step, {name: pictures(each) for name, each in widgets.items()}

        widgets = {name: shown(make) for name, make in makers.items()}
        moves = [lambda: playback.play_to(3), session.next_backjump if jumps else session.step]
        straight = dict(map(go, moves))
        go(lambda: playback.play_to(playback.step + 9))
        for step in sorted(straight, reverse=True):
            _, rewound = go(lambda: playback.seek(step))  # noqa: B023
            for name, widget in widgets.items():
                where = f"{name} at step {step}"
                if name not in SHOW_HOW_FAR_THE_RUN_HAS_BEEN:
                    assert rewound[name] == straight[step][name], f"{where}, rewound"
                assert pictures(widget) == rewound[name], f"{where}, painted again"
                fresh = shown(makers[name])
                assert pictures(fresh) == rewound[name], f"{where}, in a fresh widget"
                fresh.hide()
                spares.append(fresh)
        document.close()
        spares.extend(widgets.values())

    spares = []
    yield check
    for widget in spares:
        widget.deleteLater()
    qtbot.wait(1)


@pytest.mark.parametrize("title", FOR_EDITORS)
def test_an_editor_shows_a_step_the_same_every_way(same_every_way, title):
    document = document_of(title)
    editor = editor_for(document.puzzle)
    same_every_way(document, {"The editor": lambda: editor(document)}, FOR_EDITORS[title])


@pytest.mark.parametrize("title", FOR_DOCKS)
def test_a_dock_shows_a_step_the_same_every_way(same_every_way, title):
    document = document_of(title)
    session = document.session

    def maker(panel_type):
        def make():
            panel = panel_type()
            panel.set_session(session)
            session.changed.connect(panel.refresh)
            return panel

        return make

    views = {None, *views_of(session.settings)}
    makers = {each.title: maker(each) for each in panel_types() if each.view in views}
    same_every_way(document, makers, FOR_DOCKS[title])


def test_those_examples_reach_every_editor_and_every_dock():
    kinds = {kind_of(EXAMPLES[title].load().puzzles[0]).name for title in FOR_EDITORS}
    assert kinds == set(KIND_NAMES)
    views = {view for title in FOR_DOCKS for view in views_of(EXAMPLES[title].load().settings)}
    assert {each.view for each in panel_types()} <= {None, *views}
