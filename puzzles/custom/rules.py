"""The rules of a custom CSP, checked straight from its statements."""

from collections.abc import Mapping

from puzzles.custom.program import Program
from puzzles.custom.puzzle import Value
from puzzles.expressions.evaluation import evaluate


def is_solution(program: Program, solution: Mapping[str, Value]) -> bool:
    return (
        solution.keys() == program.domains.keys()
        and all(solution[name] in values for name, values in program.domains.items())
        and all(evaluate(each.tree, solution) for each in program.constraints)
    )
