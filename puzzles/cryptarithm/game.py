"""Playing a cryptarithm. The player fills in letters; hints reason with the carries too."""

from collections.abc import Mapping

from puzzles.cryptarithm.hint_model import board_of
from puzzles.cryptarithm.puzzle import Cryptarithm
from puzzles.play.game import Board
from puzzles.play.quoting import QuotingGame
from solver import Monitor, Unary
from solver.deduction.steps import Rule, Step
from solver.domains import members


class CryptarithmGame(QuotingGame[Cryptarithm]):
    def board(self, puzzle: Cryptarithm, monitor: Monitor) -> Board:
        return board_of(puzzle, monitor)

    def enter(
        self, puzzle: Cryptarithm, board: Board, moves: Mapping[int, int | None]
    ) -> Cryptarithm:
        for variable, digit in moves.items():
            puzzle = puzzle.with_digit(board.name(variable), digit, given=False)
        return puzzle

    def with_marks(
        self, puzzle: Cryptarithm, board: Board, marks: Mapping[int, int]
    ) -> Cryptarithm:
        return puzzle.with_marks({board.name(each): members(marks[each]) for each in marks})

    def is_started(self, puzzle: Cryptarithm) -> bool:
        return bool(puzzle.entries or puzzle.marks)

    def nudge(self, board: Board, step: Step) -> str:
        if step.rule is Rule.ONLY_PLACE:
            return f"Which letter can still be {board.label(step.variable, step.value)}?"
        return f"Which digits can {board.name(step.variable)} still be?"

    def must_be(self, board: Board, variable: int, value: int) -> str:
        sentence = super().must_be(board, variable, value)
        return sentence.capitalize() if variable in board.unseen else sentence

    def only_place(self, board: Board, step: Step) -> str:
        digit = board.label(step.variable, step.value)
        return f"the letters left need every digit open to them, and no other can be {digit}"

    def blame(self, board: Board, constraint: int) -> str:
        blamed = board.model.constraints[constraint]
        if isinstance(blamed, Unary):
            return f"{blamed.variables[0].name} starts a word, so it is not 0"
        return blamed.label


GAME = CryptarithmGame()
