"""Printing and exporting, for every kind of puzzle."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from msgspec.structs import replace
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from app.editors.sudoku.editor import SudokuEditor
from app.export import paper
from puzzles import load
from puzzles.sudoku import Cage, Sudoku
from tests.app.window.test_watching import PUZZLE, bring_forward

SAMPLES = sorted((Path(__file__).parents[2] / "puzzles" / "samples").glob("*.backjump"))


def svg_texts(path):
    return [text.text for text in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def pdf_pages(path):
    return len(re.findall(rb"/Type /Page\b", path.read_bytes()))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_every_kind_is_exported_blank_and_solved(
    window, open_puzzle, script, until, tmp_path, sample
):
    open_puzzle(replace(load(sample).puzzles[0], title="<b>&=1+1"))
    for name in ("Unsolved.png", "Solved.png", "Solved.svg", "Solved.pdf"):
        script.answers, script.paths = [Path(name).stem], [tmp_path / name]
        window.menus.export.trigger()
        until((tmp_path / name).exists)
    blank, solved = (QImage(str(tmp_path / f"{name}.png")) for name in ("Unsolved", "Solved"))
    assert blank.width() > 1000
    assert blank != solved
    assert svg_texts(tmp_path / "Solved.svg")[0] == "<b>&=1+1"
    assert pdf_pages(tmp_path / "Solved.pdf") == 1


def test_long_notes_flow_over_pages_and_none_is_lost(qapp, monkeypatch, tmp_path):
    clues = [f"Clue {number}" for number in range(400)]
    monkeypatch.setattr(SudokuEditor, "notes", staticmethod(lambda puzzle: [("Across", clues)]))
    for name in ("a.pdf", "a.svg"):
        paper.export_sheets(paper.Sheets(Sudoku(), "Title"), tmp_path / name)
    assert pdf_pages(tmp_path / "a.pdf") > 1
    assert svg_texts(tmp_path / "a.svg") == ["Title", "Across", *clues]


def test_printing_draws_on_the_printer_chosen(
    window, open_puzzle, script, until, monkeypatch, tmp_path
):
    def print_to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return True

    open_puzzle(PUZZLE)
    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    script.answers = ["Unsolved"]
    window.menus.print.trigger()
    until((tmp_path / "printed.pdf").exists)
    assert pdf_pages(tmp_path / "printed.pdf") == 1


@pytest.fixture
def print_clues(window, open_puzzle, script, until, monkeypatch):
    """Print 900 clues to a file, with the dialog set by a function. Returns the clues' numbers."""
    clues, drawn, done = [str(number) for number in range(900)], [], []
    monkeypatch.setattr(SudokuEditor, "notes", staticmethod(lambda puzzle: [("Across", clues)]))
    draw = paper.Sheets._draw

    def record(sheets, plan, texts, *rest):
        drawn.append([int(each.text) for each in texts if not each.bold])
        draw(sheets, plan, texts, *rest)

    monkeypatch.setattr(paper.Sheets, "_draw", record)
    open_puzzle(PUZZLE)

    def print_clues(path, choose=lambda printer: None):
        def answer(dialog):
            dialog.printer().setOutputFileName(str(path))
            choose(dialog.printer())
            done.append(True)
            return True

        monkeypatch.setattr(QPrintDialog, "exec", answer)
        drawn.clear()
        done.clear()
        script.answers = ["Unsolved"]
        window.menus.print.trigger()
        until(lambda: done)
        return list(drawn)

    return print_clues


def from_to(first, last):
    def choose(printer):
        printer.setPrintRange(QPrinter.PrintRange.PageRange)
        printer.setFromTo(first, last)

    return choose


def test_printing_keeps_to_the_range_order_and_copies_asked_for(print_clues, tmp_path):
    def twice_backwards(printer):
        printer.setPageOrder(QPrinter.PageOrder.LastPageFirst)
        printer.setCopyCount(2)

    path = tmp_path / "printed.pdf"
    pages = print_clues(path)
    assert [number for page in pages for number in page] == list(range(900))
    assert pdf_pages(path) == len(pages) > 3
    assert print_clues(path, from_to(2, 3)) == pages[1:3]
    assert pdf_pages(path) == 2
    assert print_clues(path, twice_backwards) == pages[::-1] * 2


def test_a_range_past_the_end_is_refused(print_clues, script, tmp_path):
    assert print_clues(tmp_path / "printed.pdf", from_to(40, 50)) == []
    assert script.asked[-1].endswith("so there is no page 40.")
    assert not (tmp_path / "printed.pdf").exists()


@pytest.mark.qt_log_ignore("QPainter::begin", extend=True)
def test_a_printer_that_cannot_start_is_reported(print_clues, script, tmp_path):
    assert print_clues(tmp_path / "absent" / "printed.pdf") == []
    assert script.asked[-1] == "Test could not be printed. The printer could not start."


def test_the_tree_and_the_graph_are_exported(window, open_puzzle, script, press, until, tmp_path):
    open_puzzle(PUZZLE)
    press(window.transport.jump)
    for title, expected in (("Search tree", "start"), ("Constraint graph", "r1c1")):
        panel = bring_forward(window, title)
        until(lambda panel=panel: panel.canvas.drawing)
        script.paths = [tmp_path / f"{title}.svg"]
        panel.export.trigger()
        assert expected in svg_texts(tmp_path / f"{title}.svg")


def test_a_players_entries_stay_off_the_page(window, open_puzzle, script, until, tmp_path):
    open_puzzle(PUZZLE.with_digit([0], 1, given=False))
    for name, digits in (("Unsolved", 81 - PUZZLE.givens.count(0)), ("Solved", 81)):
        script.answers, script.paths = [name], [tmp_path / f"{name}.svg"]
        window.menus.export.trigger()
        until((tmp_path / f"{name}.svg").exists)
        assert len(svg_texts(tmp_path / f"{name}.svg")) == 1 + digits


def test_a_heading_stays_above_its_first_paragraph(qapp, monkeypatch, tmp_path):
    notes = [("Rules", ["word " * 30]), ("Colours", ["red"])]
    monkeypatch.setattr(SudokuEditor, "notes", staticmethod(lambda puzzle: notes))
    paper.export_sheets(paper.Sheets(Sudoku(), "Title"), tmp_path / "a.svg")
    texts = ElementTree.parse(tmp_path / "a.svg").iter("{http://www.w3.org/2000/svg}text")
    left = {each.text.split()[0]: float(each.get("x")) for each in texts}
    assert left["Rules"] == left["word"] < left["Colours"] == left["red"]


def test_a_printed_variant_states_its_rules():
    assert SudokuEditor.notes(Sudoku()) == []
    variant = Sudoku(diagonals=("main",), windoku=True, cages=(Cage((0, 1), 3),))
    assert SudokuEditor.notes(variant)[0][1] == [
        "Each row, column, box, shaded window and marked diagonal holds every digit once.",
        "No digit repeats in a dashed cage, and its digits add up to any total in its corner.",
    ]
