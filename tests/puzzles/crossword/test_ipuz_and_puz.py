"""Reading and saving is judged against the raw files, never against our own reader alone."""

import html
import json
from pathlib import Path

import puz
import pytest

from puzzles import PuzzleError, load, loads, save
from puzzles.crossword import Clue, Crossword, editing, links
from puzzles.files.loading import read_source
from puzzles.files.source import Source
from tests.puzzles.crossword.test_formats import WRITERS

TYPED = Path(__file__).parent / "typed"
SQUARE = {
    "kind": ["http://ipuz.org/crossword#1"],
    "dimensions": {"width": 3, "height": 3},
    "puzzle": [[1, 2, 3], [4, 0, 0], [5, 0, 0]],
    "solution": [list("CAT"), list("ARE"), list("BET")],
}


def typed(name):
    return load(TYPED / name).puzzles[0]


def square(**fields):
    return loads(json.dumps(SQUARE | fields)).puzzles[0]


def saved(puzzle):
    return json.loads(WRITERS[".ipuz"].write([puzzle]))


def facts(file):
    """Each thing that an `.ipuz` file says, in whichever of the specification's notations."""
    found = {}
    blank = {None, "", "0", str(file.get("empty", 0))}
    for name, value in file.items():
        if name in ("puzzle", "solution", "saved"):
            for y, x, cell in ((y, x, c) for y, r in enumerate(value) for x, c in enumerate(r)):
                main = "cell" if name == "puzzle" else "value"
                for key, part in (cell if isinstance(cell, dict) else {main: cell}).items():
                    unsolved = key == "value" and (
                        isinstance(part, int) or part == file["puzzle"][y][x] == "#"
                    )
                    if part is not None and str(part) not in blank and not unsolved:
                        found[name, y, x, key] = str(part) if isinstance(part, int) else part
        elif name == "clues":
            for key, clue in ((key, clue) for key, clues in value.items() for clue in clues):
                parts = clue if isinstance(clue, dict) else {"number": clue[0], "clue": clue[1]}
                place = key, str(parts.get("number", parts.get("numbers")))
                found |= {(*place, k): v for k, v in parts.items() if k != "number" and v != ""}
        elif name not in ("version", "empty", "block") and value != "":
            found[name] = value
    return found


def missing(before, after):

    def same(one, other):
        return one == other or (
            isinstance(one, str) and html.unescape(one) == html.unescape(str(other))
        )

    kept = facts(after)
    return {key: value for key, value in facts(before).items() if not same(value, kept.get(key))}


def test_saving_keeps_every_field_of_the_typed_files():
    paths = list(TYPED.glob("*.ipuz"))
    assert len(paths) == 6
    for path in paths:
        puzzle = load(path).puzzles[0]
        assert missing(json.loads(path.read_text()), saved(puzzle)) == {}, path.name
        assert WRITERS[".ipuz"].losses(puzzle) == []


def test_saving_keeps_every_field_of_real_files(data):
    for path in (data / "crossword" / "ipuz").iterdir():
        text = path.read_text(encoding="utf-8")
        raw = json.loads(text[text.index("{") : text.rindex("}") + 1])
        assert missing(raw, saved(load(path).puzzles[0])) == {}, path.name


RICH = SQUARE | {
    "editor": "Ed",
    "explanation": "Because",
    "com.example:rating": [1, 2],
    "title": 'A <a href="x">title</a>',
    "puzzle": [
        [{"cell": 1, "style": {"barred": "TL", "color": "FF0000"}}, {"cell": 2, "value": "A"}, 3],
        [{"cell": 4, "value": "Z"}, {"cell": 0, "style": "undefined"}, {"com.example:x": 1}],
        [5, 0, 0],
    ],
    "solution": [
        [{"value": ["C", "B"], "style": {"highlight": True}}, "A", "T"],
        ["A", {"Across": "R", "Down": "X"}, ["E", "EE"]],
        list("BET"),
    ],
    "saved": [[{"value": "Q", "style": {"colortext": "808080"}}, 0, ["T", "U"]], [0] * 3, [0] * 3],
    "clues": {
        "Across:Rows": [{"number": "1/5", "clue": "Both", "hints": ["Try"], "answer": "CAT BET"}],
        "Down": [{"number": 1, "clue": "d", "references": [{"direction": "Down", "number": 2}]}],
        "Diagonal": [[1, "Slanting"]],
    },
}


def test_saving_keeps_the_rarer_fields():
    assert missing(RICH, saved(square(**RICH))) == {}


@pytest.mark.parametrize("suffix", [".puz", ".jpz", ".xd", ".txt"])
def test_other_formats_keep_each_field_or_name_a_loss(suffix):
    """One field at a time, so that no loss can hide behind another."""
    plain = SQUARE | {"clues": {}}
    changes = [
        {name: RICH[name]} for name in RICH.keys() - {"puzzle", "solution", "saved", "clues"}
    ]
    changes += [{"clues": {key: clues}} for key, clues in RICH["clues"].items()]
    changes += [{"intro": "First"}, {"origin": "Us"}, {"date": "12/31/1999"}]
    for name in ("puzzle", "solution", "saved"):
        for y, x in ((y, x) for y in range(3) for x in range(3)):
            grid = [list(row) for row in plain.get(name, [[0] * 3] * 3)]
            grid[y][x] = RICH[name][y][x]
            changes.append({name: grid})
    for change in changes:
        puzzle, writer = square(**plain | change), WRITERS[suffix]
        again = read_source(Source(writer.write([puzzle]), f"a{suffix}"), "crossword").puzzles[0]
        lost = missing(plain | change, saved(again))
        relinked = again.clues and again.clues[0].continued == ((6, "across"),)
        assert writer.losses(puzzle) or not lost or relinked, change


