"""Finds whose a collected file is: a Python package's, Python's, or a system package's."""

import re
import shutil
import subprocess
import sys
import sysconfig
from importlib.metadata import Distribution, distributions
from pathlib import Path

Entry = tuple[str, str, str]
"""As PyInstaller lists a file: its name in the bundle, its path on this machine, and its kind."""


def installed_files() -> dict[Path, Distribution]:
    return {
        Path(str(file.locate())).resolve(): package
        for package in distributions()
        for file in package.files or ()
        if file.suffix != ".pyc"
    }


def is_part_of_python(path: Path) -> bool:
    """Lying under Python's prefix is not enough, as that may be `/usr`."""
    prefix = Path(sys.base_prefix).resolve()
    if {"site-packages", "dist-packages"} & set(path.parts):
        return False
    if path.is_relative_to(Path(sysconfig.get_path("stdlib")).resolve()):
        return True
    if sys.platform == "win32":
        # Python's licence file for Windows has the terms of the libraries in these two folders.
        return path.parent in (prefix, prefix / "DLLs")
    return path.is_relative_to(prefix) and bool(re.match(r"libpython3|Python3?$", path.name))


def python_licence() -> Path:
    folder = sys.base_prefix if sys.platform == "win32" else sysconfig.get_path("stdlib")
    return Path(folder, "LICENSE.txt")


def system_package(library: Path) -> tuple[str, list[Path]] | None:
    """The name of the package that installed a library, and its licence files."""
    if sys.platform != "linux":
        return None
    # Where /lib is a link to /usr/lib, dpkg knows a file by only one of its two paths.
    paths = (str(library), str(library).removeprefix("/usr"))
    if owner := re.search(r"^([a-z0-9][\w.+-]+)[:,]", _ask("dpkg-query", "-S", *paths), re.M):
        return owner[1], [Path("/usr/share/doc", owner[1], "copyright")]
    if owner := re.fullmatch(r"\S+", _ask("rpm", "-qf", "--queryformat", "%{NAME}", paths[0])):
        files = map(Path, _ask("rpm", "-q", "--licensefiles", owner[0]).splitlines())
        return owner[0], [file for file in files if file.is_file()]
    return None


def _ask(*command: str) -> str:
    if not shutil.which(command[0]):
        return ""
    return subprocess.run(command, capture_output=True, text=True).stdout
