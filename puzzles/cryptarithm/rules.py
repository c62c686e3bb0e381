"""The rules of a cryptarithm, checked straight from its text."""

from collections.abc import Mapping

from puzzles.cryptarithm.formula import formula_of
from puzzles.cryptarithm.puzzle import Cryptarithm, symbols_of
from puzzles.expressions.evaluation import evaluate


def is_solution(puzzle: Cryptarithm, solution: Mapping[str, int]) -> bool:
    formula = formula_of(puzzle)
    if solution.keys() != set(formula.letters) or len(set(solution.values())) < len(solution):
        return False
    if any(not 0 <= digit < puzzle.base for digit in solution.values()):
        return False
    if any(solution.get(letter, digit) != digit for letter, digit in puzzle.digits.items()):
        return False
    numbers = {}
    for word in formula.tree.names():
        symbols, number = symbols_of(word), 0
        if len(symbols) > 1 and solution.get(symbols[0]) == 0 and not puzzle.leading_zeros:
            return False
        for symbol in symbols:
            number = number * puzzle.base + (
                int(symbol) if symbol.isdecimal() else solution[symbol]
            )
        numbers[word] = number
    return bool(evaluate(formula.tree, numbers))
