"""Custom CSPs as a kind of puzzle. The language is loaded only when there is one to read."""

import re
from typing import TYPE_CHECKING

from puzzles.custom.puzzle import CustomCSP
from puzzles.kind import Kind, Writer
from puzzles.source import Source
from solver import Monitor

if TYPE_CHECKING:
    from puzzles.custom.encoding import CustomEncoding

Assignment = dict[str, int | str]

_DECLARATION = r"(?m)^[^#\n:]{0,2000}?\w[ \t]+(in[ \t]*|∈ ?)(\{|[-−]?\d+ *\.\.)"
_HINT = r"(?m)^[ \t]*(\w+( *, *\w+)* +in +[-\d\[(]|alldifferent *\(|(prefer|m..imi[sz]e) +\w)"
_STARTER = """\
# Variables are ordered as declared, and values as written.
A, B, C in 1..4

A < B
B < C
"""


class CustomKind(Kind[CustomCSP, Assignment]):
    name = "custom"
    title = "Custom CSP"
    puzzle_type = CustomCSP
    suffixes = (".csp",)
    writers = (
        Writer[CustomCSP](
            "Custom CSP",
            (".csp",),
            lambda puzzles: puzzles[0].text.encode(),
            lambda puzzle: ["the title"] if puzzle.title else [],
            keeps_what_was_read=True,
        ),
    )

    def blank(self) -> CustomCSP:
        return CustomCSP(text=_STARTER)

    def detect(self, source: Source) -> float:
        if source.suffix == ".csp":
            return 0.99
        head = source.head()
        if head.startswith(("{", "[", "<")) or not ("i" in head or "∈" in head or "prefer" in head):
            return 0
        return 0.95 if re.search(_DECLARATION, head) else 0.4 if re.search(_HINT, head) else 0

    def read(self, source: Source) -> list[CustomCSP]:
        """A `.csp` file opens even with mistakes in it, so that the editor can point them out."""
        from puzzles.custom.program import sound_program

        puzzle = CustomCSP(text=source.text)
        if source.suffix != ".csp":
            sound_program(puzzle.text)
        return [puzzle]

    def encode(self, puzzle: CustomCSP, monitor: Monitor) -> "CustomEncoding":
        from puzzles.custom.encoding import CustomEncoding
        from puzzles.custom.program import sound_program

        return CustomEncoding(sound_program(puzzle.text), monitor)

    def is_solution(self, puzzle: CustomCSP, solution: Assignment) -> bool:
        from puzzles.custom import program, rules

        return rules.is_solution(program.sound_program(puzzle.text), solution)

    def solution_text(self, puzzle: CustomCSP, solution: Assignment) -> str:
        return "\n".join(f"{name} = {value}" for name, value in solution.items())


KIND = CustomKind()
