"""Variable elimination: join the constraints on a variable, project it out, and go on.

With an objective each row has a cost, and projecting keeps the least. So the solutions that are
read back are just the best ones.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from solver.consistency.store import Store
from solver.domains import UNASSIGNED
from solver.events import Join, Project
from solver.model import Model
from solver.monitor import Monitor
from solver.objective import Cost
from solver.picks import Script, misfit
from solver.result import GaveUp
from solver.settings import Settings
from solver.structure import orders
from solver.structure.extension import extensions
from solver.structure.join import Row, TooLarge, join

REPORTED_ROWS = 500
MAX_CELLS = 30_000_000
"""In all the joins together, each of which is kept for reading the solutions back."""


def search(model: Model, settings: Settings, monitor: Monitor) -> Iterator[Sequence[int]]:
    return Eliminator(model, settings, monitor).solutions()


@dataclass(slots=True)
class Factor:
    """What eliminating a variable leaves: rows over `scope`, each with its least cost."""

    scope: tuple[int, ...]
    costs: dict[Row, float] = field(default_factory=dict)
    best: dict[Row, list[int]] = field(default_factory=dict)
    """The values of the eliminated variable that give each row that cost."""

    def row(self, assignment: Sequence[int]) -> Row:
        return tuple([assignment[variable] for variable in self.scope])


class Eliminator:
    def __init__(self, model: Model, settings: Settings, monitor: Monitor) -> None:
        self.model, self.monitor = model, monitor
        self.store = Store(model, monitor)
        self.graph = orders.interaction_graph(model, monitor)
        self.factors: dict[int, Factor] = {}
        """By the variable eliminated, earliest first."""
        self._script = Script(settings.option("picks"), model)
        self._order = str(settings.option("elimination-order"))
        self._limit = int(settings.option("table-limit"))
        self._cells = 0
        self._assignment = [UNASSIGNED] * len(model.variables)
        # The network that remains.
        hard = orders.hard_constraints(model)
        self._constraints = {index: each for index, each in hard.items() if len(each.scope) > 1}
        self._costs = list(orders.costs_of(model))
        self._tables: dict[int, Factor] = {}

    def solutions(self) -> Iterator[Sequence[int]]:
        if not self.store.apply_unary():
            return
        while self.graph:
            if not self._eliminate(self._select_variable()):
                return
        objective, order = self.model.objective, list(reversed(self.factors))
        for assignment in extensions(order, self._fitting, self._assignment, self.monitor):
            yield assignment
            if objective is not None and not objective.holds(assignment):
                return  # No more ties are wanted, and there is nothing better.

    def _fitting(self, variable: int) -> list[int]:
        factor = self.factors[variable]
        return factor.best[factor.row(self._assignment)]

    def _select_variable(self) -> int:
        if (pick := self._script.next()) is None:
            return orders.next_variable(self.graph, self._order, self.monitor)
        if pick.values or pick.constraint is not None:
            raise misfit(pick, "elimination takes just the names of variables")
        if (variable := self._script.variable(pick)) not in self.graph:
            raise misfit(pick, f"{pick.name} is already eliminated")
        return variable

    def _eliminate(self, variable: int) -> bool:
        """False if the join is empty."""
        scope = (variable, *sorted(self.graph[variable]))
        indices = tuple([i for i, each in self._constraints.items() if variable in each.scope])
        earlier = tuple([v for v, table in self._tables.items() if variable in table.scope])
        joined = self._join(scope, indices, [self._tables.pop(each) for each in earlier])
        listener, choice = self.monitor.listener, self._script.made - 1
        if listener is not None:
            listener(Join(0, variable, scope, *self._sample(joined), indices, earlier, choice))
        if not joined:
            return False
        factor = self.factors[variable] = self._tables[variable] = self._project(scope, joined)
        orders.remove(self.graph, variable)
        if listener is not None:
            listener(Project(0, variable, factor.scope, *self._sample(factor.costs)))
        return True

    def _join(
        self, scope: tuple[int, ...], indices: Sequence[int], tables: list[Factor]
    ) -> dict[Row, float]:
        constraints = [self._constraints.pop(index) for index in indices]
        costs = [cost for cost in self._costs if scope[0] in cost.scope]
        self._costs = [cost for cost in self._costs if scope[0] not in cost.scope]
        relations = [(table.scope, table.costs) for table in tables]
        rows = join(scope, constraints, self.store.domains, self.monitor, relations, self._limit)
        joined: dict[Row, float] = {}
        try:
            for row in rows:
                joined[row] = (
                    0 if self.model.objective is None else self._cost(scope, row, costs, tables)
                )
                self._cells += len(scope)
                if self._cells > MAX_CELLS:
                    raise GaveUp(f"the tables together have more than {MAX_CELLS:,} cells")
        except TooLarge:
            raise GaveUp(
                f"eliminating {self.model.variables[scope[0]].name} needs a table over "
                f"{len(scope):,} variables, which passes the limit of {self._limit:,} rows"
            ) from None
        return joined

    def _cost(
        self, scope: Sequence[int], row: Row, costs: list[Cost], tables: list[Factor]
    ) -> float:
        assignment = self._assignment
        for variable, value in zip(scope, row, strict=True):
            assignment[variable] = value
        inherited = sum(table.costs[table.row(assignment)] for table in tables)
        return inherited + sum(cost.value(assignment) for cost in costs)

    def _project(self, scope: tuple[int, ...], joined: dict[Row, float]) -> Factor:
        factor = Factor(scope[1:])
        for row, cost in joined.items():
            self.monitor.poll()
            rest = row[1:]
            if rest not in factor.costs or cost < factor.costs[rest]:
                factor.costs[rest], factor.best[rest] = cost, []
            if cost == factor.costs[rest]:
                factor.best[rest].append(row[0])
        return factor

    def _sample(self, table: dict[Row, float]) -> tuple[tuple[Row, ...], tuple[float, ...], int]:
        rows = tuple(sorted(islice(table, REPORTED_ROWS)))
        costs = () if self.model.objective is None else tuple([table[row] for row in rows])
        return rows, costs, len(table)
