"""Tables as other programs read them: a CSV reader, a Markdown parser and LaTeX itself."""

import csv
import html
import io
import re
import subprocess

import pytest
from markdown_it import MarkdownIt

from app.cli import main
from app.export.tables import as_csv, as_latex, as_markdown
from resources import resource

NAMES = [
    *("a|b", "*x*_y_", "<b>hi</b>", "[link](x)", "`code`", "R&D &amp;", "100% #1 $2", "a\\b"),
    *("\\input{secret}", "{x}^2~", "x--a,,b", "Côte d'Ivoire", "X ∈ {6, 7}", "⟨A, A ≠ B⟩ ↗"),
]
ROWS = [["Step", "Name"], *([name, name] for name in NAMES)]
AUSTRALIA = ["solve", str(resource("maps", "australia.backjump")), "--inference", "fc"]


def compiled(source, folder):
    """The text of the PDF."""
    (folder / "table.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "table.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, errors="replace", timeout=300)
    assert done.returncode == 0, done.stdout[-1500:]
    assert "Overfull \\hbox" not in done.stdout
    return subprocess.check_output(["pdftotext", "-layout", folder / "table.pdf", "-"], text=True)


def test_markdown_keeps_names_as_text():
    page = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(as_markdown(ROWS))
    cells = re.findall(r"<td>(.*?)</td>", page)
    assert not any("<" in cell for cell in cells)
    assert [html.unescape(cell) for cell in cells[::2]] == NAMES


def test_csv_keeps_names_as_text_and_holds_no_formula():
    assert list(csv.reader(io.StringIO(as_csv(ROWS)))) == ROWS
    risky = ["=1+1", "+A1", "@SUM(A1)", "-x", "-3 -2", "-3", ""]
    expected = ["'=1+1", "'+A1", "'@SUM(A1)", "'-x", " -3 -2", "-3", ""]
    assert next(csv.reader(io.StringIO(as_csv([risky])))) == expected


def test_latex_compiles_whatever_the_names(tmp_path):
    text = compiled(as_latex([*ROWS, ["[Ж] 中 Ωα 😀", "word " * 300], ["*", ""]]), tmp_path)
    for name in ("a|b", "<b>hi</b>", "100% #1 $2", "\\input{secret}", "[U+4E2D]"):
        assert name in text


def test_a_wide_table_is_cut_to_fit_the_page(tmp_path):
    rows = [["Step", *(f"r{n}c1" for n in range(60))], ["At first", *["1 2 3 4 5 6 7 8 9"] * 60]]
    text = compiled(as_latex(rows), tmp_path)
    assert re.findall(r"r\d+c1", text) == rows[0][1:]


def test_the_command_line_writes_the_textbooks_table(tmp_path):
    for ending in ("csv", "md", "tex"):
        table = ["--table", str(tmp_path / f"a.{ending}")]
        assert main([*AUSTRALIA, "--picks", "WA=red Q=green V=blue", *table]) == 3
    rows = list(csv.reader(io.StringIO((tmp_path / "a.csv").read_text())))
    assert rows[0] == ["Step", "WA", "NT", "SA", "Q", "NSW", "V", "T"]
    assert rows[-1] == ["V = blue", "red", "blue", "", "green", "red", "blue", "red green blue"]
    assert "| V = blue | red | blue | ∅ | green | red | blue |" in (tmp_path / "a.md").read_text()
    compiled((tmp_path / "a.tex").read_text(), tmp_path)
    boxes = subprocess.check_output(["pdftotext", "-bbox", tmp_path / "table.pdf", "-"], text=True)
    words = re.findall(r'xMin="(\d+)\S* yMin="(\d+).*>(.*)</word>', boxes)
    headings = [(x, word) for x, y, word in words if y == words[0][1]]
    assert [word for _, word in headings] == rows[0]
    first_row = next(y for _, y, word in words if word == "At")
    assert [x for x, y, word in words if (y, word) == (first_row, "red")] == [
        x for x, _ in headings[1:]
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["queens 4", "--table", "a.txt"], "end the name with .csv, .md or .tex"),
        (["queens 4", "--table", "a.md", "--algorithm", "tabu"], "tabu does not narrow"),
        (["queens 4\nqueens 5", "--table", "a.md"], "is for one puzzle, and there are 2"),
        (["queens 4", "--table", "a.md", "--trace", "a.md"], "need a file each"),
    ],
)
def test_a_table_that_cannot_be_made_is_refused_first(
    tmp_path, monkeypatch, capsys, words, message
):
    monkeypatch.chdir(tmp_path)
    assert main(["solve", "--text", *words]) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_table_says_when_it_is_cut_short(tmp_path, capsys):
    words = ["--text", "queens 8", "--algorithm", "backtracking", "--limit", "all"]
    assert main(["solve", *words, "--table", str(tmp_path / "a.csv")]) == 0
    assert "has only the first 10,000 steps" in capsys.readouterr().err
    assert len((tmp_path / "a.csv").read_text().splitlines()) == 10_002
