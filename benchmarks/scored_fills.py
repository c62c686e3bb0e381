"""Fills ten 15×15 grids and some wide-open ones from the Collaborative Word List, at 50 and up.

    python -m benchmarks.scored_fills DATA_FOLDER

Each run is a whole process with the defaults, so near repeats are avoided. It takes three and a
half minutes at most, and needs Linux or macOS to measure memory.
"""

import argparse
import json
import os
import resource
import sys
import tempfile
from math import inf
from pathlib import Path
from statistics import mean, median

from benchmarks.crossword import check, slots, timed
from puzzles.crossword.kind import KIND
from puzzles.crossword.lexicon import lexicon_for

USUAL_LIMIT, OPEN_LIMIT = 5.0, 30.0
# The top eight rows. The rest follow by a half turn.
WIDE_OPEN = {
    "open-68": "##....#....#### ##.........#... ...........#... ...#.....#..... ....##....#...."
    " .......#....... ###....##...... .......#.......",
    "open-66": "........##..... ........##..... ........##..... ....#....#..... ......##......."
    " .....#....#.... ##........#.... ####.......####",
    "open-64": ".....#####..... .....#####..... .....#...#..... .....#......... ###.........###"
    " ............### ...#.....#..... ....#.....#....",
    "one-stack": "....#......#### ....#......#... ............... .....#....#.... ##....###....##"
    " ...#.....#..... ............... ...............",
    "two-stacks": "............... ............... ............... .......#....... ....#......####"
    " ###.......#.... ...#....#...... .....#####.....",
}


def turned(top: str) -> list[str]:
    rows = top.split()
    return rows + [row[::-1] for row in rows[-2::-1]]


def fill(rows: list[str], limit: float) -> tuple[float, list[str]]:
    command = [sys.executable, "-m", "app", "solve", "--json", "--text", "\n".join(rows)]
    seconds, output = timed(command, limit)
    if not output:
        return inf, []
    letters = json.loads(output)["solutions"][0]
    return seconds, ["".join(letters[row][column] for row, column in s) for s in slots(rows)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    paths = sorted((parser.parse_args().data / "crossword" / "grids").glob("15.*.txt"))
    usual = {path.stem: path.read_text().split() for path in paths}
    grids = usual | {name: turned(top) for name, top in WIDE_OPEN.items()}
    with tempfile.TemporaryDirectory() as no_lists:
        os.environ["BACKJUMP_WORDS"] = no_lists
        fills = {
            name: fill(rows, USUAL_LIMIT if name in usual else OPEN_LIMIT)
            for name, rows in grids.items()
        }
        # Read last, since a child's peak starts from the size of its parent.
        scores = dict(lexicon_for(KIND.blank()).scores)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    print("grid        words  seconds  mean  worst")
    for name, (seconds, entries) in fills.items():
        outcome = "  not filled in time"
        if entries:
            check(grids[name], entries, set(scores))
            used = [scores[entry] for entry in entries]
            outcome = f"{seconds:9.2f}{mean(used):6.1f}{min(used):7}"
        print(f"{name:12}{len(slots(grids[name])):5}{outcome}")
    times = [fills[name][0] for name in usual]
    print(f"The {len(times)} usual grids: median {median(times):.2f} s, slowest {max(times):.2f} s")
    print(f"Peak memory of any run: {peak / 2 ** (20 if sys.platform == 'darwin' else 10):.0f} MB")


if __name__ == "__main__":
    main()
