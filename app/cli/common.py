"""What the commands share: exit statuses, and reading the puzzles that they are given."""

import argparse
import sys
from enum import IntEnum
from pathlib import Path

import msgspec

from puzzles import Contents, PuzzleError, load
from puzzles.files import naming, read_source
from puzzles.kinds import KIND_NAMES, all_kinds, kind_of
from puzzles.source import MAX_FILE_BYTES, Source


class ExitStatus(IntEnum):
    SOLVED = 0
    NO_SOLUTION = 1
    BAD_INPUT = 2
    GAVE_UP = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def warn(message: str) -> None:
    print(f"backjump: warning: {message}", file=sys.stderr)


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    """A file or `--text`, and the options that change the puzzles in it."""
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help="a file, or - for standard input")
    source.add_argument("--text", help="the puzzle itself, in place of a file")
    add_kind_arguments(parser)


def add_kind_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--kind", choices=KIND_NAMES, help="the kind of puzzle (default: detect)")
    for kind in all_kinds():
        group = parser.add_argument_group(kind.title) if kind.flags else parser
        for flag in kind.flags:
            spellings = [f"--{name}" for name in flag.names]
            group.add_argument(
                *spellings, dest=flag.names[0], metavar=flag.metavar, help=flag.summary
            )


def input_name(arguments: argparse.Namespace) -> str:
    return {None: "--text", "-": "standard input"}.get(arguments.file, arguments.file)


def refuse_overwriting(arguments: argparse.Namespace, output: Path | None) -> None:
    if output and arguments.file and output.resolve() == Path(arguments.file).resolve():
        raise PuzzleError(f"{output}: writing there would overwrite the puzzle")


def read_input(arguments: argparse.Namespace) -> Contents:
    """Load the puzzles, print any warnings, and apply the options of their kind."""
    with naming(input_name(arguments)):
        if arguments.file is None:
            contents = read_source(Source(arguments.text), arguments.kind)
        elif arguments.file == "-":
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
            contents = read_source(Source(data), arguments.kind)
        else:
            contents = load(arguments.file, arguments.kind)
    for warning in contents.warnings:
        warn(f"{input_name(arguments)}: {warning}")
    kind, flags = kind_of(contents.puzzles[0]), {}
    for owner in all_kinds():
        for name in (flag.names[0] for flag in owner.flags):
            if (value := getattr(arguments, name)) is not None:
                if owner is not kind:
                    raise PuzzleError(f"--{name} is for {owner.name} puzzles, not {kind.name}")
                flags[name] = value
    if not flags:
        return contents
    configured = tuple(kind.configure(puzzle, flags) for puzzle in contents.puzzles)
    return msgspec.structs.replace(contents, puzzles=configured)
