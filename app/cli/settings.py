"""The solver's settings as command-line options, read off the table of algorithms."""

import argparse

from app.cli.common import warn
from puzzles import PuzzleError
from solver import ALGORITHMS, Settings
from solver.options import Option


def _options_by_name() -> dict[str, dict[str, Option]]:
    found: dict[str, dict[str, Option]] = {}
    for algorithm in ALGORITHMS.values():
        for option in algorithm.options:
            found.setdefault(option.name, {})[algorithm.name] = option
    return found


OPTIONS = _options_by_name()
"""Each option, by the algorithms that have it. Its default and range may differ between them."""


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
    group.add_argument(
        "--seed", type=int, default=0, metavar="N", help="the random seed (default: 0)"
    )
    group = parser.add_argument_group("options of the algorithms")
    for name, owners in OPTIONS.items():
        first = next(iter(owners.values()))
        types = {type(option.default) for option in owners.values()}
        choices = {choice: None for option in owners.values() for choice in option.choices or ()}
        group.add_argument(
            f"--{name}",
            dest=name,
            type=float if float in types else type(first.default),
            choices=choices or None,
            metavar=None if choices else "TEXT" if first.read else "X" if float in types else "N",
            help=f"{first.summary} ({', '.join(owners)})".replace("%", "%%"),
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
    text = text.lower()
    if text != "all" and not text.isdecimal():
        raise argparse.ArgumentTypeError(f"give a number or 'all', not {text!r}")
    return None if text == "all" else int(text)
