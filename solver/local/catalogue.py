"""The rows that local search adds to the table of algorithms."""

from solver.options import Algorithm

LOCAL_ALGORITHMS: tuple[Algorithm, ...] = ()
