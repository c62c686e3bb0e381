from app.history.moment import Role
from puzzles.queens import Queens
from puzzles.sudoku import Sudoku
from tests.solver.local.replay import local


def test_h_and_the_temperature_are_plotted_and_other_docks_step_aside(window, open_puzzle, press):
    session = open_puzzle(Queens(), local("annealing", temperature=4.0, cooling=0.5)).session
    docks, panel = window.docks, window.docks.panel("Local search")
    hidden = {each.title for each, dock in docks.docks.items() if dock.isHidden()}
    assert {"Search tree", "Domains", "Backjumps"} <= hidden
    press(window.transport.step, 4)
    history = session.playback.history
    assert panel.curves.h.points == [(step, history.event(step).h) for step in range(1, 5)]
    assert panel.curves.temperature.points == [(2, 4), (3, 2), (4, 1)]
    press(window.transport.back)
    assert panel.readout.text().endswith("T = 2")


def test_conflicts_are_marked_and_listed_on_a_sudoku(window, open_puzzle, press):
    session = open_puzzle(Sudoku(box_height=2, box_width=2), local("gsat", start="given")).session
    panel = window.docks.panel("Local search")
    panel.pages.setCurrentIndex(1)
    press(window.transport.step)
    assert {session.search.role(cell) for cell in range(16)} == {Role.CONFLICT}
    assert len(panel.conflicts.rows) == 12
    assert ("row 2", "r2c1 = 1, r2c2 = 1, r2c3 = 1, r2c4 = 1", 4) in panel.conflicts.rows


def test_the_individuals_are_listed_and_giving_up_shows_the_best(window, open_puzzle, press, until):
    editor = open_puzzle(Queens(size=3), local("genetic", population=4, max_steps=3))
    session, panel = editor.session, window.docks.panel("Local search")
    panel.pages.setCurrentIndex(2)
    press(window.transport.step, 2)
    assert panel.population.rowCount() == 4
    assert "×" in panel.population.text(0, 2)
    assert "|" in panel.population.text(0, 3)
    press(window.transport.run)
    until(lambda: session.answer)
    assert session.sentence.startswith("Gave up: the limit of 3 steps was reached; its best")
    assert tuple(map(editor.board.scene().column, range(3))) == session.answer.closest


def test_progress_shows_the_start_being_built_and_stop_ends_it(window, open_puzzle, press, until):
    session = open_puzzle(Queens(size=6000), local("min-conflicts")).session
    progress = window.docks.panel("Progress")
    press(window.transport.step, 3)
    assert (progress.start.isVisible(), progress.start.value()) == (True, 240)
    press(window.transport.stop)
    assert (session.playback.stopped, session.answer) == (True, None)
