"""The crossword as a kind of puzzle."""

import re
from collections.abc import Mapping

from puzzles.crossword import fills, player_view
from puzzles.crossword.formats import (
    across_lite,
    detection,
    ipuz_writing,
    jpz,
    text_grid,
    xd_writing,
)
from puzzles.crossword.puzzle import BLOCK, Crossword, Fill
from puzzles.crossword.word_list import WordList
from puzzles.errors import PuzzleError
from puzzles.files.source import Source
from puzzles.kind import ENTRIES_COUNTED, Answer, Encoding, Flag, Kind, Writer, is_yes
from solver import Monitor


class CrosswordKind(Kind[Crossword, Fill]):
    name = "crossword"
    title = "Crossword"
    puzzle_type = Crossword
    suffixes = (".puz", ".ipuz", ".jpz", ".xd", ".txt")
    writers = (
        Writer(
            "Across Lite",
            (".puz",),
            across_lite.write,
            across_lite.losses,
            keeps_what_was_read=True,
        ),
        Writer(
            "ipuz", (".ipuz",), ipuz_writing.write, ipuz_writing.losses, keeps_what_was_read=True
        ),
        Writer("Crossword Compiler", (".jpz",), jpz.write, jpz.losses, keeps_what_was_read=True),
        Writer("xd", (".xd",), xd_writing.write, xd_writing.losses, keeps_what_was_read=True),
        Writer("Text grid", (".txt",), text_grid.write, text_grid.losses),
    )
    flags = (
        Flag(("words",), "FILE", "the word list: a word a line, or WORD;SCORE (default: English)"),
        Flag(("encoding",), "primal|dual", "a variable for each slot, or for each cell"),
        Flag(("min-score",), "N", "leave out the words that score less"),
        Flag(("repeated-words",), "yes|no", "whether a word may appear twice (default: no)"),
    )

    def blank(self) -> Crossword:
        return Crossword(width=15, cells=("",) * 225)

    def detect(self, source: Source) -> float:
        return detection.confidence(source)

    def read(self, source: Source) -> list[Crossword]:
        return [detection.read(source)]

    def configure(self, puzzle: Crossword, flags: Mapping[str, str]) -> Crossword:
        if "words" in flags:
            puzzle = puzzle.replace(
                word_list=WordList.load(flags["words"]), english=False, words=()
            )
        if (score := flags.get("min-score")) is not None:
            if not re.fullmatch("-?[0-9]{1,6}", score):
                raise PuzzleError(f"--min-score must be a whole number, not {score!r}")
            puzzle = puzzle.replace(min_score=int(score))
        if (repeats := flags.get("repeated-words")) is not None:
            puzzle = puzzle.replace(allow_repeats=is_yes("repeated-words", repeats))
        return puzzle.replace(encoding=flags.get("encoding", puzzle.encoding))

    def flag_warnings(self, puzzle: Crossword, flags: Mapping[str, str]) -> list[str]:
        note = puzzle.word_list.note if "words" in flags and puzzle.word_list else ""
        return [f"{flags['words']}: {note}"] if note else []

    def encode(self, puzzle: Crossword, monitor: Monitor) -> Encoding[Fill]:
        # Every kind is imported at start-up, and most runs fill no crossword.
        from puzzles.crossword.dual import DualEncoding
        from puzzles.crossword.guidance import stay_near
        from puzzles.crossword.primal import PrimalEncoding

        encoder = PrimalEncoding if puzzle.encoding == "primal" else DualEncoding
        encoding = encoder(player_view.to_solve(puzzle), monitor)
        if puzzle.filled:
            stay_near(encoding, puzzle.cells)
        if fault := player_view.fault_in_entries(puzzle, encoding.open_slots):
            encoding.model.refutation = fault
        return encoding

    def is_solution(self, puzzle: Crossword, solution: Fill) -> bool:
        from puzzles.crossword import rules

        return rules.is_solution(player_view.to_solve(puzzle), solution)

    def solution_text(self, puzzle: Crossword, solution: Fill) -> str:
        return "\n".join(self.solution_json(puzzle, solution))

    def solution_json(self, puzzle: Crossword, solution: Fill) -> list[str]:
        """A rebus is written in brackets."""
        cells = [f"[{text}]" if len(text) > 1 else text or "." for text in solution]
        return ["".join(cells[at : at + puzzle.width]) for at in range(0, len(cells), puzzle.width)]

    def remark(self, puzzle: Crossword, answer: Answer[Fill]) -> str:
        remarks = []
        if puzzle.selection:
            remarks.append("Only the selection was filled.")
        elif answer.solutions and _is_full(puzzle):
            remarks.append("The grid was already full.")
        if player_view.entries(puzzle):
            remarks.append(ENTRIES_COUNTED)
        if player_view.lacks_answers(puzzle):
            remarks.append("No answers are stored, and a fill takes no notice of the clues.")
        return " ".join(remarks)


def _is_full(puzzle: Crossword) -> bool:
    grid = puzzle if player_view.has_answers(puzzle) else fills.reopened(puzzle)
    return "" not in grid.cells and set(grid.cells) != {BLOCK}


KIND = CrosswordKind()
