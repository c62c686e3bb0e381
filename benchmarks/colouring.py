"""Map colouring: the DIMACS graphs beside CP-SAT, the US counties, growth, and new maps.

python -m benchmarks.colouring DATA_FOLDER [--only dimacs|counties|growth|new] [--seconds 10]
"""

import argparse
import csv
import json
import time
import tracemalloc
from itertools import pairwise, product
from pathlib import Path
from random import Random
from statistics import median

from puzzles import load, loads, solve_puzzle
from puzzles.colouring import Map
from puzzles.colouring.cliques import largest_clique
from puzzles.colouring.encoding import enough_colours
from puzzles.colouring.generator import generate
from puzzles.colouring.kind import KIND
from solver import Monitor, Settings

Outcome = tuple[int | None, bool]
"""The fewest colours found, and whether that was proved."""


def checked(puzzle: Map, colouring: list[int] | tuple[int, ...]) -> int:
    assert len(colouring) == len(puzzle.regions)
    assert all(colouring[a] != colouring[b] for a, b in puzzle.borders)
    return len(set(colouring))


def with_backjump(puzzle: Map, seconds: float) -> Outcome:
    answer = solve_puzzle(puzzle, Settings(timeout=seconds))
    if not answer.solutions:
        return None, False
    return checked(puzzle, answer.solutions[0]), answer.details["optimal"]


def with_cp_sat(puzzle: Map, seconds: float) -> Outcome:
    """It is given the same head start: the greedy bound, and the colours of the largest clique."""
    from ortools.sat.python import cp_model

    started, model, most = time.perf_counter(), cp_model.CpModel(), enough_colours(puzzle)
    colours = [model.new_int_var(0, most - 1, "") for _ in puzzle.regions]
    highest = model.new_int_var(0, most - 1, "")
    for first, second in puzzle.borders:
        model.add(colours[first] != colours[second])
    for colour, region in enumerate(largest_clique(puzzle.neighbours(), Monitor())):
        model.add(colours[region] == colour)
    for colour in colours:
        model.add(colour <= highest)
    model.minimize(highest)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = max(0.01, seconds - (time.perf_counter() - started))
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    return checked(puzzle, [solver.value(each) for each in colours]), status == cp_model.OPTIMAL


def dimacs(data: Path, seconds: float) -> None:
    solvers = {"Backjump": with_backjump, "CP-SAT": with_cp_sat}
    reached, proved = dict.fromkeys(solvers, 0), dict.fromkeys(solvers, 0)
    with (data / "maps/chromatic.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    print(f"{'graph':<16}{'χ':>3}" + "".join(f"{name:>22}" for name in solvers))
    for row in rows:
        (puzzle,) = load(data / f"maps/dimacs/{row['graph']}.col").puzzles
        chromatic = int(row["chromatic_number"])
        line = f"{row['graph']:<16}{chromatic:>3}"
        for name, run in solvers.items():
            started = time.perf_counter()
            colours, optimal = run(puzzle, seconds)
            assert colours == chromatic or (
                not optimal and (colours is None or colours > chromatic)
            )
            reached[name] += colours == chromatic
            proved[name] += optimal
            line += (
                f"{colours or '-':>7} {'proved' * optimal:<6}{time.perf_counter() - started:6.2f} s"
            )
        print(line, flush=True)
    for name in solvers:
        print(f"{name}: reached {reached[name]} and proved {proved[name]} of {len(rows)}")


def counties(data: Path) -> None:
    from unittest.mock import patch

    from PySide6.QtCore import QTimer

    from benchmarks.gui import open_window, wait

    # The file's warnings would wait for a click.
    with open_window() as window, patch("app.widgets.dialogs.tell"):
        wait(1)
        ticks = [time.perf_counter()]
        timer = QTimer(interval=5)
        timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
        timer.start()
        window.files.open_path(data / "maps/geo/us-atlas_counties-10m.topo.json")
        opening = wait(60, lambda: window.tabs.editor and window.tabs.editor.board.is_painted)
        editor = window.tabs.editor
        window.transport.solve.trigger()
        solving = wait(60, lambda: editor.session.answer)
        editor.board.repaint()
        solving += wait(60, lambda: editor.board.is_painted)
        timer.stop()
        assert checked(editor.puzzle, editor.session.solution) == 4
        stall = max(after - before for before, after in pairwise(ticks))
        print(
            f"US counties: open and drawn in {opening:.2f} s, four-coloured in {solving:.2f} s, "
            f"{opening + solving:.2f} s in all; longest stall {stall * 1000:.0f} ms"
        )


def brick_wall(rows: int, columns: int) -> str:
    """GeoJSON in which half of the borders have no segment in common, and all are uneven."""
    rng, features = Random(0), []
    for row in range(rows):
        joints = [column + row % 2 / 2 + rng.uniform(-0.2, 0.2) for column in range(columns + 1)]
        for west, east in pairwise(joints):
            corners = [(west, row), (east, row), (east, row + 1), (west, row + 1), (west, row)]
            geometry = {"type": "Polygon", "coordinates": [[(x / 9, y / 9) for x, y in corners]]}
            properties = {"name": f"brick {len(features)}"}
            features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    return json.dumps({"type": "FeatureCollection", "features": features})


def growth() -> None:
    def load_and_encode(text: str) -> Map:
        (puzzle,) = loads(text).puzzles
        KIND.encode(puzzle, Monitor())
        return puzzle

    costs = []
    for rows, columns in ((40, 50), (100, 200)):
        text, times = brick_wall(rows, columns), []
        for _ in range(3):
            started = time.process_time()
            puzzle = load_and_encode(text)
            times.append(time.process_time() - started)
        assert len(puzzle.borders) == rows * (columns - 1) + (rows - 1) * (2 * columns - 1)
        tracemalloc.start()
        load_and_encode(text)
        costs.append((min(times), tracemalloc.get_traced_memory()[1] / 2**20))
        tracemalloc.stop()
        print(f"{rows * columns:>6,} regions: {costs[-1][0]:.2f} s, {costs[-1][1]:.0f} MB traced")
    time_ratio, memory_ratio = (large / small for small, large in zip(*costs, strict=True))
    print(f"Ten times the regions: {time_ratio:.1f}× the time, {memory_ratio:.1f}× the memory")


def new_maps(seeds: int = 20) -> None:
    for regions, difficulty in product((20, 30, 100), ("easy", "medium", "hard")):
        times, missed = [], 0
        for seed in range(seeds):
            started = time.process_time()
            puzzle, remark = generate(
                {"regions": regions, "difficulty": difficulty}, seed, Monitor()
            )
            times.append(time.process_time() - started)
            missed += bool(remark)
            answer = solve_puzzle(puzzle, Settings(limit=2))
            assert (answer.count, answer.complete) == (1, True)
            checked(puzzle, answer.solutions[0])
        print(
            f"{regions:>3} regions, {difficulty:<6}: median {median(times):.2f} s, "
            f"slowest {max(times):.2f} s, {missed} of {seeds} easier than asked",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", choices=("dimacs", "counties", "growth", "new"))
    parser.add_argument("--seconds", type=float, default=10)
    arguments = parser.parse_args()
    if arguments.only in (None, "dimacs"):
        dimacs(arguments.data, arguments.seconds)
    if arguments.only in (None, "growth"):
        growth()
    if arguments.only in (None, "new"):
        new_maps()
    if arguments.only in (None, "counties"):
        counties(arguments.data)


if __name__ == "__main__":
    main()
