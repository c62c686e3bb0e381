"""Plain backtracking at full speed with every dock in sight: frames, Stop and memory."""

import argparse
import time
from itertools import pairwise

from PySide6.QtCore import QEvent, QObject

from app.running.session import Session
from app.running.tasks import Task
from benchmarks.gui import open_window, resident_megabytes, wait, watch_with_all_docks
from puzzles import load
from puzzles.sudoku import Sudoku
from solver import Settings


class PaintClock(QObject):
    """Notes when a widget is repainted."""

    def __init__(self) -> None:
        super().__init__()
        self.times: list[float] = []

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            self.times.append(time.perf_counter())
        return False


def measure_stop(session: Session) -> float:
    asked = time.perf_counter()
    session.stop()
    wait(5, until=Task.all_finished)
    return time.perf_counter() - asked


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "file", nargs="?", help="a puzzle (default: an empty Sudoku, all solutions)"
    )
    parser.add_argument("--seconds", type=float, default=300)
    parser.add_argument("--option", action="append", default=[], metavar="NAME=VALUE")
    arguments = parser.parse_args()
    options = dict(option.split("=") for option in arguments.option)
    puzzle = load(arguments.file).puzzles[0] if arguments.file else Sudoku()

    with open_window() as window:
        settings = Settings("backtracking", options, limit=None)
        editor = watch_with_all_docks(window, puzzle, settings)
        session = editor.session
        clock = PaintClock()
        editor.focusProxy().installEventFilter(clock)
        window.transport.run.trigger()
        memory = []
        for _ in range(10):
            wait(arguments.seconds / 10)
            memory.append(resident_megabytes())
        frames = sorted(later - earlier for earlier, later in pairwise(clock.times))
        stops = [measure_stop(session)]
        for _ in range(4):
            session.run()
            wait(3)
            stops.append(measure_stop(session))

    print(f"frames: {len(frames)}, {sum(gap <= 0.05 for gap in frames) / len(frames):.2%} in 50 ms")
    print(f"  median {frames[len(frames) // 2] * 1000:.0f} ms, worst {frames[-1] * 1000:.0f} ms")
    print("stop, ms until the thread had ended:", *(f"{each * 1000:.0f}" for each in stops))
    print("memory, MB, at each tenth of the run:", " ".join(f"{each:.0f}" for each in memory))


if __name__ == "__main__":
    main()
