"""The `backjump` command. Only opening the window imports Qt."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from app import __version__
from app.cli.common import ExitStatus
from puzzles import PuzzleError

COMMANDS = {
    "solve": "solve the puzzles in a file",
    "compare": "run several algorithms on one puzzle",
    "convert": "save a file in another format",
    "generate": "make new puzzles",
}
"""Each name is a module here, with `add_arguments(parser)` and `run(arguments)`."""


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        if words and words[0] in COMMANDS:
            return _run_command(words[0], words[1:])
        return _open_window(words)
    except PuzzleError as error:
        print(f"backjump: {error}", file=sys.stderr)
        return ExitStatus.BAD_INPUT
    except MemoryError:
        print("backjump: gave up: there is not enough memory", file=sys.stderr)
        return ExitStatus.GAVE_UP
    except KeyboardInterrupt:
        return ExitStatus.INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Keep Python's last flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ExitStatus.BROKEN_PIPE


def _run_command(name: str, words: list[str]) -> int:
    command = import_module(f"app.cli.{name}")
    parser = argparse.ArgumentParser(
        prog=f"backjump {name}", description=command.__doc__, allow_abbrev=False
    )
    command.add_arguments(parser)
    return int(command.run(parser.parse_args(words)))


def _open_window(words: list[str]) -> int:
    commands = "\n".join(f"  {name:<12}{summary}" for name, summary in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="backjump",
        usage="backjump [FILE ...]\n       backjump COMMAND [options]",
        description="Solve puzzles, and watch the search. With no command, open the window.",
        epilog=f"commands (each has its own --help):\n{commands}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="puzzles to open")
    parser.add_argument("--version", action="version", version=f"backjump {__version__}")
    files = parser.parse_args(words).files

    from app.application import run_application

    return run_application(files)