def test_an_edit_makes_no_kept_field_untrue():
    puzzle = square(**RICH).with_cells({0: "M", 4: "O"}).with_progress({0: "M"})
    file = saved(puzzle)
    assert file["solution"][0][0] == {"style": {"highlight": True}, "value": "M"}
    assert file["solution"][1][1:] == [{"value": "O"}, ["E", "EE"]]
    assert file["saved"][0][0]["value"] == "M"
    renumbered = saved(
        editing.toggle_bar(typed("numbers-misplaced.ipuz"), 1, "down", "No symmetry")
    )
    assert renumbered["clues"]["Across"][0]["continued"] == [{"direction": "Across", "number": "3"}]


@pytest.mark.parametrize(
    ("fields", "later"),
    [
        ({"numbers": [1, 5]}, [(6, "across")]),
        ({"numbers": ["1", "3", "4"]}, [(2, "down"), (3, "across")]),
        ({"number": "1/5"}, [(6, "across")]),
        ({"number": "1, 2 down"}, [(1, "down")]),
        ({"number": 1, "continued": [{"direction": "Down", "number": 1}]}, [(0, "down")]),
        ({"cells": [[1, 1], [2, 1], [3, 1], [1, 3], [2, 3], [3, 3]]}, [(6, "across")]),
        ({"number": 1, "cells": [[0, 0], [1, 0], [2, 0], [0, 1], [1, 1], [2, 1]]}, [(3, "across")]),
        ({"numbers": [1, 99]}, []),
    ],
)
def test_every_way_to_link_clues(fields, later):
    entry = fields | {"clue": "Linked"}
    puzzle = square(clues={"Across": [entry]})
    assert [(c.place, c.text, list(c.continued)) for c in puzzle.clues] == [
        ((0, "across"), "Linked", later)
    ]
    assert entry.items() <= saved(puzzle)["clues"]["Across"][0].items()


def test_a_link_is_made_and_undone():
    puzzle = square(clues={"Across": [[1, "Taxi wager"]]})
    first = puzzle.layout.slots[0]
    linked = links.with_link(puzzle, first, links.slots_named(puzzle, first, "5, 1 down"))
    assert saved(linked)["clues"]["Across"][0]["label"] == "1/5/1d"
    assert puz.load(WRITERS[".puz"].write([linked])).clues == [
        *("With 5-Across and 1-Down, Taxi wager", "See 1 Across", "", "", "", "See 1")
    ]
    assert links.with_link(linked, first, []) == puzzle
    for text, cause in (("9", "no entry 9"), ("2a", "no entry 2 Across"), ("five", "is no entry")):
        with pytest.raises(PuzzleError, match=cause):
            links.slots_named(puzzle, first, text)


def test_a_diagramless_puzzle_stays_one(data, tmp_path):
    puzzle = typed("blocks-in-solution.ipuz")
    assert (puzzle.rows(), len(puzzle.clues)) == (["CAT", "A#E", "BET"], 4)
    assert saved(puzzle)["puzzle"] == [[0] * 3] * 3
    assert save(tmp_path / "a.puz", [puzzle]) == []
    assert puz.read(tmp_path / "a.puz").puzzletype == puz.PuzzleType.Diagramless
    assert saved(load(tmp_path / "a.puz").puzzles[0])["kind"] == saved(puzzle)["kind"]
    assert "diagramless" in saved(puzzle)["kind"][0]


def test_question_marks_are_no_answers():
    assert typed("no-answers.puz").cells == ("",) * 4
    assert square(solution=[["?"] * 3] * 3).cells == ("",) * 9
    assert loads("Title: T\n\n\n??\n??\n\n\nA1. Clue ~ ??").puzzles[0].cells == ("",) * 4


@pytest.mark.parametrize(
    ("name", "warning"),
    [("trailing-text.puz", "after the puzzle"), ("zero-checksums.puz", "checksums")],
)
def test_a_blemished_puz_file_opens_with_a_warning(name, warning, tmp_path):
    contents = load(TYPED / name)
    assert contents.puzzles[0].rows() == ["CAT", "ARE", "BET"]
    assert [warning in each for each in contents.warnings] == [True]
    lost = save(tmp_path / "a.puz", contents.puzzles)
    assert lost == ["the text after the puzzle"] * ("text" in name)
    assert puz.read(tmp_path / "a.puz").clues == list("abcdef")


@pytest.mark.parametrize("tail", [b"HTTP/1.1 200 OK\r\n", b"\0" * 99, b"<html></html>", b"\x1a"])
def test_sections_are_read_whatever_follows_them(tail):
    puzzle = Crossword(width=2, cells=("STAR", "B"), clues=(Clue(0, "across", "c"),))
    whole = WRITERS[".puz"].write([puzzle.replace(circles=frozenset({1}))])
    again = read_source(Source(whole + tail)).puzzles[0]
    assert (again.cells, again.circles) == (puzzle.cells, {1})
    with pytest.raises(PuzzleError, match="cut short"):
        read_source(Source(whole[:-3]))
