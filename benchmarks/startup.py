"""How long whole processes take: one Sudoku solved, and the window on screen. Needs xdotool."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

RUNS = 7


def solving(command: Path, puzzle: Path) -> float:
    started = time.perf_counter()
    subprocess.run([command, "solve", puzzle], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - started


def opening(command: Path) -> float:
    """Until the window is mapped, with no preferences, as on a first start."""
    shown = ["xdotool", "search", "--onlyvisible", "--name", "^Backjump$"]
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"XDG_CONFIG_HOME": home, "XDG_DATA_HOME": home}
        started = time.perf_counter()
        with subprocess.Popen([command], env=environment) as process:
            while subprocess.run(shown, stdout=subprocess.DEVNULL).returncode:
                assert process.poll() is None, "it ended without a window"
                time.sleep(0.01)
            taken = time.perf_counter() - started
            process.kill()
    return taken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    puzzle = parser.parse_args().data / "sudoku/formats/oneline.sdk"
    commands = {
        "installed": Path(sys.executable).with_name("backjump"),
        "executable": Path(__file__).parents[1] / "dist/backjump/backjump",
    }
    for name, command in commands.items():
        if not command.exists():
            print(f"{name}: not built")
            continue
        solve = median(solving(command, puzzle) for _ in range(RUNS))
        window = median(opening(command) for _ in range(RUNS))
        print(f"{name}: solve {solve:.2f} s, window {window:.2f} s (medians of {RUNS})")


if __name__ == "__main__":
    main()
