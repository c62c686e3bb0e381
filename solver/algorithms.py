"""The one table of algorithms. The picker, the command line and the conformance test read it."""

from collections.abc import Mapping

from solver.local.catalogue import LOCAL_ALGORITHMS
from solver.options import Algorithm
from solver.search.catalogue import SEARCH_ALGORITHMS

ALGORITHMS: Mapping[str, Algorithm] = {
    algorithm.name: algorithm for algorithm in (*SEARCH_ALGORITHMS, *LOCAL_ALGORITHMS)
}
