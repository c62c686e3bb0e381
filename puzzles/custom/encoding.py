"""A custom CSP as a model: each statement is one constraint, labelled with its own text."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from random import Random
from typing import Any

from puzzles.custom.program import Program, Statement
from puzzles.custom.puzzle import Value
from puzzles.expressions.constraints import constraint_for, is_numeric, positions_in
from puzzles.expressions.functions import compile_value
from puzzles.expressions.inequalities import contradict, is_wide
from puzzles.expressions.ranges import compile_range
from puzzles.expressions.syntax import Node
from puzzles.kind import Encoding
from solver import Cost, Model, Monitor, Objective, Preference, Unary, Variable
from solver.domains import members, random_member

Assignment = dict[str, Value]


class CustomEncoding(Encoding[Assignment]):
    """`statements` has, for each constraint, the statements that it comes from."""

    def __init__(
        self, program: Program, monitor: Monitor, entries: Assignment | None = None
    ) -> None:
        self.model = model = Model()
        self.variable_named = known = {
            name: model.add_variable(name, values) for name, values in program.domains.items()
        }
        self._slopes: Counter[int] = Counter()
        """For variables that are terms of the objective by themselves, what one more would cost."""
        self.statements: list[Sequence[Statement]] = []
        for statement in program.constraints:
            monitor.poll()
            if statement.tree.names():
                model.add(constraint_for(statement.tree, known, statement.label))
                self.statements.append([statement])
            elif not compile_value(statement.tree, {})(()):
                model.refutation = f"{statement.label} is false"
        if is_wide(model.variables):
            numeric = (each.tree for each in program.constraints if is_numeric(each.tree, known))
            if contradict(numeric, known):
                model.refutation = model.refutation or "its comparisons contradict each other"
        for name, value in (entries or {}).items():
            model.add(Unary(known[name], [value], f"your entry {name} = {value}"))
            self.statements.append([])
        goals = [program.goal] if program.goal else []
        if goals or program.preferences:
            costs = list(self._costs(program, monitor))
            if not any(cost.variables for cost in costs):
                costs.append(Cost(model.variables[:1], lambda value: 0))
            model.add(Objective(costs, maximise=program.maximise))
            self.statements.append([*program.preferences, *goals])
            if self._slopes:
                model.adviser = self._cheapest_value

    def _costs(self, program: Program, monitor: Monitor) -> Iterator[Cost]:
        for label, tree, _, _, cost, _ in program.preferences:
            monitor.poll()
            if tree.names():
                yield Preference(constraint_for(tree, self.variable_named, label), cost)
            else:
                yield _Term(Node("not", (tree,)), cost, {}, label)
        if program.goal is not None:
            for factor, term in _terms(program.goal.tree, -1 if program.maximise else 1):
                monitor.poll()
                if term.kind == "name":
                    self._slopes[self.variable_named[term.value].index] += factor
                yield _Term(term, factor, self.variable_named, program.goal.label)

    def _cheapest_value(self, variable: int, domains: Sequence[int], rng: Random) -> int:
        """Starting from the wrong end, branch and bound would improve by one value at a time."""
        values, slope = self.model.variables[variable].values, self._slopes[variable]
        if not slope:
            return random_member(domains[variable], rng)
        return min(members(domains[variable]), key=lambda value: slope * values[value])

    def decode(self, values: Sequence[Any]) -> Assignment:
        return dict(zip(self.variable_named, values, strict=True))


def _terms(node: Node, factor: int) -> Iterator[tuple[int, Node]]:
    """A sum is split up, since a term with few variables can be bounded exactly."""
    if node.kind == "sum":
        for sign, part in zip(node.operators, node.parts, strict=True):
            yield from _terms(part, -factor if sign == "-" else factor)
    elif node.operators == ("*", "*") and node.parts[0].kind == "number":
        yield from _terms(node.parts[1], factor * node.parts[0].value)
    else:
        yield factor, node


class _Term(Cost):
    """A multiple of an expression, bounded by interval arithmetic while it has many values."""

    def __init__(self, node: Node, factor: int, known: Mapping[str, Variable], label: str) -> None:
        positions = positions_in(node)
        value = compile_value(node, positions)
        variables = [known[name] for name in positions]
        super().__init__(variables, lambda *values: factor * value(values), label)
        self._factor = factor
        self._range = compile_range(node, positions) if is_numeric(node, known) else None

    def rough_least(self, domains: Sequence[int]) -> float:
        if self._range is None:
            return self.floor
        left = ([each.values[v] for v in members(domains[each.index])] for each in self.variables)
        low, high = self._range([(min(values), max(values)) for values in left])
        least: float = self._factor * (low if self._factor > 0 else high)
        return least
