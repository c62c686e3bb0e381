"""The argument parser that every command uses."""

import argparse
from typing import Any, NoReturn

from app.cli.common import ExitStatus


class Parser(argparse.ArgumentParser):
    """It takes no abbreviations, since a new option would break them."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        """One line, where argparse would bury it under a screen of options."""
        self.exit(ExitStatus.BAD_INPUT, f"{self.prog}: {message}; see {self.prog} --help\n")
