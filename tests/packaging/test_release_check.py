"""The release check's comparison of an unpacked archive with its notices."""

import pytest

from scripts.check_release import NOTICES, licence_faults

TERMS = "You may use this. " * 40


def add(folder, name, notice=None):
    (folder / name).write_bytes(b"\x7fELF")
    if notice is not None:
        with (folder / NOTICES).open("a") as file:
            file.write(f"\n{'=' * 80}\nTitle\n{'=' * 80}\n\nCovers: {name}\n\n{notice}\n")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "inner").mkdir()
    add(tmp_path, "inner/libgood.so.1", TERMS)
    (tmp_path / "libgood.so.1").symlink_to("inner/libgood.so.1")
    return tmp_path


def test_a_covered_library_and_its_link_pass(folder):
    assert licence_faults(folder) == []


@pytest.mark.parametrize(
    ("name", "notice", "fault"),
    [
        ("libstray.so", None, "has no notice"),
        ("no-ending", None, "has no notice"),
        ("inner/libgood.so", None, "has no notice"),
        ("libbare.so", "Licence: MIT", "has a notice with no licence text"),
        ("libreadline.so.8", TERMS, "is under the GPL or the like"),
        ("readline.cpython-311.so", TERMS, "is under the GPL or the like"),
        ("libQt6VirtualKeyboard.so.6", TERMS, "is under the GPL or the like"),
        ("phosphor.ttf", TERMS, "is a font that is not used"),
        ("libicuuc.so.73", TERMS, "has a notice without “Unicode, Inc.”"),
    ],
)
def test_a_fault_is_found(folder, name, notice, fault):
    add(folder, name, notice)
    assert licence_faults(folder) == [f"{name} {fault}"]


def test_a_notice_for_a_file_that_is_gone_is_a_fault(folder):
    (folder / "inner/libgood.so.1").unlink()
    assert licence_faults(folder) == ["inner/libgood.so.1 has a notice but is absent"]
