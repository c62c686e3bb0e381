"""The constraints, one to a file."""

from solver.constraints.all_different import AllDifferent
from solver.constraints.linear import Linear
from solver.constraints.not_equal import NotEqual
from solver.constraints.predicate import Predicate
from solver.constraints.table import Table
from solver.constraints.unary import Unary

__all__ = ["AllDifferent", "Linear", "NotEqual", "Predicate", "Table", "Unary"]
