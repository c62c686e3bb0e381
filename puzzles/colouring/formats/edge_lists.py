"""Graphs as people type them: `WA: NT SA`, or a pair to a line, as from a spreadsheet."""

import re
from collections.abc import Sequence
from unicodedata import normalize

from puzzles.colouring.formats.dimacs import warn_of_loops
from puzzles.colouring.puzzle import Map, Region, check_size
from puzzles.errors import PuzzleError
from puzzles.files.source import Source, spreadsheet_cells

MAX_LINES = 500_000
MAX_CHARACTERS = 10_000_000

Line = tuple[int, str]
Row = tuple[int, list[str]]
"""A line's number, and its names: a region, then some of its neighbours."""

_HEADING = re.compile(
    r"(source|target|from|to|src|dst|start|end|first|second|origin|destination|name|adjacent"
    r"|node|vertex|region|state|country|county|neighbou?r|border)s?"
    r"[ _]?(name|code|id)?[ _]?[12ab]?",
    re.IGNORECASE,
)
_LIST = re.compile(r'("[^"]*"|[^:,;\t"]+)[ \t]*:(.*)')
_WORD = re.compile(r'"((?:[^"]|"")*)"|(\S+)')
_DASH = re.compile(r" *(?:<?--?>|[→↔]) *| +(?:--?|–|—) +|--")
_NUMBER = re.compile(r"[-+]?\d*[.,]?\d+")
_WEIGHTED = re.compile(r"(?:(?:0|[1-9]\d*)\s+){2}\d{1,2}(\.\d+)?")
_HYPHENATED = re.compile(r"\w+-\w+")
_OTHER_PUZZLES = re.compile(r"[=<>{}|*]|\.\.")


def confidence(source: Source) -> float:
    from puzzles.colouring.formats import matrix

    lines = [line for _, line in _content(list(enumerate(source.head().split("\n")[:200])))]
    foreign = sum(bool(_OTHER_PUZZLES.search(re.sub("<?->", " ", line))) for line in lines)
    if not lines or foreign > len(lines) / 4:
        return 0
    # With fewer borders, no row need have two ones, and it could be a Sudoku.
    if (graph := matrix.as_map(lines)) and len(graph.borders) > len(graph.regions) / 2:
        return 0.9
    if sum(map(bool, map(_LIST.fullmatch, lines))) > len(lines) / 2:
        return 0.7
    widths = [len(_cells(line)) for line in lines]
    if any(_is_heading(_cells(line)) for line in lines[:3]):
        return 0.85
    if widths.count(2) >= len(lines) / 2 and max(widths[1:], default=2) <= 2:
        # Two words on a line could be anything, unless some of them come again.
        names = [name for line in lines for name in _cells(line)]
        if len(set(names)) < len(names):
            return 0.7
        prose = any(" " in name for name in names)
        return 0.25 if any(map(spreadsheet_cells, lines)) and not prose else 0
    if len(lines) > 2 and all(_WEIGHTED.fullmatch(line) for line in lines[1:]):
        return 0.32
    narrow = len(lines) > 1 and sum(width in (2, 3) for width in widths) > len(lines) * 0.75
    return 0.2 if narrow and all(map(spreadsheet_cells, lines[1:3])) else 0


def read(source: Source) -> Map:
    from puzzles.colouring.formats import matrix

    source.limited_lines(MAX_LINES, MAX_CHARACTERS)
    lines = _content(source.lines)
    if (graph := matrix.as_map([line for _, line in lines])) is not None:
        return graph
    for number, line in lines:
        if line.count('"') % 2:
            raise PuzzleError("a quotation mark is not closed on its line", number)
    in_lists = sum(bool(_LIST.fullmatch(line)) for _, line in lines) >= len(lines) / 2
    title, rows = _lists(lines) if in_lists else _pairs(lines, source.warnings)
    if not rows:
        raise PuzzleError("it names no region")
    if title:
        source.warn_of_title(title)
    elif rows[0][0] == lines[0][0] and _stands_apart(rows, in_lists):
        source.warnings.append(
            f"The first line, {lines[0][1][:40]!r}, was read as part of the map. "
            "If it is a title, put # before it."
        )
    # A list's own line gives a region its place, rather than its first mention.
    mentions = [names[0] for _, names in rows if in_lists]
    mentions += [name for _, names in rows for name in names]
    index = {name: place for place, name in enumerate(dict.fromkeys(mentions))}
    check_size(len(index))
    _warn_of_near_names(list(index), source.warnings)
    pairs = [(names[0], other) for _, names in rows for other in names[1:]]
    warn_of_loops(source, [first for first, second in pairs if first == second])
    borders = tuple([(index[a], index[b]) for a, b in pairs if a != b])
    return Map(title=title, regions=tuple(map(Region, index)), borders=borders)


def _stands_apart(rows: list[Row], in_lists: bool) -> bool:
    """Whether the first row shares no name with the rest, though they share names."""
    first, later = rows[0][1], [name for _, names in rows[1:] for name in names]
    if all(map(str.isdecimal, later)) and later and not all(map(str.isdecimal, first)):
        return True
    lone_region = in_lists and len(first) == 1
    return not lone_region and len(set(later)) < len(later) and set(first).isdisjoint(later)


def _content(lines: Sequence[Line]) -> list[Line]:
    kept = [
        (number, normalize("NFC", line.strip()))
        for number, line in lines
        if line.strip(' \t,;"') and not re.match(r"\s*(#|%|//|```|sep=.$)", line)
    ]
    # A hyphen is part of a name, unless it is all that divides any line.
    if len(kept) > 1 and all(_HYPHENATED.fullmatch(line) for _, line in kept[len(kept) > 2 :]):
        return [
            (n, line.replace("-", " - ") if _HYPHENATED.fullmatch(line) else line)
            for n, line in kept
        ]
    return kept


