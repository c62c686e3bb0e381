# The standalone executable, for Linux, Windows and macOS. Only Linux is tested.
# It is a folder and not a single file, which would have to unpack itself at every start.
import re
import runpy
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

ROOT = Path(SPECPATH)
sys.path.insert(0, str(ROOT))
VERSION = runpy.run_path(ROOT / "app" / "__init__.py")["__version__"]

UNUSED_MODULES = [
    *(f"PySide6.Qt{name}" for name in ("Network", "Qml", "Quick", "Sql", "UiTools", "Xml")),
    *("hypothesis", "matplotlib", "mypy", "ortools", "pandas", "pytest", "setuptools", "tkinter"),
    *("pygments", "rich", "pyqtgraph.examples", "pyqtgraph.opengl", "ssl"),
]
UNUSED_FILES = re.compile(
    r"Qt6?(Qml|Quick|Network|Pdf|VirtualKeyboard|EglFS|EglFs|Designer)"
    r"|/translations/"
    r"|/plugins/(egldeviceintegrations|generic|networkinformation|tls|xcbglintegrations)/"
    r"|/platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc)"
    r"|/platformthemes/libqgtk3|virtualkeyboard"
    r"|/imageformats/(?!(lib)?qsvg)"
    r"|opengl32sw"
    # These belong to the desktop and its graphics driver, and must match them.
    r"|^lib(stdc\+\+|gcc_s|fontconfig|freetype|drm|gbm|wayland-)"
)

analysis = Analysis(
    [str(ROOT / "app" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=collect_data_files("resources") + collect_data_files("puzzles"),
    # Kinds, editors, docks, commands and algorithms are imported by name, from their tables.
    hiddenimports=[name for top in ("app", "puzzles", "solver") for name in collect_submodules(top)],
    excludes=UNUSED_MODULES,
)


def wanted(entries):
    return [entry for entry in entries if not UNUSED_FILES.search(Path(entry[0]).as_posix())]


def without_orphans(binaries):
    """Leave out the system libraries that only the dropped plugins needed."""
    from PyInstaller.depend.bindepend import get_imports

    system = {name: path for name, path, _ in binaries if path.startswith(("/lib", "/usr/lib"))}
    system = {name: path for name, path in system.items() if re.match(r"lib(?!python)[^/]*$", name)}
    needed = set()
    for name, path, kind in binaries:
        if name not in system and kind != "SYMLINK":
            needed.update(Path(library).name for library, _ in get_imports(path))
    return [entry for entry in binaries if entry[0] not in system or entry[0] in needed]


def icon_as(suffix):
    reader = QImageReader(str(ROOT / "resources" / "icon.svg"))
    reader.setScaledSize(QSize(256, 256))
    path = str(Path(workpath, f"icon{suffix}"))
    return path if reader.read().save(path) else None


def executable(name, console):
    icon = icon_as(".ico") if sys.platform == "win32" else None
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)


binaries = wanted(analysis.binaries)
if sys.platform == "linux":
    binaries = without_orphans(binaries)
notices = Path(workpath, "THIRD-PARTY-NOTICES.txt")
gather = runpy.run_path(ROOT / "packaging" / "notices.py")["third_party_notices"]
notices.write_text(gather(ROOT, [path for _, path, _ in binaries]), encoding="utf-8")
datas = [*wanted(analysis.datas), (f"resources/{notices.name}", str(notices), "DATA")]

archive = PYZ(analysis.pure)
executables = [executable("backjump", console=sys.platform != "darwin")]
if sys.platform == "win32":
    # A Windows program either has a console or has none, so the window gets its own.
    executables.append(executable("backjump-window", console=False))
folder = COLLECT(*executables, binaries, datas, name="backjump")

shutil.copy(notices, folder.name)
if sys.platform == "linux":
    for name in ("backjump.desktop", "backjump-mime.xml", "install-desktop-entry"):
        shutil.copy(ROOT / "packaging" / name, folder.name)
if sys.platform == "darwin":
    document = {
        "CFBundleTypeName": "Backjump puzzle",
        "CFBundleTypeExtensions": ["backjump"],
        "CFBundleTypeRole": "Editor",
    }
    BUNDLE(
        folder,
        name="Backjump.app",
        icon=icon_as(".icns"),
        version=VERSION,
        info_plist={"CFBundleDocumentTypes": [document], "NSHighResolutionCapable": True},
    )
