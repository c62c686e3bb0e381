"""`--trace`: the events of a search as JSON Lines, with names in place of indices."""

from typing import Any, BinaryIO

import msgspec

from puzzles.kind import Encoding
from solver import Model
from solver.domains import members
from solver.events import Event

_ONE_VARIABLE = ("variable", "source", "target")
_MANY_VARIABLES = ("culprits", "conflict", "variables", "eliminated")


class Trace:
    """Fields are translated by name, so new events need nothing here if they use the same names."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._model = Model()
        self.puzzle = 0

    def start(self, encoding: Encoding[Any]) -> None:
        self._model = encoding.model

    def __call__(self, event: Event) -> None:
        record = {"puzzle": self.puzzle, "event": event.__struct_config__.tag}
        for name, value in msgspec.structs.asdict(event).items():
            record[name] = None if value is None else self._named(event, name, value)
        self._file.write(msgspec.json.encode(record) + b"\n")

    def _named(self, event: Any, field: str, value: Any) -> Any:
        variables, constraints = self._model.variables, self._model.constraints
        if field in _ONE_VARIABLE:
            return variables[value].name
        if field in _MANY_VARIABLES:
            return [variables[each].name for each in value]
        if field == "value":
            return variables[event.variable].values[value]
        if field in ("kept", "untried"):
            return [variables[event.variable].values[index] for index in members(value)]
        if field == "values":
            return self._row(event, value)
        if field == "rows":
            return [self._row(event, row) for row in value]
        if field == "constraint":
            return constraints[value].label
        if field == "constraints":
            return [constraints[each].label for each in value]
        if field == "arcs":
            return [[variables[each].name, constraints[index].label] for each, index in value]
        if field == "assignment":
            names = (variable.name for variable in variables)
            return dict(zip(names, self._model.values_of(value), strict=True))
        if field == "removed":
            return {
                variables[each].name: [variables[each].values[index] for index in members(lost)]
                for each, lost in value
            }
        return value

    def _row(self, event: Any, row: tuple[int, ...]) -> list[Any]:
        pairs = zip(event.variables, row, strict=True)
        return [self._model.variables[each].values[value] for each, value in pairs]
