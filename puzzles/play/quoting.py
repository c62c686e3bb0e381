"""Wording for games whose constraints are written out, and so can be quoted."""

from collections.abc import Sequence

from puzzles.english import listed
from puzzles.kind import P
from puzzles.play.game import Board, Game
from solver.constraints.base import Constraint
from solver.deduction.steps import Step
from solver.domains import UNASSIGNED, full


class QuotingGame(Game[P]):
    """It names the fewest constraints that leave a variable with one value."""

    def rules_quoted(self, board: Board, step: Step, values: Sequence[int]) -> list[str]:
        return list(dict.fromkeys(rule.label for rule, _ in _fewest_bans(board, step, values)))

    def last_value(self, board: Board, step: Step, values: Sequence[int]) -> str:
        used = _fewest_bans(board, step, values)
        if not used:
            return "it has no other value"
        rules = self.rules_quoted(board, step, values)
        causes = dict.fromkeys(cause for _, each in used for cause in each)
        facts = [f"{board.name(each)} is {board.label(each, values[each])}" for each in causes]
        verdict = f"{listed(rules, most=4)} {'allow' if rules[1:] else 'allows'} nothing else"
        return f"{listed(facts, most=10)}, so {verdict}" if facts else verdict


def _fewest_bans(
    board: Board, step: Step, values: Sequence[int]
) -> list[tuple[Constraint, tuple[int, ...]]]:
    """Constraints, each with its causes, that between them rule out every other value."""
    variable = step.variable
    others = full(len(board.model.variables[variable].values)) ^ 1 << step.value
    bans = {
        (each, causes): banned
        for each in board.model.constraints
        if variable in each.scope
        for causes, banned in _bans(board, each, variable, values).items()
    }
    used = []
    while others and bans:
        used.append(best := max(bans, key=lambda key: (bans[key] & others).bit_count()))
        others &= ~bans.pop(best)
    return used


def _bans(
    board: Board, constraint: Constraint, variable: int, values: Sequence[int]
) -> dict[tuple[int, ...], int]:
    """The values that a constraint plainly denies the variable, by the variables that cause it."""
    domains = board.model.full_domains()
    placed = tuple(each for each in constraint.scope if values[each] != UNASSIGNED)
    if len(constraint.scope) == 1:
        found = {placed: constraint.filter(domains)}
    else:
        groups = [(each,) for each in placed] if constraint.pairwise else [placed] * bool(placed)
        found = {group: constraint.forward(group[0], values, domains) for group in groups}
    return {
        causes: domains[variable] ^ kept
        for causes, changes in found.items()
        for changed, kept in changes
        if changed == variable
    }
