"""A table as a LaTeX document that needs only the base packages, under any of the engines."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

# Widths are in ems.
_PAGE = 76
_GAP = 1.4
_USUAL_MOST = 16
_LONGEST_CELL = 600

_TEXT = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "…": r"\dots{}",
    **{each: rf"\{each}" for each in "#$%&_{}"},
    # After the \\ that ends a row, these would be read as its options.
    **{each: f"{{{each}}}" for each in "[]*"},
}
_SYMBOLS = r"""
    ∅ \emptyset  ∈ \in  ∉ \notin  ≠ \neq  ≤ \leq  ≥ \geq  − -  × \times  ÷ \div  · \cdot  ∞ \infty
    ⟨ \langle  ⟩ \rangle  → \rightarrow  ← \leftarrow  ↓ \downarrow  ↑ \uparrow  ↗ \nearrow
    ↘ \searrow  ∧ \wedge  ∨ \vee  ¬ \neg
"""
# Greek capitals that look like Latin ones have no command of their own.
_LOOK_ALIKES = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo", strict=True))


def _greek() -> Iterator[tuple[str, str]]:
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ":
        name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        yield letter, f"\\{name.capitalize() if letter.isupper() else name}"
    yield from ((letter, rf"\mathrm{{{latin}}}") for letter, latin in _LOOK_ALIKES.items())


_MATHS = {**dict(re.findall(r"(\S) (\S+)", _SYMBOLS)), **dict(_greek())}
_ESCAPES = str.maketrans(_TEXT | {each: rf"\ensuremath{{{tex}}}" for each, tex in _MATHS.items()})


def as_latex(rows: Sequence[Sequence[str]]) -> str:
    """A table too wide for the page is cut into several, each with the first column again."""
    rows = [[_shortened(cell) for cell in row] for row in rows]
    needed = [max(map(_ems, column)) for column in zip(*rows, strict=True)]
    spare = max(0, _PAGE - sum(min(each, _USUAL_MOST) + _GAP for each in needed))
    widest = needed.index(max(needed))
    widths = [min(each, _USUAL_MOST + spare * (at == widest)) for at, each in enumerate(needed)]
    body = "\n".join(_table(rows, block, widths) for block in _blocks(widths))
    return f"{_preamble(body)}\\begin{{document}}\n\\small\n{body}\\end{{document}}\n"


def _shortened(cell: str) -> str:
    """A cell cannot be broken over pages."""
    text = "".join(each for each in " ".join(cell.split()) if each.isprintable()) or "∅"
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL].rpartition(' ')[0]} …"


def _ems(text: str) -> float:
    """A little over its width in Computer Modern."""

    def width(letter: str) -> float:
        if letter in " ,.:;'il":
            return 0.34
        if letter.isascii() and (letter.isdigit() or letter.islower()):
            return 0.85 if letter in "mw" else 0.54
        if letter.isascii():
            return 1.05 if letter in "MW" else 0.8
        return 1 if letter in _MATHS or letter < "ƀ" else 5

    return sum(map(width, text))


def _blocks(widths: Sequence[float]) -> list[list[int]]:
    blocks = [[0]]
    for column in range(1, len(widths)):
        if sum(widths[each] + _GAP for each in (*blocks[-1], column)) > _PAGE + 0.01 and blocks[
            -1
        ] != [0]:
            blocks.append([0])
        blocks[-1].append(column)
    return blocks


def _table(rows: Sequence[Sequence[str]], block: list[int], widths: list[float]) -> str:
    """Its widths are fixed, or longtable would need a second run to line up the headings."""
    columns = [rf">{{\raggedright\arraybackslash}}p{{{widths[at]:.1f}em}}" for at in block]
    lines = [" & ".join(_escaped(row[at]) for at in block) + r" \\" for row in rows]
    opening = rf"\begin{{longtable}}[l]{{{'|'.join(columns)}}}"
    return "\n".join([opening, lines[0] + r" \hline\endhead", *lines[1:], "\\end{longtable}\n"])


def _escaped(text: str) -> str:
    """Braces also keep pairs such as -- from becoming one sign."""
    return re.sub(r"([-,'])(?=\1)", r"\1{}", text.translate(_ESCAPES))


def _preamble(body: str) -> str:
    """pdfLaTeX stops at a letter that it has no font for, so each such gets its code instead."""
    stand_ins = "".join(
        rf"  \ifcsname u8:\detokenize{{{each}}}\endcsname\else"
        rf"\DeclareUnicodeCharacter{{{ord(each):04X}}}{{{{[U+{ord(each):04X}]}}}}\fi" + "\n"
        for each in sorted(set(body))
        if not each.isascii()
    )
    return (
        "\\documentclass{article}\n"
        "\\usepackage[landscape,margin=15mm]{geometry}\n"
        "\\usepackage{array,iftex,longtable}\n"
        "\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n"
        f"\\ifPDFTeX\n  \\usepackage[T1]{{fontenc}}\n{stand_ins}\\fi\n"
    )
