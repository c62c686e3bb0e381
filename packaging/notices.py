"""Gathers the licences of everything that the executable carries."""

import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|copyright", re.IGNORECASE)
_QT = """Qt and PySide6 are used under the GNU Lesser General Public License, version 3. They are
separate shared libraries in this program's folder, and you may replace them with your own builds.
Their source is at https://code.qt.io, and the licence at https://www.gnu.org/licenses/lgpl-3.0.txt.

The icons are Material Design Icons, by Pictogrammers, under the Apache License 2.0."""


def third_party_notices(root: Path, binaries: Iterable[str]) -> str:
    """`binaries` are the paths of the shared libraries that were collected."""
    sections = [
        ("Qt, and the icons", _QT),
        *_common_licences("LGPL-3", "GPL-3", "Apache-2.0"),
        *_files("Python", [Path(sysconfig.get_path("stdlib"), "LICENSE.txt")]),
        *(section for each in _dependencies("backjump") for section in _package(each)),
        *_files(
            "Data", (p for p in (root / "resources").rglob("*") if _LICENCE_FILE.search(p.name))
        ),
        *_system_libraries(binaries),
    ]
    return "".join(f"{'=' * 80}\n{title}\n{'=' * 80}\n\n{text}\n\n" for title, text in sections)


def _files(title: str, paths: Iterable[Path]) -> Iterator[tuple[str, str]]:
    for path in sorted(paths):
        if path.is_file():
            yield f"{title}: {path.name}", path.read_text(errors="replace", encoding="utf-8")


def _common_licences(*names: str) -> Iterator[tuple[str, str]]:
    return _files("Licence", (Path("/usr/share/common-licenses", name) for name in names))


def _dependencies(name: str) -> list[Distribution]:
    found, waiting = {}, [name]
    while waiting:
        try:
            package = distribution(waiting.pop())
        except PackageNotFoundError:
            continue  # It is needed only on another platform.
        if package.name not in found:
            found[package.name] = package
            needed = (each for each in package.requires or () if "extra ==" not in each)
            waiting += [re.split(r"[^\w.-]", each)[0] for each in needed]
    return [found[each] for each in sorted(found, key=str.lower) if each != name]


def _package(package: Distribution) -> Iterator[tuple[str, str]]:
    title = f"{package.name} {package.version}"
    own = [each for each in package.files or () if ".dist-info" in each.parts[0]]
    texts = list(
        _files(title, (Path(each.locate()) for each in own if _LICENCE_FILE.search(str(each))))
    )
    named = package.metadata.get("License-Expression") or package.metadata.get("License", "")
    yield from texts or [(title, f"Licence: {named}")]


def _system_libraries(binaries: Iterable[str]) -> Iterator[tuple[str, str]]:
    """On Debian and its kin, each package keeps its copyright file in a known place."""
    names = {f"*/{Path(each).name}" for each in binaries if each.startswith(("/lib", "/usr/lib"))}
    if sys.platform != "linux" or not names or not Path("/usr/bin/dpkg").exists():
        return
    owners = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True).stdout
    for package in sorted({line.split(":")[0] for line in owners.splitlines()}):
        yield from _files(package, [Path("/usr/share/doc", package, "copyright")])
