"""The notices, gathered on made-up machines of each platform."""

import shutil
import sys
import sysconfig
from importlib.metadata import PathDistribution
from pathlib import Path

import licence_texts
import notices
import origins
import pytest
from licence_texts import MissingLicenceError

from scripts.check_release import COVERS, HEADING

ROOT = Path(__file__).parents[2]
# The standard library, Python's licence, and Python's own libraries.
LAYOUTS = {
    "linux": (
        "lib/python3",
        "lib/python3/LICENSE.txt",
        ["lib/libpython3.so.1", "lib/python3/a.so"],
    ),
    "darwin": ("lib/python3", "lib/python3/LICENSE.txt", ["Python", "lib/python3/a.so"]),
    "win32": ("Lib", "LICENSE.txt", ["python311.dll", "DLLs/libffi-8.dll", "DLLs/a.pyd"]),
}


class Machine:
    def __init__(self, folder, platform):
        self.folder, self.platform = folder, platform
        self.packages, self.entries = {}, []
        self.stdlib, licence, self.libraries = LAYOUTS[platform]
        self.python_licence = self.write(f"python/{licence}", "Python's terms")
        self.install("pyinstaller", "The bootloader's terms")

    def write(self, name, text="x"):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def bundle(self, name, source, kind="BINARY"):
        self.entries.append((name, str(self.write(source)), kind))

    def install(self, name, licence, *files, kind="BINARY"):
        site, info = f"python/{self.stdlib}/site-packages", f"{name}-1.0.dist-info"
        metadata = self.write(f"{site}/{info}/METADATA", f"Name: {name}\nVersion: 1.0\n")
        for file in files:
            self.bundle(file, f"{site}/{file}", kind)
        if licence is not None:
            self.write(f"{site}/{info}/LICENSE", licence)
            files = (*files, f"{info}/LICENSE")
        self.write(f"{site}/{info}/RECORD", "".join(f"{file},,\n" for file in files))
        self.packages[name] = PathDistribution(metadata.parent)

    def text(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(origins, "distributions", self.packages.values)
            patch.setattr(notices, "distribution", self.packages.get)
            patch.setattr(sysconfig, "get_path", lambda _: self.folder / "python" / self.stdlib)
            patch.setattr(sys, "base_prefix", str(self.folder / "python"))
            patch.setattr(sys, "platform", self.platform)
            return notices.third_party_notices(self.entries, ["backjump"], ROOT, self.folder / "w")

    def notice(self, file):
        [section] = [each for each in HEADING.split(self.text()) if file in COVERS.findall(each)]
        return section


@pytest.fixture(params=LAYOUTS)
def machine(request, tmp_path, monkeypatch):
    """It has no package manager, and none of Debian's licence texts."""
    monkeypatch.setattr(
        licence_texts, "KEPT", shutil.copytree(licence_texts.KEPT, tmp_path / "kept")
    )
    monkeypatch.setattr(licence_texts, "_DEBIAN_COMMON", tmp_path / "absent")
    monkeypatch.setattr(origins, "_ask", lambda *command: "")
    return Machine(tmp_path, request.param)


on_linux = pytest.mark.parametrize("machine", ["linux"], indirect=True)


def test_python_and_the_bootloader_are_credited(machine):
    for library in machine.libraries:
        machine.bundle(library, f"python/{library}")
        assert "Python's terms" in machine.notice(f"_internal/{library}")
    program = "backjump.exe" if machine.platform == "win32" else "backjump"
    assert "The bootloader's terms" in machine.notice(program)


def test_python_without_its_licence_stops_the_build(machine):
    machine.python_licence.unlink()
    with pytest.raises(MissingLicenceError, match=r"LICENSE\.txt"):
        machine.text()


@pytest.mark.parametrize("licence", [None, "", " \n"])
@pytest.mark.parametrize("name", ["plain", "pyinstaller"])
def test_a_package_without_a_text_stops_the_build(machine, name, licence):
    machine.install(name, licence, "plain.py", kind="PYMODULE")
    with pytest.raises(MissingLicenceError, match=name):
        machine.text()


def test_only_packages_that_are_bundled_count(machine):
    machine.install("idle", None)
    machine.install("plain", "Plain terms", "plain.py", kind="PYMODULE")
    text = machine.text()
    assert "Plain terms" in text
    assert "idle 1.0" not in text


def test_qt_icu_and_the_icons_need_no_text_from_the_machine(machine):
    font = "qtawesome/fonts/materialdesignicons6-webfont.ttf"
    machine.install("PySide6_Essentials", None, "PySide6/Qt6Core.dll", "PySide6/libicuuc.so.73")
    machine.install("qtawesome", "MIT", font, kind="DATA")
    qt = machine.notice("_internal/PySide6/Qt6Core.dll")
    assert "Copyright (C) The Qt Company" in qt
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in qt
    assert "Unicode, Inc." in machine.notice("_internal/PySide6/libicuuc.so.73")
    assert "Apache License\n" in machine.notice(f"_internal/{font}")

    (licence_texts.KEPT / "common" / "LGPL-3.txt").unlink()
    with pytest.raises(MissingLicenceError, match="LGPL-3"):
        machine.text()


def test_another_font_stops_the_build(machine):
    machine.install("qtawesome", "MIT", "qtawesome/fonts/phosphor.ttf", kind="DATA")
    with pytest.raises(MissingLicenceError, match="phosphor"):
        machine.text()


@pytest.mark.parametrize(
    "file", ["shapes.libs/libgeos_c-1a.so.1", "shapes/.dylibs/libgeos.3.dylib"]
)
def test_a_wheel_covers_only_the_libraries_that_its_licence_mentions(machine, file):
    machine.install("shapes", "Our terms", file)
    with pytest.raises(MissingLicenceError, match="libgeos"):
        machine.text()
    machine.write("kept/shapes.txt", "The terms of GEOS")
    assert "The terms of GEOS" in machine.notice(f"_internal/{file}")


@pytest.mark.parametrize("folder", ["opt", "python/lib"])
def test_a_library_of_unknown_origin_needs_a_kept_text(machine, folder):
    machine.bundle("libstray.so.1", f"{folder}/libstray.so.1")
    with pytest.raises(MissingLicenceError, match=r"libstray\.txt"):
        machine.text()
    machine.write("kept/libstray.txt", "Stray terms")
    assert "Stray terms" in machine.notice("_internal/libstray.so.1")


@on_linux
def test_a_system_library_brings_the_licences_that_its_text_refers_to(machine, monkeypatch):
    terms = machine.write("doc/COPYING", "See /usr/share/common-licenses/LGPL-2.1.")
    answers = {"-qf": "zed", "-q": f"{terms}\n"}
    monkeypatch.setattr(origins, "_ask", lambda _, option, *rest: answers.get(option, ""))
    machine.bundle("libzed.so.1", "usr/lib/libzed.so.1")
    with pytest.raises(MissingLicenceError, match=r"LGPL-2\.1"):
        machine.text()
    machine.write("absent/LGPL-2.1", "The lesser terms")
    assert terms.read_text() in machine.notice("_internal/libzed.so.1")
    assert "The lesser terms" in machine.text()


@on_linux
def test_a_debian_package_whose_copyright_file_was_removed_stops_the_build(machine, monkeypatch):
    monkeypatch.setattr(origins, "_ask", lambda *command: "libzed1:amd64: /lib/libzed.so.1\n")
    machine.bundle("libzed.so.1", "usr/lib/libzed.so.1")
    with pytest.raises(MissingLicenceError, match="libzed1 has no licence text"):
        machine.text()
