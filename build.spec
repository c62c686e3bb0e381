# The standalone executable, for Linux, Windows and macOS. Only Linux is tested.
# It is a folder and not a single file, which would have to unpack itself at every start.
import runpy
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

ROOT = Path(SPECPATH)
# The folder is not imported as a package, since `packaging` is also the name of a library.
sys.path[:0] = [str(ROOT), str(ROOT / "packaging")]

from macos_bundle import info_plist
from notices import third_party_notices
from unused import UNUSED_MODULES, wanted, without_orphans
from wheel_manual import manual_files

VERSION = runpy.run_path(ROOT / "app" / "__init__.py")["__version__"]
MANUAL = [(str(file), str(folder)) for file, folder in manual_files(ROOT).items()]

analysis = Analysis(
    [str(ROOT / "app" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=collect_data_files("resources") + collect_data_files("puzzles") + MANUAL,
    # Kinds, editors, docks, commands and algorithms are imported by name, from their tables.
    hiddenimports=[name for top in ("app", "puzzles", "solver") for name in collect_submodules(top)],
    excludes=UNUSED_MODULES,
)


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
datas = wanted(analysis.datas)
programs = {"backjump": sys.platform != "darwin"}
if sys.platform == "win32":
    # A Windows program either has a console or has none, so the window gets its own.
    programs["backjump-window"] = False

notices = Path(workpath, "THIRD-PARTY-NOTICES.txt")
notices.write_text(
    third_party_notices(
        [*binaries, *datas, *analysis.pure, *analysis.scripts], programs, ROOT, Path(workpath)
    ),
    encoding="utf-8",
)
datas.append((f"resources/{notices.name}", str(notices), "DATA"))

archive = PYZ(analysis.pure)
executables = [executable(name, console) for name, console in programs.items()]
folder = COLLECT(*executables, binaries, datas, name="backjump")

shutil.copy(notices, folder.name)
if sys.platform == "linux":
    for name in ("backjump.desktop", "backjump-mime.xml", "install-desktop-entry"):
        shutil.copy(ROOT / "packaging" / name, folder.name)
if sys.platform == "darwin":
    BUNDLE(folder, name="Backjump.app", icon=icon_as(".icns"), version=VERSION, info_plist=info_plist())
