"""DIMACS `.col` graphs: `p edge 3 2`, then a line such as `e 1 2` for each edge."""

import re
from collections.abc import Sequence

from puzzles.colouring.puzzle import Map, Region, check_size
from puzzles.english import listed
from puzzles.errors import PuzzleError
from puzzles.files.source import Source

HEADER = re.compile(r"^[ \t]*p[ \t,;]+(edges?|col)\b", re.IGNORECASE | re.MULTILINE)


def read(source: Source) -> Map:
    size = promised = None
    edges: list[tuple[int, int]] = []
    loops: list[str] = []
    for number, line in source.lines:
        mark, *words = line.lower().replace(",", " ").replace(";", " ").split() or ["c"]
        if mark == "p" and HEADER.match(line):
            if size is not None:
                raise PuzzleError("there is a second p line", number)
            size, promised = _two_numbers(words[1:], "p edge 5 7", number)
            check_size(size)
        elif mark == "e":
            if size is None:
                raise PuzzleError("an edge comes before the line that starts with 'p edge'", number)
            first, second = _two_numbers(words, "e 1 2", number)
            if not (1 <= first <= size and 1 <= second <= size):
                raise PuzzleError(f"the vertices are numbered from 1 to {size}", number)
            if first == second:
                loops.append(str(first))
            else:
                edges.append((first - 1, second - 1))
            if len(words) > 2:
                source.warnings.append("The weights of the edges were ignored.")
        elif mark in ("n", "d", "v", "x") and size is not None:
            source.warnings.append(f"The lines that start with {mark} were ignored.")
        elif size is not None and mark[0] not in "c#%":
            raise PuzzleError(f"{line[:40]!r} is neither an edge nor a comment", number)
    if size is None:
        raise PuzzleError("a DIMACS graph needs a line such as 'p edge 5 7'")
    warn_of_loops(source, loops)
    regions = tuple([Region(str(vertex)) for vertex in range(1, size + 1)])
    puzzle = Map(regions=regions, borders=tuple(edges))
    count = len(edges) + len(loops)
    # Files count each edge once or twice, and list it once or twice.
    if promised not in (count, 2 * count, len(puzzle.borders)):
        source.warnings.append(f"The p line promises {promised:,} edges, but there are {count:,}.")
    return puzzle


def warn_of_loops(source: Source, names: Sequence[str]) -> None:
    if names:
        where = listed(list(dict.fromkeys(names)))
        source.warnings.append(f"A self-loop was dropped at {where}: nothing borders itself.")


def _two_numbers(words: Sequence[str], example: str, line: int) -> tuple[int, int]:
    if len(words) < 2 or not all(word.isdecimal() and len(word) < 19 for word in words[:2]):
        raise PuzzleError(f"this line needs two whole numbers, as in '{example}'", line)
    return int(words[0]), int(words[1])


def write(puzzles: Sequence[Map]) -> bytes:
    (puzzle,) = puzzles
    comments = [puzzle.title] if puzzle.title.strip() else []
    if not is_numbered(puzzle):
        comments += [f"{number} is {each.name}" for number, each in enumerate(puzzle.regions, 1)]
    lines = [f"c {' '.join(comment.split())}" for comment in comments]
    lines.append(f"p edge {len(puzzle.regions)} {len(puzzle.borders)}")
    lines += [f"e {first + 1} {second + 1}" for first, second in puzzle.borders]
    return "".join(f"{line}\n" for line in lines).encode()


def is_numbered(puzzle: Map) -> bool:
    return all(each.name == str(number) for number, each in enumerate(puzzle.regions, 1))
