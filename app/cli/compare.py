"""Run several configurations on one puzzle, over many seeds, and print how they did."""

import argparse
import json
from pathlib import Path

from msgspec.structs import asdict

from app.cli.common import (
    ExitStatus,
    add_input_arguments,
    input_name,
    read_input,
    refuse_overwriting,
)
from app.cli.progress import progress
from app.comparison import (
    USUAL_CONFIGURATIONS,
    Contestant,
    as_csv,
    describe,
    parse_configuration,
    run_trials,
)
from app.words import counted, duration
from puzzles import PuzzleError
from puzzles.atomic import write_file
from puzzles.files import naming


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add(
        "--config",
        action="append",
        metavar="'ALGORITHM [OPTION=VALUE ...]'",
        help="one configuration; repeat it for each (default: a textbook selection)",
    )
    add("--puzzle", type=int, default=1, metavar="N", help="which of the file's (default: 1)")
    add("--seeds", type=int, default=5, metavar="N", help="runs of each (default: 5)")
    add("--seed", type=int, default=0, metavar="N", help="the first seed (default: 0)")
    add("--timeout", type=float, default=2, metavar="SECONDS", help="for each run (default: 2)")
    add("--csv", type=Path, metavar="FILE", help="also write a row for each run")
    add("--json", action="store_true", help="print one JSON object per configuration")


def run(arguments: argparse.Namespace) -> ExitStatus:
    settings = [parse_configuration(text) for text in arguments.config or USUAL_CONFIGURATIONS]
    if arguments.seeds < 1 or not arguments.timeout > 0:
        raise PuzzleError("--seeds and --timeout must be more than 0")
    refuse_overwriting(arguments, arguments.csv)
    puzzles = read_input(arguments).puzzles
    contestants = [Contestant(each) for each in settings]
    seeds = range(arguments.seed, arguments.seed + arguments.seeds)
    with naming(input_name(arguments)), progress(len(settings) * len(seeds), "runs") as report:
        if not 1 <= arguments.puzzle <= len(puzzles):
            raise PuzzleError(
                f"it holds {counted(len(puzzles), 'puzzle')}, so no number {arguments.puzzle}"
            )
        puzzle = puzzles[arguments.puzzle - 1]
        for index, trial in run_trials(puzzle, settings, seeds, arguments.timeout):
            contestants[index].trials.append(trial)
            report("")
    print("\n".join(map(_as_json, contestants) if arguments.json else _as_table(contestants)))
    if arguments.csv is not None:
        write_file(arguments.csv, as_csv(contestants))
    return ExitStatus.SOLVED


def _as_json(contestant: Contestant) -> str:
    trials = [
        {"seed": trial.seed, "status": trial.status, "stats": asdict(trial.stats)}
        for trial in contestant.trials
    ]
    record = {
        "configuration": describe(contestant.settings),
        "runs": len(trials),
        "finished": contestant.finished,
        "median_steps": contestant.median("steps"),
        "median_seconds": contestant.median("seconds"),
        "trials": trials,
    }
    return json.dumps(record)


def _as_table(contestants: list[Contestant]) -> list[str]:
    rows = [("Configuration", "Finished", "Median steps", "Median time")]
    for each in contestants:
        steps, seconds = each.median("steps"), each.median("seconds")
        rows.append(
            (
                describe(each.settings),
                f"{each.finished} of {len(each.trials)}",
                "-" if steps is None else f"{steps:,.0f}",
                "-" if seconds is None else duration(seconds),
            )
        )
    width = max(len(row[0]) for row in rows)
    return [row[0].ljust(width) + "".join(cell.rjust(14) for cell in row[1:]) for row in rows]
