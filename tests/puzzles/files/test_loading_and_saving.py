import errno
import json
import os

import pytest

from puzzles import PuzzleError, load, loads, save
from puzzles.files.source import MAX_FILE_BYTES, Source
from puzzles.sudoku import Sudoku
from solver import Settings

PUZZLE = Sudoku(title="Café <b>").with_digit([3], 7, given=True).with_digit([4], 1, given=False)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_in_any_encoding(encoding, line_end):
    source = Source(f"Café crème{line_end}{line_end} 1\xa02 {line_end}".encode(encoding))
    assert source.lines == [(1, "Café crème"), (3, "1 2")]
    assert bool(source.warnings) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("привет мир это список обычных русских слов для кроссворда", "cp1251"),
        ("καλημέρα κόσμε αυτή είναι μια λίστα με ελληνικές λέξεις", "cp1253"),
    ],
)
def test_other_code_pages_are_recognised(text, encoding):
    assert Source(text.encode(encoding)).text == text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "it is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"Dear diary, today was fine!", "line 1: 'Dear diary, today was fine!' is not the start"),
    ],
)
def test_what_is_no_puzzle_is_refused_by_name(tmp_path, content, message):
    (tmp_path / "thing").write_bytes(content)
    with pytest.raises(PuzzleError, match=f"thing.*{message}"):
        load(tmp_path / "thing")


def test_a_missing_file_a_folder_and_a_huge_file_are_refused(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    for name, message in (("absent", "cannot read"), (".", "cannot read"), ("huge", "64 MB")):
        with pytest.raises(PuzzleError, match=message):
            load(tmp_path / name)


def test_settings_are_saved_with_the_puzzle(tmp_path):
    settings = Settings("backtracking", {"inference": "mac"}, None, 2.5, 7)
    save(tmp_path / "a.backjump", [PUZZLE], settings)
    contents = load(tmp_path / "a.backjump")
    assert (contents.puzzles, contents.settings) == ((PUZZLE,), settings)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3, "novel": 1}, "newer Backjump, in format version 3"),
        ({"kind": "chess"}, "not 'chess'"),
        ({"puzzles": []}, "holds no puzzle"),
        ({"puzzles": [{"givens": [1]}]}, "givens must be 81 numbers"),
        ({"puzzles": [{"colour": 1}]}, "unknown field `colour`"),
        ({"solver": {"algorithm": "magic"}}, "algorithm must be one of"),
    ],
)
def test_a_damaged_native_file_is_refused(tmp_path, change, message):
    save(tmp_path / "a.backjump", [PUZZLE])
    with pytest.raises(PuzzleError, match=message):
        loads(json.dumps(json.loads((tmp_path / "a.backjump").read_bytes()) | change))


def test_broken_json_is_placed_by_line():
    with pytest.raises(PuzzleError, match="line 3"):
        loads('{"format": "backjump",\n"version": 1,\n"kind" "sudoku"}')


def test_saving_says_what_a_format_leaves_out(tmp_path):
    assert save(tmp_path / "a.txt", [PUZZLE]) == ["the title", "the entries"]
    with pytest.raises(PuzzleError, match=r"end the name with one of \.backjump \.txt"):
        save(tmp_path / "a.doc", [PUZZLE])
    with pytest.raises(PuzzleError, match="holds one puzzle, not 2"):
        save(tmp_path / "a.ss", [PUZZLE, PUZZLE])


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    path = tmp_path / "a.backjump"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(PuzzleError, match="cannot write it: No space left"):
        save(path, [PUZZLE])
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_saving_follows_a_link_and_keeps_permissions(tmp_path, monkeypatch):
    modes = []
    monkeypatch.setattr(os, "fsync", lambda file: modes.append(os.fstat(file).st_mode & 0o777))
    real, link = tmp_path / "real.backjump", tmp_path / "link.backjump"
    real.touch(0o600)
    link.symlink_to(real)
    save(link, [PUZZLE])
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o600)
    assert (load(real).puzzles, modes) == ((PUZZLE,), [0o600])
