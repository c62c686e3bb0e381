"""The parts of an `.xd` file, and what its reader and its writer both know of them."""

import re

from puzzles.files.source import Source

Lines = list[tuple[int, str]]

HEADERS = {
    **{name: name for name in ("title", "author", "editor", "copyright", "publisher", "date")},
    "description": "intro",
}
"""Its headers, and the `.ipuz` fields that mean the same."""

TAGS = {"/": "i", "*": "b", "_": "u", "-": "s", "~": "sub", "^": "sup"}
"""A clue's markup, as in {/this/}, and the HTML for it."""

HEADER = re.compile(r"([^\W\d][\w -]{0,40}):\s*(.*)")
CLUE = re.compile(r"([A-Za-z]?)([0-9]{1,4})(?:\.(.*)| +\^([^:]{1,40}):(.*))")

_SECTION = re.compile(r"## +(\w.*)")
_GRID_SECTION = re.compile(r"(?im)^[ \t]*## +grid[ \t]*$")
_OTHER_SECTION = re.compile(r"(?im)^[ \t]*## +(metadata|clues)[ \t]*$")
_ANSWERED = re.compile(r"(?m)^[ \t]*[AD][0-9]{1,4}\. .{0,500} ~")
_KNOWN = re.compile(r"(?im)^[ \t]*(title|author|editor|copyright|date|rebus|special):")
_MOST_LINES = 20_000
_MOST_CHARACTERS = 1_000_000


def is_xd(source: Source) -> bool:
    head = source.head()
    if head.startswith(("{", "[")):
        return False
    if (_GRID_SECTION.search(head) and _OTHER_SECTION.search(head)) or _ANSWERED.search(head):
        return True
    if not _KNOWN.match(head):
        return False
    # With no clues, it takes headers, two empty lines and a grid that has letters.
    rows = re.split(r"\n[ \t]*\n[ \t]*\n", head, maxsplit=1)[1:]
    grid = rows[0].strip().split("\n\n")[0].split() if rows else []
    cells = "".join(grid)
    return (
        len(grid) > 1
        and len(set(map(len, grid))) == 1
        and 2 * sum(map(str.isalpha, cells)) > len(cells)
    )


def split(source: Source) -> dict[str, Lines]:
    """The numbered lines of each section, by its name in lower case. Comments count as one."""
    lines: Lines = []
    comments: Lines = []
    every, in_comment = source.limited_lines(_MOST_LINES, _MOST_CHARACTERS), False
    last_end = max((number for number, line in enumerate(every, 1) if "-->" in line), default=0)
    for number, line in enumerate(every, 1):
        in_comment = in_comment or (line.lstrip().startswith("<!--") and number <= last_end)
        (comments if in_comment else lines).append((number, line.rstrip()))
        in_comment = in_comment and "-->" not in line
    sections = _by_heading(lines) if _GRID_SECTION.search(source.text) else _by_order(lines)
    return sections | ({"comments": sections.get("comments", []) + comments} if comments else {})


def _by_heading(lines: Lines) -> dict[str, Lines]:
    sections: dict[str, Lines] = {"metadata": []}
    current = sections["metadata"]
    for number, line in lines:
        if heading := _SECTION.fullmatch(line.strip()):
            current = sections.setdefault(heading[1].lower(), [])
        else:
            current.append((number, line))
    return sections


def _by_order(lines: Lines) -> dict[str, Lines]:
    """Two empty lines should end a section. People leave one or none, so the lines' forms count."""
    sections: dict[str, Lines] = {"metadata": [], "grid": [], "clues": [], "notes": []}
    last_clue = max((number for number, line in lines if _ANSWERED.match(line)), default=0)
    current, gap = "metadata", 0
    for number, line in lines:
        text = line.strip()
        if not text and current != "notes":
            gap += 1
            continue
        is_clue = CLUE.fullmatch(text) is not None and " " in text
        if current == "metadata":
            current = "metadata" if HEADER.fullmatch(text) or " " in text else "grid"
        elif current == "grid" and (is_clue or gap > 1 or (gap and " " in text)):
            current = "clues" if is_clue or number < last_clue else "notes"
        elif current == "clues" and number > last_clue and gap and not is_clue:
            current = "notes"
        sections[current].append((number, line))
        gap = 0
    return sections
