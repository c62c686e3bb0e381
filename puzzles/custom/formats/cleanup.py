"""Undoes what a spreadsheet or a title adds to the text of a custom CSP."""

import re

from puzzles.custom.program import read_program

_DECLARATION = re.compile(r"(?i)\bin +-?\d|\d *\.\.")


def cleaned_up(text: str, warnings: list[str]) -> str:
    """The text as it is, unless it has mistakes and cleaning up mends them all."""
    lines = [_unquoted(line) for line in text.split("\n")]
    first = next((at for at, line in enumerate(lines) if line.strip()), 0)
    title = lines[first].strip()
    titled = re.fullmatch(r"\w[\w\s:,.'’?&–—-]*", title) and not _DECLARATION.search(title)
    if titled:
        lines[first] = f"# {title}"
    clean = "\n".join(lines)
    if clean == text or not read_program(text).faults:
        return text
    program = read_program(clean)
    if program.faults or not program.domains:
        return text
    if titled:
        # A statement with a slip in it is no title.
        if not program.domains.keys().isdisjoint(re.findall(r"\w+", title)):
            return text
        warnings.append(f"The first line, {title[:40]!r}, was taken as a comment.")
    return clean


def _unquoted(line: str) -> str:
    cell = line.strip().rstrip(",;\t")
    if len(cell) > 1 and cell[0] == cell[-1] == '"':
        return cell[1:-1]
    # One comma at the end may continue a list on the next line.
    return line if cell.count("(") + cell.count("{") and line.endswith(",") else line.rstrip(",")