def _words(text: str) -> list[str]:
    words = (quoted.replace('""', '"').strip() or bare for quoted, bare in _WORD.findall(text))
    return [word for word in words if word]


def _cells(line: str, spaces_divide: bool = True) -> list[str]:
    cells = spreadsheet_cells(line)
    if cells is None:
        whole = [line] if '"' not in line and not spaces_divide else _words(line)
        cells = _DASH.split(line) if _DASH.search(line) else whole
    return [cell.strip() for cell in cells if cell.strip()]


def _is_heading(cells: Sequence[str]) -> bool:
    return len(cells) >= 2 and all(map(_HEADING.fullmatch, cells[:2]))


def _lists(lines: list[Line]) -> tuple[str, list[Row]]:
    """`WA: NT SA`. The textbooks' one-line form, with semicolons between the lists, works too."""
    title, entries = "", []
    for number, line in lines:
        several = line.count(":") > 1 and ";" in line and '"' not in line
        for part in filter(str.strip, line.split(";")) if several else [line]:
            if match := _LIST.fullmatch(part.strip()):
                head = match[1].strip()
                entries.append((number, head.strip('"').strip(), match[2].strip()))
            elif number == lines[0][0] and len(lines) > 1:
                title = part
            else:
                raise PuzzleError(f"{part[:40]!r} needs a colon, as in 'WA: NT SA'", number)
            if entries and not entries[-1][1]:
                raise PuzzleError("there is no name before the colon", number)
    heads = {head for _, head, _ in entries}
    commas = any(re.search("[,;]", rest) for _, _, rest in entries)
    rows = []
    for number, head, rest in entries:
        others = _cells(rest, not commas) if rest not in heads else [rest]
        # With commas elsewhere, "New York" is one name, but "NT SA" may still be two known ones.
        if len(others) == 1 and others[0] not in heads and set(_words(rest)) <= heads:
            others = _words(rest)
        rows.append((number, [head, *(others if commas else _rejoined(others, heads))]))
    return title, rows


def _rejoined(words: list[str], names: set[str]) -> list[str]:
    """Put back together the names with spaces in them that have lists of their own."""
    found, at = [], 0
    while at < len(words):
        ends = range(min(len(words), at + 8), at, -1)
        end = next((end for end in ends if " ".join(words[at:end]) in names), at + 1)
        found.append(" ".join(words[at:end]))
        at = end
    return found


def _pairs(lines: list[Line], warnings: list[str]) -> tuple[str, list[Row]]:
    # A comma in a title says nothing of the pairs below it.
    words = [word for _, line in lines[1:50] for word in line.split()]
    telling = lines[1:] if len(set(words)) < len(words) else lines
    delimited = any(spreadsheet_cells(line) or _DASH.search(line) for _, line in telling[-50:])
    rows = [(number, _cells(line, not delimited)) for number, line in lines]
    start = next((at for at, (_, cells) in enumerate(rows[:3]) if _is_heading(cells)), None)
    if start is not None:
        headings = rows[start][1]
        title = " ".join(" ".join(cells) for _, cells in rows[:start])
        if len(headings) > 2 and not all(map(_HEADING.fullmatch, headings)):
            warnings.append("Only the first two columns were read.")
            return title, [(number, _first_two(line)) for number, line in lines[start + 1 :]]
        return title, rows[start + 1 :]
    title = ""
    if len(rows) > 1 and _is_title(rows[0][1], rows[1:], delimited):
        title, rows = " ".join(rows[0][1]), rows[1:]
    if all(_is_weighted(cells) for _, cells in rows):
        warnings.append("The third column was taken for weights, and ignored.")
        return title, [(number, cells[:2]) for number, cells in rows]
    for number, cells in rows:
        if len(cells) > 2:
            cause = f"an edge has two ends, not {len(cells)}; for a list, write 'WA: NT SA'"
            raise PuzzleError(cause, number)
    return title, rows


def _is_weighted(cells: list[str]) -> bool:
    return len(cells) == 3 and _NUMBER.fullmatch(cells[2]) is not None


def _first_two(line: str) -> list[str]:
    """By position, since a region with no neighbour leaves its second cell empty."""
    return [cell for cell in (spreadsheet_cells(line) or _words(line))[:2] if cell] or [line]


def _is_title(cells: list[str], rest: Sequence[Row], delimited: bool) -> bool:
    """Several words that are no edge. One word is a region that has no neighbour."""
    if len(rest) > 1 and all(_is_weighted(row) for _, row in rest):
        return not _is_weighted(cells) and all(cells[0] not in row for _, row in rest)
    if delimited:
        return len(cells) == 1 and " " in cells[0] and all(cells[0] not in row for _, row in rest)
    return len(cells) > 2 and all(len(row) <= 2 for _, row in rest)


def _warn_of_near_names(names: Sequence[str], warnings: list[str]) -> None:
    first: dict[str, str] = {}
    for name in names:
        if (other := first.setdefault(normalize("NFKC", name).casefold().strip("."), name)) != name:
            warnings.append(f"{other} and {name} look alike, but were kept as two regions.")
            return


def as_lists(puzzle: Map) -> str:
    """The graph in the `WA: NT SA` form."""
    names = [
        each.name if re.fullmatch(r"\w+", each.name) else '"' + each.name.replace('"', '""') + '"'
        for each in puzzle.regions
    ]
    lists = (", ".join(names[other] for other in sorted(each)) for each in puzzle.neighbours())
    return "".join(f"{a}: {b}".rstrip() + "\n" for a, b in zip(names, lists, strict=True))
