"""Reads licence texts. One that is missing is an error, and is never passed over."""

import re
from collections.abc import Iterable
from importlib.metadata import Distribution
from pathlib import Path

KEPT = Path(__file__).parent / "licences"
"""The texts that no installed package carries."""

_DEBIAN_COMMON = Path("/usr/share/common-licenses")
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|copyright|legal", re.IGNORECASE)
_CODE = (".py", ".pyc", ".pyi", ".so", ".pyd", ".dll", ".dylib")


class MissingLicenceError(Exception):
    """Something would be handed out without its licence."""


def read(path: Path) -> str:
    text = path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""
    if not text.strip():
        raise MissingLicenceError(f"The licence text {path} is missing or empty.")
    return f"--- {path.name} ---\n\n{text.strip(chr(10))}"


def read_all(name: str, paths: Iterable[Path]) -> list[str]:
    """The texts that came with `name`, and the one that is kept for it. There must be some."""
    kept = KEPT / f"{name}.txt"
    found = [path for path in (*paths, kept) if path.is_file() and path.stat().st_size]
    if not found:
        raise MissingLicenceError(f"{name} has no licence text. Copy it to {kept}.")
    return list(dict.fromkeys(map(read, found)))


def common(name: str) -> str:
    """A licence that many use, by Debian's name for it."""
    kept = KEPT / "common" / f"{name}.txt"
    debian = _DEBIAN_COMMON / name
    return read(debian if debian.is_file() and not kept.is_file() else kept)


def common_names(text: str) -> set[str]:
    """The licences that a Debian copyright file refers to and does not quote."""
    return set(re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", text))


def is_licence(path: Path) -> bool:
    return bool(_LICENCE_FILE.search(path.name)) and path.suffix not in _CODE


def of_package(package: Distribution) -> list[str]:
    files = (
        Path(str(file.locate()))
        for file in package.files or ()
        if is_licence(Path(file))
        or (file.parts[0].endswith(".dist-info") and "licenses" in file.parts)
    )
    # The package's own licence lies nearest the top, and comes first.
    ordered = sorted(files, key=lambda path: (".dist-info" not in str(path), len(path.parts), path))
    return read_all(package.name, ordered)
