"""Fills the 40 Herald Tribune grids in both encodings, and with Qxw where that is installed.

    python -m benchmarks.crossword DATA_FOLDER [--grids PATTERN] [--skip dual]

Each run is a whole process, reading the word list included. Every fill is checked here.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from math import inf
from pathlib import Path

LIMITS = {"primal": 10.0, "dual": 30.0, "qxw": 10.0}
Cell = tuple[int, int]


def slots(rows: Sequence[str]) -> list[list[Cell]]:
    columns = ["".join(column) for column in zip(*rows, strict=True)]
    return [
        [(line, place) if across else (place, line) for place in range(*run.span())]
        for across, lines in ((True, rows), (False, columns))
        for line, text in enumerate(lines)
        for run in re.finditer("[^#]{2,}", text)
    ]


def check(rows: Sequence[str], entries: Sequence[str], words: set[str]) -> None:
    """One entry to a slot: all in the list, all different, and agreeing where they cross."""
    letters: dict[Cell, str] = {}
    for slot, entry in zip(slots(rows), entries, strict=True):
        agreeing = [
            letters.setdefault(c, each) == each for c, each in zip(slot, entry, strict=True)
        ]
        if entry not in words or entries.count(entry) > 1 or not all(agreeing):
            raise SystemExit(f"a wrong fill, at {entry}")


def timed(command: Sequence[str | Path], limit: float) -> tuple[float, str]:
    """The seconds taken and the output, or infinity if it failed or ran out of time."""
    started = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=False)
    except subprocess.TimeoutExpired:
        return inf, ""
    return (inf, "") if done.returncode else (time.perf_counter() - started, done.stdout)


def backjump(grid: Path, word_list: Path, encoding: str) -> tuple[float, list[str]]:
    options = ["--words", str(word_list), "--encoding", encoding, "--json"]
    seconds, output = timed(
        [sys.executable, "-m", "app", "solve", grid, *options], LIMITS[encoding]
    )
    if not output:
        return inf, []
    fill = json.loads(output)["solutions"][0]
    rows = grid.read_text().split()
    return seconds, ["".join(fill[row][column] for row, column in slot) for slot in slots(rows)]


def qxw(grid: Path, word_list: Path, program: str) -> tuple[float, list[str]]:
    lines = [" ".join(f"r{r}c{c}" for r, c in slot) for slot in slots(grid.read_text().split())]
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder) / "grid.qxd"
        deck.write_text("\n".join(lines) + "\n")
        seconds, output = timed([program, "-b", "-d", word_list, deck], LIMITS["qxw"])
    return seconds, re.findall(r"^W\d+ +(\w+)", output.upper(), re.MULTILINE)


def summarise(times: dict[str, dict[str, float]]) -> None:
    for name, by_grid in times.items():
        filled = sum(seconds < inf for seconds in by_grid.values())
        small = [seconds for grid, seconds in by_grid.items() if grid.startswith("15")]
        print(
            f"{name}: {filled} of {len(by_grid)} within {LIMITS[name]:g} s, "
            f"median {statistics.median(by_grid.values()):.2f} s"
            + (f", slowest 15×15 {max(small):.2f} s" if small else "")
        )
    if {"qxw", "primal"} <= times.keys():
        pairs = [(times["qxw"][grid], ours) for grid, ours in times["primal"].items()]
        capped = [
            min(theirs, LIMITS["qxw"]) / min(ours, LIMITS["primal"]) for theirs, ours in pairs
        ]
        print(f"Qxw / primal, median, a miss counted as the limit: {statistics.median(capped):.1f}")
        if both := [theirs / ours for theirs, ours in pairs if max(theirs, ours) < inf]:
            print(
                f"Qxw / primal, median of the {len(both)} both fill: {statistics.median(both):.1f}"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--grids", default="[12]*", help="which grids, such as '15.*'")
    parser.add_argument("--skip", nargs="*", default=[], choices=list(LIMITS))
    arguments = parser.parse_args()
    word_list = arguments.data / "crossword" / "words-large.txt"
    words = set(word_list.read_text().split())
    grids = sorted((arguments.data / "crossword" / "grids").glob(f"{arguments.grids}.txt"))
    # Debian installs it among the games, which are not always on the path.
    program = shutil.which("qxw", path=f"{os.environ.get('PATH', '')}{os.pathsep}/usr/games")
    if program is None:
        print("Qxw is not installed, so it is left out.")
    names = [name for name in LIMITS if name not in arguments.skip and (program or name != "qxw")]
    times: dict[str, dict[str, float]] = {name: {} for name in names}
    print("grid ", *(f"{name:>7}" for name in names))
    for grid in grids:
        for name in names:
            if name == "qxw" and program:
                seconds, entries = qxw(grid, word_list, program)
            else:
                seconds, entries = backjump(grid, word_list, name)
            if seconds < inf:
                check(grid.read_text().split(), entries, words)
            times[name][grid.stem] = seconds
        print(grid.stem, *(f"{times[name][grid.stem]:7.2f}" for name in names), flush=True)
    summarise(times)


if __name__ == "__main__":
    main()
