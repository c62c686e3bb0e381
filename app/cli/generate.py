"""Print new puzzles, one to a line, each with exactly one solution."""

import argparse
import secrets

from app.cli.common import ExitStatus, warn
from app.cli.progress import progress
from puzzles import PuzzleError
from puzzles.generation import GENERATOR_MODULES, generator_named
from solver import Monitor


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="generator", metavar="KIND", required=True)
    for name in GENERATOR_MODULES:
        generator = generator_named(name)
        own = kinds.add_parser(name, help=generator.title)
        own.add_argument(
            "--seed",
            type=int,
            metavar="N",
            help="puzzle k is made from the seed N + k - 1 (default: random)",
        )
        own.add_argument("--count", type=int, default=1, metavar="N", help="how many (default: 1)")
        for option in generator.options:
            own.add_argument(
                f"--{option.name}",
                dest=option.name,
                type=type(option.default),
                default=option.default,
                choices=option.choices,
                metavar=None if option.choices else "N",
                help=f"{option.summary} (default: {option.default})",
            )


def run(arguments: argparse.Namespace) -> ExitStatus:
    generator = generator_named(arguments.generator)
    options = {option.name: getattr(arguments, option.name) for option in generator.options}
    try:
        for option in generator.options:
            option.check(options[option.name])
    except ValueError as error:
        raise PuzzleError(str(error)) from error
    if arguments.count < 1:
        raise PuzzleError(f"--count must be at least 1, not {arguments.count}")
    first = secrets.randbelow(10**9) if arguments.seed is None else arguments.seed
    with progress(arguments.count, "puzzles") as report:
        for seed in range(first, first + arguments.count):
            puzzle, remark = generator.make(options, seed, Monitor())
            if remark:
                warn(f"seed {seed}: {remark}")
            report(generator.as_line(puzzle) + "\n")
    return ExitStatus.SOLVED
