"""Adjacency matrices: a symmetric square of 0 and 1, with or without names along two sides."""

from collections.abc import Sequence

from puzzles.colouring.puzzle import Map, Region
from puzzles.files.source import spreadsheet_cells

MAX_ROWS = 2000


def as_map(lines: Sequence[str]) -> Map | None:
    """None unless the lines are such a matrix, under a title at most."""
    if not 3 <= len(lines) <= MAX_ROWS + 2 or len(_cells(lines[-1])) > len(lines) + 1:
        return None
    rows = [_cells(line) for line in lines]
    width = len(rows[-1])
    for named in (True, False):
        size = width - named
        above, body = rows[:-size], rows[-size:]
        if size < 3 or len(body) != size or len(above) - named not in (0, 1):
            continue
        if any(len(row) != width for row in body):
            continue
        names = [row[0] for row in body] if named else [str(n + 1) for n in range(size)]
        if named and (above[-1][-size:] != names or len(set(names) - {""}) < size):
            continue
        if (borders := _borders([row[named:] for row in body])) is not None:
            title = lines[0].strip(' \t,;"') if len(above) > named else ""
            return Map(title=title, regions=tuple(map(Region, names)), borders=borders)
    return None


def _cells(line: str) -> list[str]:
    return spreadsheet_cells(line) or line.split()


def _borders(rows: list[list[str]]) -> tuple[tuple[int, int], ...] | None:
    if any(cell not in ("", "0", "1") for row in rows for cell in row):
        return None
    ones = {(a, b) for a, row in enumerate(rows) for b, cell in enumerate(row) if cell == "1"}
    if not ones or any(a == b or (b, a) not in ones for a, b in ones):
        return None
    return tuple(sorted((a, b) for a, b in ones if a < b))
