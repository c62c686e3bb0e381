"""The course's headline results on N-queens, how encoding grows, and the window at a million.

Run as `python -m benchmarks.queens [DATA_FOLDER]`. It needs no data. Each case runs in a process
of its own, so that its peak memory is its own.
"""

import argparse
import resource
import sys
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from multiprocessing import get_context
from statistics import mean
from typing import Any, NamedTuple

from puzzles import loads, solve_puzzle
from puzzles.kinds import kind_of
from puzzles.queens import Queens
from solver import Monitor, Settings
from solver.local.events import Building

MILLION = 1_000_000
MOST_SECONDS = 30
MOST_MEGABYTES = 1024
MOST_GROWTH = 15
MOST_STALL = 0.5
ABOUT_FIFTY = (35, 70)
_FORWARD = {"inference": "fc", "variable-order": "mrv"}


class Outcome(NamedTuple):
    solved: bool
    nodes: int
    steps: int
    seconds: float
    megabytes: float


def solve_once(size: int, settings: Settings) -> Outcome:
    started = time.perf_counter()
    answer = solve_puzzle(loads(f"queens {size}").puzzles[0], settings)
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    columns = answer.solutions[0] if answer.solutions else ()
    lines = ({column + slope * row for row, column in enumerate(columns)} for slope in (-1, 0, 1))
    solved = all(len(each) == size for each in lines) and max(columns) - min(columns) == size - 1
    return Outcome(solved, answer.stats.nodes, answer.stats.steps, seconds, megabytes)


def encoding_cost(size: int) -> tuple[float, float]:
    """Seconds and megabytes to load and encode."""

    def encode() -> float:
        started = time.process_time()
        puzzle = loads(f"queens {size}").puzzles[0]
        kind_of(puzzle).encode(puzzle, Monitor())
        return time.process_time() - started

    seconds = min(encode() for _ in range(3))
    tracemalloc.start()
    encode()
    return seconds, tracemalloc.get_traced_memory()[1] / 2**20


def window_delays() -> tuple[float, float, bool]:
    """How long Stop takes during the start, the longest stall of a whole run, and its success."""
    from app.documents.document import Document
    from app.running.tasks import Task
    from benchmarks.gui import open_window, wait

    with open_window() as window:
        document = Document(Queens(size=MILLION), "Queens", settings=Settings("min-conflicts"))
        session, ticks = window.tabs.add(document).session, []
        wait(60, lambda: session.moment and Task.all_finished())
        session.run()
        wait(60, lambda: session.search and session.search.step > 5)
        building = isinstance(session.search.event, Building)
        session.stop()
        stop = wait(60, Task.all_finished)
        session.run()
        wait(120, lambda: ticks.append(time.perf_counter()) or session.answer)
        solved = building and session.answer is not None and session.answer.count == 1
    return stop, max(after - before for before, after in pairwise(ticks)), solved


def alone(function: Callable[..., Any], *arguments: object) -> Any:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def report(text: str, holds: bool) -> bool:
    print(f"{'ok    ' if holds else 'MISSED'} {text}", flush=True)
    return holds


def headline(title: str, size: int, settings: Settings) -> tuple[bool, int]:
    solved, nodes, steps, seconds, megabytes = alone(solve_once, size, settings)
    figures = f"{nodes:,} nodes, {steps} steps, {seconds:.1f} s, {megabytes:.0f} MB"
    holds = solved and seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES
    return report(f"{size:,} queens, {title}: {figures}", holds), steps


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", help="not used")
    parser.add_argument("--seeds", type=int, default=10, help="runs of a million queens")
    parser.add_argument("--no-window", action="store_true")
    arguments, limit = parser.parse_args(), 2 * MOST_SECONDS
    held = [headline("plain backtracking", 25, Settings("backtracking", timeout=limit))[0]]
    for order in ("static", "random"):
        settings = Settings("backtracking", _FORWARD | {"value-order": order}, timeout=limit)
        held.append(headline(f"FC, MRV, {order} values", 1000, settings)[0])
    runs = [
        headline(f"min-conflicts, seed {n}", MILLION, Settings("min-conflicts", {}, 1, limit, n))
        for n in range(arguments.seeds)
    ]
    steps, (low, high) = mean(steps for _, steps in runs), ABOUT_FIFTY
    held += [holds for holds, _ in runs]
    held.append(report(f"repair steps on average: {steps:.1f}", low <= steps <= high))
    costs = {size: alone(encoding_cost, size) for size in (10_000, 100_000, MILLION)}
    for (_, small), (size, large) in pairwise(costs.items()):
        slower, bigger = (after / before for before, after in zip(small, large, strict=True))
        text = f"{large[0]:.2f} s ({slower:.1f}×), {large[1]:.0f} MB ({bigger:.1f}×)"
        held.append(report(f"encoding {size:,}: {text}", max(slower, bigger) <= MOST_GROWTH))
    if not arguments.no_window:
        stop, stall, solved = alone(window_delays)
        text = f"the window: Stop in the start takes {stop:.2f} s; longest stall {stall:.2f} s"
        held.append(report(text, solved and max(stop, stall) <= MOST_STALL))
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
