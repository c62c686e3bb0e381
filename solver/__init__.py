"""A generic engine for finite constraint satisfaction problems. It knows no puzzle and no Qt.

Glossary
    variable    inside the engine, an index into `Model.variables`
    value       inside the engine, an index into that variable's `values`
    domain      an `int` used as a bitset: bit i is set while value i is still possible
    assignment  a list with one value per variable, `UNASSIGNED` where there is none yet
    node        one value tried for one variable
    depth       how many assignments stand; the first choice is made at depth 1
"""

from solver.algorithms import ALGORITHMS
from solver.constraints import AllDifferent, Linear, NotEqual, Predicate, Table, Unary
from solver.engine import solve
from solver.model import Model
from solver.monitor import Monitor
from solver.objective import Cost, Objective, Preference
from solver.result import Result, Stats, Status
from solver.settings import Settings
from solver.variable import Variable

__all__ = [
    "ALGORITHMS",
    "AllDifferent",
    "Cost",
    "Linear",
    "Model",
    "Monitor",
    "NotEqual",
    "Objective",
    "Predicate",
    "Preference",
    "Result",
    "Settings",
    "Stats",
    "Status",
    "Table",
    "Unary",
    "Variable",
    "solve",
]
