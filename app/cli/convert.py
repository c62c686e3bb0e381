"""Save the puzzles of one file in the format that the ending of another names."""

import argparse

from app.cli.common import ExitStatus, add_kind_arguments, read_input, warn
from app.words import listed
from puzzles import save


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="IN", help="the file to read, or - for standard input")
    parser.add_argument("output", metavar="OUT", help="the file to write")
    add_kind_arguments(parser)


def run(arguments: argparse.Namespace) -> ExitStatus:
    contents = read_input(arguments)
    if lost := save(arguments.output, contents.puzzles, contents.settings):
        warn(f"{arguments.output} cannot hold {listed(lost, most=len(lost))}")
    return ExitStatus.SOLVED
