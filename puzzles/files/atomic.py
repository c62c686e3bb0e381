"""Writing a file so that a failure at any point leaves the old one whole."""

import errno
import os
import stat
from contextlib import suppress
from pathlib import Path

from puzzles.errors import PuzzleError


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file, then swap it in. A link is followed, and permissions are kept."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise OSError(errno.EINVAL, "it is not a plain file")
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            # Before the data goes in, so that a private file is never open to others.
            with suppress(OSError):
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_file(path: Path, data: bytes) -> None:
    """`write_atomically`, with any failure as a `PuzzleError` that names the file."""
    try:
        write_atomically(path, data)
    except OSError as error:
        failure = PuzzleError(f"cannot write it: {error.strerror or error}")
        failure.file = str(path)
        raise failure from error
