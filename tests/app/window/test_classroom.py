"""What a lecturer does with the worked examples, in the real window."""

import subprocess

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from app.running.playback import FULL_SPEED
from app.window.step_export import STEPS, THIS_STEP, RangeDialog
from tests.app.export.test_paper import pdf_pages, svg_texts
from tests.app.history.examples import EXAMPLES
from tests.app.window.test_watching import bring_forward

WITH_A_MOMENT = [title for title, each in EXAMPLES.items() if each.pause]


@pytest.fixture
def example(window, until):
    def example(title):
        count = len(window.tabs.editors())
        window.files.open_example(EXAMPLES[title])
        until(lambda: len(window.tabs.editors()) > count and window.tabs.editor.session.moment)
        window.tabs.editor.session.set_speed(FULL_SPEED)
        return window.tabs.editor.session

    return example


@pytest.mark.parametrize("title", WITH_A_MOMENT)
def test_a_run_pauses_at_the_moment_of_the_lesson(window, example, press, title):
    session, banner = example(title), window.lesson
    assert (banner.summary.isVisible(), banner.summary.text()) == (True, EXAMPLES[title].summary)
    press(window.transport.run)
    assert session.search.event.__struct_config__.tag == EXAMPLES[title].pause.event
    assert (banner.note.isVisible(), banner.note.text()) == (True, EXAMPLES[title].pause.note)


def test_a_lesson_is_not_claimed_for_another_algorithm(window, example, press):
    session = example("First of 8 queens")
    session.choose("backtracking", backjump="gaschnig")
    press(window.transport.run)
    assert session.answer is not None
    assert window.lesson.summary.text().startswith("As the example opened: ")
    press(window.lesson.show_me)
    assert session.sentence.startswith("Q6 has no value left to try, so jump back over 1 level")
    press(window.transport.run)
    assert session.stats.nodes == 765


def test_next_backjump_stops_at_a_lesson_that_is_a_step_back(window, example, press):
    session = example("Induced ancestor")
    press(window.transport.jump, times=3)
    assert session.sentence.startswith("V4 has no value left to try, so step back to V3")


def test_compare_takes_the_keyboard_from_the_puzzle_that_it_hides(window, example, until):
    example("8 queens")
    compare = window.docks.panel("Compare")
    compare.solve_actions()[0].trigger()
    until(compare.start.hasFocus)
    assert not window.tabs.editor.board.hasFocus()


def test_domains_strikes_out_the_values_of_a_dead_end(window, example, press):
    example("First of 8 queens")
    press(window.transport.jump, times=2)
    domains = window.docks.panel("Domains")
    assert domains.question.text() == "Why has Q8 no value left?"
    assert [domains.values.text(7, column) for column in (1, 2)] == ["", "all failed"]
    assert [domains.causes.text(row, 0) for row in range(domains.causes.rowCount())] == [
        *"12345678"
    ]


@pytest.mark.parametrize("size", [(1280, 720), (1920, 1080)])
def test_no_cell_of_australias_table_is_cut_off(qtbot, window, example, press, size):
    window.resize(*size)
    example("Australia: FC")
    press(window.transport.run)
    qtbot.wait(20)
    page = window.docks.panel("Domains").textbook
    assert page.isVisible()
    metrics, view = page.view.fontMetrics(), page.view
    for column in range(7):
        room = view.visualRect(page.model.index(0, column)).adjusted(3, 0, -4, 0)
        text = page.model.text(0, column)
        assert (text, page.note.text()) in [
            ("red green blue", ""),
            ("RGB", "R red, G green, B blue"),
        ]
        needed = metrics.boundingRect(room, Qt.TextFlag.TextWordWrap, text)
        assert (needed.width() <= room.width(), needed.height() <= room.height()) == (True, True)


@pytest.mark.parametrize(
    ("title", "ending"),
    [
        ("X, Y and Z: arcs", "Finished. The queue is empty, so every arc is consistent;"),
        ("Two-colour triangle", "No solution. No combination is left for Y and Z"),
    ],
)
def test_a_run_ends_with_its_own_argument(window, example, press, until, title, ending):
    session = example(title)
    while session.answer is None:
        press(window.transport.step)
    assert window.timeline.sentence.text().startswith(ending)


def test_progress_names_the_search_that_it_counts(window, example, press):
    example("Four variables")
    progress = window.docks.panel("Progress")
    press(window.transport.solve)
    assert progress.whose.text() == "Auto, which Solve and Check use"
    press(window.transport.jump)
    assert progress.whose.text() == "Backtracking + CBJ"
    # x1 and x3 are in one constraint each, x2 in none, and each value of x4 is put to two.
    assert progress.figures["Checks"].text() == "6"


def test_steps_are_searched_clicked_and_copied(qtbot, window, example, press, until):
    session = example("Four variables")
    press(window.transport.run, times=2)
    steps = bring_forward(window, "Steps")
    assert steps.steps.text(0, 1) == "Try x1 = 1, one of its 2 values."
    steps.search.setText("JUMP BACK")
    until(lambda: steps.status.text() == "1 step")
    where = steps.table.visualRect(steps.steps.index(0, 1)).center()
    qtbot.mouseClick(steps.table.viewport(), Qt.MouseButton.LeftButton, pos=where)
    assert session.search.step == 8
    QGuiApplication.clipboard().clear()
    steps.export.copy_as["Markdown"].trigger()
    until(QGuiApplication.clipboard().text)
    assert QGuiApplication.clipboard().text().splitlines()[2:] == [f"| 8 | {session.sentence} |"]


def test_the_pseudocode_follows_the_search(window, example, press):
    example("Australia: FC")
    panel = bring_forward(window, "Pseudocode")
    press(window.transport.run)
    marks = [each.cursor.selectedText() for each in panel.text.extraSelections()]
    assert marks == ["if a domain is now empty:"]


@pytest.mark.parametrize(
    "title",
    [
        "Sudoku 4×4",
        "Small crossword",
        "Australia: FC",
        "BASE + BALL = GAMES",
        "Min-conflicts",
        "Four variables",
    ],
)
def test_a_step_of_every_kind_is_exported(window, example, press, script, tmp_path, title):
    session = example(title)
    press(window.transport.step, times=8)
    sentence = session.sentence
    script.answers, script.paths = [THIS_STEP], [tmp_path / "step.svg"]
    window.menus.export.trigger()
    texts = " ".join(each.strip() for each in svg_texts(tmp_path / "step.svg") if each)
    assert sentence.replace(" ", "") in texts.replace(" ", "")
    assert "Step 8" in texts


def test_a_range_of_steps_is_a_page_each(window, example, press, script, tmp_path, monkeypatch):
    def choose(dialog):
        dialog.first.setValue(40)
        return True

    example("First of 8 queens")
    press(window.transport.jump)
    monkeypatch.setattr(RangeDialog, "exec", choose)
    script.answers, script.paths = [STEPS], [tmp_path / "steps.pdf"]
    window.menus.export.trigger()
    assert pdf_pages(tmp_path / "steps.pdf") == 3
    pages = subprocess.check_output(["pdftotext", tmp_path / "steps.pdf", "-"], text=True).split(
        "\f"
    )
    assert [f"Step {step}," in page for step, page in zip((40, 41, 42), pages, strict=False)] == [
        True
    ] * 3
