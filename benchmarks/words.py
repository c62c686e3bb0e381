"""How loading a word list and encoding a grid grow with ten times the words."""

import argparse
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

from puzzles import load
from puzzles.kinds import kind_of
from solver import Monitor

RUNS = 3


def measure(grid: Path, words: Path, encoding: str, traced: bool) -> float:
    """Seconds, or megabytes at the peak if `traced`."""
    puzzle = load(grid).puzzles[0]
    kind = kind_of(puzzle)
    # A first, tiny list pays for the imports.
    tiny = words.with_name("tiny.txt")
    kind.encode(kind.configure(puzzle, {"words": str(tiny), "encoding": encoding}), Monitor())
    if traced:
        tracemalloc.start()
    started = time.perf_counter()
    kind.encode(kind.configure(puzzle, {"words": str(words), "encoding": encoding}), Monitor())
    return tracemalloc.get_traced_memory()[1] / 2**20 if traced else time.perf_counter() - started


def in_a_new_process(grid: Path, words: Path, encoding: str, traced: bool) -> float:
    """Word lists are cached, so each measurement needs a process of its own."""
    arguments = f"Path({str(grid)!r}), Path({str(words)!r}), {encoding!r}, {traced}"
    code = f"from benchmarks.words import Path, measure; print(measure({arguments}))"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data / "crossword"
    grid, words = data / "grids/15.01.txt", (data / "words-large.txt").read_text().split()
    with tempfile.TemporaryDirectory() as folder:
        lists = {stride: Path(folder, f"{stride}.txt") for stride in (10, 1)}
        for stride, path in {**lists, 500: Path(folder, "tiny.txt")}.items():
            path.write_text("\n".join(words[::stride]))
        for encoding in ("primal", "dual"):
            few, many = (
                (
                    min(in_a_new_process(grid, path, encoding, False) for _ in range(RUNS)),
                    in_a_new_process(grid, path, encoding, True),
                )
                for path in lists.values()
            )
            print(
                f"{encoding}: {len(words):,} words take {many[0]:.2f} s and {many[1]:.0f} MB;"
                f" {many[0] / few[0]:.1f}× the time of a tenth of them,"
                f" and {many[1] / few[1]:.1f}× the memory"
            )


if __name__ == "__main__":
    main()
