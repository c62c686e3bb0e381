"""The solver's settings as command-line options, read off the table of algorithms."""

import argparse

from app.cli.common import warn
from puzzles import PuzzleError
from solver import ALGORITHMS, Settings
from solver.options import Option

OPTIONS: dict[str, Option] = {
    option.name: option for algorithm in ALGORITHMS.values() for option in algorithm.options
}


def add_settings_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("search")
    group.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        metavar="NAME",
        help=f"{', '.join(ALGORITHMS)} (default: auto, or the first that has the options given)",
    )
    group.add_argument(
        "--limit", type=_limit, default=1, metavar="N|all", help="how many solutions (default: 1)"
    )
    group.add_argument("--timeout", type=float, metavar="SECONDS", help="time for each puzzle")
    group.add_argument("--seed", type=int, default=0, metavar="N", help="the random seed")
    group = parser.add_argument_group("options of the algorithms")
    for option in OPTIONS.values():
        group.add_argument(
            f"--{option.name}",
            dest=option.name,
            type=type(option.default),
            choices=option.choices,
            metavar=None if option.choices else "N",
            help=option.summary.replace("%", "%%"),
        )


def read_settings(arguments: argparse.Namespace) -> Settings:
    given = {name: value for name in OPTIONS if (value := getattr(arguments, name)) is not None}
    takes = {name: {option.name for option in row.options} for name, row in ALGORITHMS.items()}
    algorithm = arguments.algorithm or next((a for a in takes if takes[a] >= given.keys()), None)
    if algorithm is None:
        raise PuzzleError(f"no algorithm has all of {', '.join(f'--{name}' for name in given)}")
    for name in [name for name in given if name not in takes[algorithm]]:
        warn(f"--{name} has no effect on {algorithm}")
        del given[name]
    try:
        return Settings(algorithm, given, arguments.limit, arguments.timeout, arguments.seed)
    except ValueError as error:
        raise PuzzleError(str(error)) from error


def _limit(text: str) -> int | None:
    if text != "all" and not text.isdecimal():
        raise argparse.ArgumentTypeError(f"give a number or 'all', not {text!r}")
    return None if text == "all" else int(text)
