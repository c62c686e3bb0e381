"""A table as a LaTeX document that needs only the base packages, under any of the engines."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

# Widths are in characters. A landscape page holds about this many.
_PAGE = 130
_GAP = 3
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
    lengths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    widest = max(30, _PAGE - sum(min(each, 30) + _GAP for each in lengths) + 30)
    widths = [min(each, widest if each == max(lengths) else 30) for each in lengths]
    body = "\n".join(_table(rows, block, widths, lengths) for block in _blocks(widths))
    return f"{_preamble(body)}\\begin{{document}}\n\\small\n{body}\\end{{document}}\n"


def _shortened(cell: str) -> str:
    """A cell cannot be broken over pages."""
    text = "".join(each for each in " ".join(cell.split()) if each.isprintable()) or "∅"
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL].rpartition(' ')[0]} …"


def _blocks(widths: Sequence[int]) -> list[list[int]]:
    blocks = [[0]]
    for column in range(1, len(widths)):
        if sum(widths[each] + _GAP for each in (*blocks[-1], column)) > _PAGE and blocks[-1] != [0]:
            blocks.append([0])
        blocks[-1].append(column)
    return blocks


def _table(
    rows: Sequence[Sequence[str]], block: list[int], widths: list[int], lengths: list[int]
) -> str:
    wrapped = r">{{\raggedright\arraybackslash}}p{{{:.1f}em}}"
    columns = ["l" if widths[at] == lengths[at] else wrapped.format(widths[at] / 2) for at in block]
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
        f"\\ifPDFTeX\n  \\usepackage[T1]{{fontenc}}\n{stand_ins}\\fi\n"
    )
