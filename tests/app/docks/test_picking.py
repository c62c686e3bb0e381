"""The docks for arcs, picks, elimination and analysis, driven by clicks and keys."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton

from app.history.network import ArcState
from app.running import steering
from app.running.playback import FULL_SPEED
from solver import Status
from tests.app.documents.test_examples import EXAMPLES

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def user(qtbot, window, open_puzzle, until):
    class User:
        def open(self, title, **options):
            contents = EXAMPLES[title].load()
            self.session = session = open_puzzle(contents.puzzles[0], contents.settings).session
            session.set_speed(FULL_SPEED)
            if options:
                session.choose(contents.settings.algorithm, **contents.settings.options | options)
            return session

        def sees(self, title):
            panel = window.docks.panel(title)
            until(lambda: not panel.visibleRegion().isEmpty())
            return panel

        def rest(self):
            until(lambda: not (self.session.playback and self.session.playback.playing))

        def presses(self, panel, command):
            (button,) = (b for b in panel.findChildren(QToolButton) if b.defaultAction() is command)
            assert button.isVisible()
            assert button.isEnabled()
            qtbot.mouseClick(button, LEFT)
            self.rest()

        def clicks(self, chips, text):
            index = chips.texts.index(texts(chips.texts).index(text), 0)
            chips.scrollTo(index)
            qtbot.mouseClick(chips.viewport(), LEFT, pos=chips.visualRect(index).center())
            self.rest()

    return User()


def texts(table):
    columns = range(table.columnCount())
    return [" ".join(table.text(row, c) for c in columns) for row in range(table.rowCount())]


def test_a_click_on_the_graph_revises_that_arc(qtbot, user, until):
    session = user.open("X, Y and Z: arcs")
    canvas, arcs = user.sees("Constraint graph").canvas, user.sees("Arcs")
    until(lambda: canvas.drawing)
    canvas.frame()

    def click(arc):
        point = canvas.to_view(dict(canvas.drawing.links.arcs())[arc].pointAt(0.6))
        qtbot.mouseClick(canvas, LEFT, pos=point.toPoint())
        user.rest()

    click((1, 0))
    assert session.sentence.startswith("Y loses 10, 11, 12, 13, 14 and 15")
    states = [canvas.drawing.links.queue.state(arc) for arc in ((1, 0), (0, 0))]
    assert states == [ArcState.REVISING, ArcState.TO_DO]
    click((2, 1))
    assert canvas.drawing.links.queue.state((1, 0)) is ArcState.CONSISTENT
    assert len(texts(arcs.queue.texts)) == 2
    click((1, 0))
    assert "is not in the queue" in session.sentence
    user.presses(arcs, arcs.take_back)
    assert (session.settings.option("picks"), len(texts(arcs.queue.texts))) == ("Y:1", 3)


def test_steps_and_picks_from_the_queue_mix(qtbot, window, user, press):
    session = user.open("Delivery robot: arcs")
    arcs = user.sees("Arcs")
    assert window.docks.docks[window.docks.panel("Search tree")].isHidden()
    press(window.transport.step, 5)
    before = texts(arcs.queue.texts)
    arcs.queue.setCurrentIndex(arcs.queue.texts.index(0, 0))
    qtbot.keyClick(arcs.queue, Qt.Key.Key_Right)
    qtbot.keyClick(arcs.queue, Qt.Key.Key_Return)
    user.rest()
    assert session.settings.option("picks") == "+2 C:4"
    assert texts(arcs.queue.texts) == [before[0], *before[2:]]
    press(window.transport.run)
    assert session.answer.solutions == ({"A": 4, "B": 2, "C": 3, "D": 4, "E": 1},)


def test_splitting_goes_on_from_arc_consistency(window, user, press, until):
    session = user.open("X, Y and Z: arcs")
    arcs = user.sees("Arcs")
    arcs.start.trigger()
    user.rest()
    assert session.answer.status is Status.GAVE_UP
    reached = session.search.step
    user.presses(arcs, arcs.split)
    assert (session.settings.algorithm, session.search.step) == ("splitting", reached)
    press(window.transport.step)
    assert session.sentence.startswith("Split X: keep 6 and 7 for now")


def test_the_users_own_split(window, user, press):
    session = user.open("X, Y and Z: arcs")
    arcs = user.sees("Arcs")
    press(window.transport.run)
    user.presses(arcs, arcs.split_by_hand)
    hand = user.sees("By hand")
    session.select(2)
    for value in ("6", "7"):
        user.clicks(hand.values, value)
    assert not hand.split.isEnabled()
    user.clicks(hand.values, "10")
    user.presses(hand, hand.split)
    user.presses(hand, hand.go_on)
    assert [domain.bit_count() for domain in session.search.domains] == [1, 1, 1]
    assert session.answer.solutions == ({"X": 6, "Y": 5, "Z": 10},)


def test_replaying_australia_by_hand_and_taking_it_back(window, user, press):
    session = user.open("Australia: FC", picks="")
    hand = user.sees("By hand")
    user.presses(hand, hand.go_on)
    for variable, colour in ((0, "red"), (3, "green"), (5, "blue")):
        session.select(variable)
        user.clicks(hand.values, colour)
    assert session.sentence.startswith("SA is wiped out")
    assert (hand.variable.count(), texts(hand.values.texts)) == (1, ["red", "green"])
    press(window.transport.step)
    assert (session.answer, session.sentence[:9]) == (None, "Your turn")
    user.presses(hand, hand.take_back)
    assert window.docks.panel("Algorithm").options["picks"].control.text() == "WA=red Q=green"
    assert (hand.variable.count(), texts(hand.values.texts)) == (5, ["red", "green", "blue"])
    session.playback.seek(1)
    user.presses(hand, hand.try_each)
    assert session.settings.option("picks") == "V"


def test_a_wipe_out_stays_on_show_before_the_search_steps_back(user):
    session = user.open("Eight nodes: FC", picks="2=B 3=R 6=B")
    hand = user.sees("By hand")
    user.presses(hand, hand.go_on)
    session.select(4)
    user.clicks(hand.values, "C")
    assert session.sentence.startswith("7 is wiped out")
    user.presses(hand, hand.go_on)
    assert (hand.variable.currentText(), texts(hand.values.texts)) == ("6", ["R", "C"])


def test_typed_picks_are_checked_and_stay_with_their_puzzle(qtbot, window, user):
    session = user.open("Eight nodes: MAC")
    panel = window.docks.panel("Algorithm")
    field = panel.options["picks"]
    qtbot.keyClicks(field.control, " 4=")
    qtbot.keyClick(field.control, Qt.Key.Key_Return)
    assert field.explanation.text().startswith("Not used: picks are written like")
    assert session.settings.option("picks") == "2=B 3=R"
    qtbot.keyClicks(field.control, "R")
    qtbot.keyClick(field.control, Qt.Key.Key_Return)
    assert session.settings.option("picks") == "2=B 3=R 4=R"
    other = user.open("Four variables")
    panel.algorithm.control.setCurrentIndex(panel.algorithm.control.findData("by-hand"))
    assert (other.settings.option("inference"), steering.picks_made(other)) == ("mac", [])


def test_elimination_in_the_users_order(window, user, press, until):
    session = user.open("Variable elimination", picks="")
    tables, canvas = user.sees("Elimination"), user.sees("Constraint graph").canvas
    until(lambda: canvas.drawing)
    user.presses(tables, tables.eliminate)
    assert len(texts(tables.joined)) == 6
    assert texts(tables.projected) == ["2 2", "2 3", "2 4", "3 2", "3 3"]
    assert (canvas.drawing.links.gone.variables, canvas.drawing.links.hubs) == ({0}, {})
    press(window.transport.back)
    assert (texts(tables.projected), len(canvas.drawing.links.hubs)) == ([], 2)
    session.select(2)
    user.presses(tables, tables.eliminate)
    assert (session.settings.option("picks"), texts(tables.projected)) == ("C E", ["2", "3"])


def test_analysis_of_the_triangle(qtbot, user, until):
    session = user.open("Two-colour triangle")
    page = user.sees("Analysis").consistency
    until(lambda: "not 3-consistent" in page.verdict.text())
    assert "but no value of X goes with them" in page.verdict.text()
    user.presses(page, page.enforce)
    assert session.answer.status is Status.NO_SOLUTION
    qtbot.keyClick(page.k, Qt.Key.Key_Down)
    until(lambda: page.verdict.text() == "The model is strongly 2-consistent.")


def test_analysis_follows_the_tab_in_front(user, until):
    user.open("Components and trees")
    analysis = user.sees("Analysis")
    until(lambda: "2 components. The tree-width is at most 1" in analysis.structure.verdict.text())
    assert texts(analysis.structure.parts) == ["6 yes A, B, C, D, E and F", "2 yes P and Q"]
    user.open("Binarisation")
    analysis.show_binary.trigger()
    until(lambda: analysis.binary.verdict.text() == "1 auxiliary variable, 3 binary constraints.")
    assert texts(analysis.binary.auxiliaries)[0].endswith("(B,B,R) (B,R,B) (R,B,B) (C,C,C)")
    assert len(analysis.binary.graph.drawing.layout.lines) == 3
