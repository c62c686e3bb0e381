"""Tables as Markdown, CSV and LaTeX. Whatever a cell holds, it stays text. No Qt."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from app.export.latex import as_latex
from puzzles import PuzzleError
from puzzles.files.atomic import write_file

Rows = Sequence[Sequence[str]]
"""The first row has the headings. An empty cell is an empty set."""

_MARKUP = re.compile(r"[\\`*_\[\]|&~$]|<(?=[^\s=])")
_NUMBERS = re.compile(r"-?\d+( -?\d+)*")


def as_markdown(rows: Rows) -> str:
    def line(cells: Sequence[str]) -> str:
        plain = (_MARKUP.sub(r"\\\g<0>", " ".join(cell.split())) or "∅" for cell in cells)
        return f"| {' | '.join(plain)} |\n"

    return line(rows[0]) + "|" + "---|" * len(rows[0]) + "\n" + "".join(map(line, rows[1:]))


def as_csv(rows: Rows) -> str:
    text = io.StringIO()
    csv.writer(text).writerows([_no_formula(cell) for cell in row] for row in rows)
    return text.getvalue()


def _no_formula(cell: str) -> str:
    """A spreadsheet would work out "-3 -2" as −5, and run "=name" as a formula."""
    if not cell.lstrip().startswith(("=", "+", "-", "@")):
        return cell
    if _NUMBERS.fullmatch(cell):
        return f" {cell}" if " " in cell else cell
    return f"'{cell}"


class TableFormat(NamedTuple):
    suffix: str
    write: Callable[[Rows], str]


TABLE_FORMATS = {
    "Markdown": TableFormat(".md", as_markdown),
    "CSV": TableFormat(".csv", as_csv),
    "LaTeX": TableFormat(".tex", as_latex),
}


def format_of(path: Path) -> TableFormat:
    """By the file's ending. Raises `PuzzleError`."""
    for each in TABLE_FORMATS.values():
        if path.suffix.lower() == each.suffix:
            return each
    raise PuzzleError(f"{path}: to save a table, end the name with .csv, .md or .tex")


def save_table(path: Path, rows: Rows) -> None:
    """Raises `PuzzleError`."""
    chosen = format_of(path)
    text = chosen.write(rows)
    # Excel takes a file for UTF-8 only if it begins with a byte-order mark.
    marked = chosen.write is as_csv and not text.isascii()
    write_file(path, text.encode("utf-8-sig" if marked else "utf-8"))
