"""A progress bar on standard error, shown only on a terminal and only if the work takes a while."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from app.cli.common import emit


@contextmanager
def progress(total: int, unit: str) -> Iterator[Callable[[str], None]]:
    """Yields a function that prints one item's output, if it has any, and counts the item done."""
    if total < 2 or not sys.stderr.isatty():
        yield emit
        return

    from tqdm import tqdm

    with tqdm(total=total, unit=f" {unit}", delay=0.3, leave=False) as bar:

        def report(text: str) -> None:
            if text and sys.stdout.isatty():
                bar.write(text, end="")
            else:
                emit(text)
            bar.update()

        yield report
