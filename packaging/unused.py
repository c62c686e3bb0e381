"""What PyInstaller would collect and the executable does without."""

import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

from origins import Entry

UNUSED_MODULES = [
    *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Sql", "UiTools", "Xml")),
    *("hypothesis", "matplotlib", "mypy", "ortools", "pandas", "pytest", "setuptools", "tkinter"),
    *("PIL", "pygments", "rich", "pyqtgraph.examples", "pyqtgraph.opengl"),
    # These load OpenSSL and ncurses. Without `_hashlib`, `hashlib` uses Python's own hashes.
    *("ssl", "_ssl", "_hashlib", "curses", "_curses"),
    # These load libraries under the GPL or terms like it.
    *("readline", "_gdbm", "_dbm"),
]
_UNUSED_FILES = re.compile(
    r"Qt6?(Qml|Quick|Network|Pdf|VirtualKeyboard|EglFS|EglFs|Designer)"
    r"|/translations/"
    r"|/plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations)/"
    r"|/platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc)"
    r"|/platformthemes/libqgtk3|virtualkeyboard"
    r"|/imageformats/(?!(lib)?qsvg)"
    r"|opengl32sw"
    # Wayland shells for embedded devices, which no desktop offers.
    r"|/wayland-shell-integration/lib(qt|ivi|fullscreen)-shell"
    r"|^qtawesome/fonts/(?!materialdesignicons6-)"
    # These belong to the desktop, its graphics driver and its print server, and must match them.
    r"|^lib(stdc\+\+|gcc_s|fontconfig|freetype|drm|gbm|wayland-|cups\.)"
    # These are part of every Windows that Qt runs on.
    r"|^(?i:api-ms-win-|ucrtbase\.dll)"
)


def wanted(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if not _UNUSED_FILES.search(entry[0].replace("\\", "/"))]


def without_orphans(binaries: list[Entry]) -> list[Entry]:
    """On Linux, leave out the system libraries that only the dropped files needed."""
    unreached = {
        name: source
        for name, source, kind in binaries
        if kind == "BINARY"
        and source.startswith(("/lib", "/usr/lib"))
        and re.fullmatch(r"lib(?!python)[^/]*", name)
    }
    waiting = [
        source for name, source, kind in binaries if name not in unreached and kind != "SYMLINK"
    ]
    while waiting:
        waiting += [
            unreached.pop(name) for name in _needed(Path(waiting.pop())) if name in unreached
        ]
    return [entry for entry in binaries if entry[0] not in unreached]


def _needed(binary: Path) -> list[str]:
    """Only the direct needs: `ldd` would add those of the desktop's libraries too."""
    headers = subprocess.run(["objdump", "-p", binary], capture_output=True, text=True, check=True)
    return re.findall(r"^\s*NEEDED\s+(\S+)", headers.stdout, re.MULTILINE)
