import json
import random
from contextlib import suppress

import puz
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from puzzles import PuzzleError, load, loads, save
from puzzles.crossword import Clue, Crossword, editing
from puzzles.crossword.kind import KIND
from puzzles.crossword.puzzle import in_order
from puzzles.files import native
from puzzles.files.loading import read_source
from puzzles.files.saving import can_save_over
from puzzles.files.source import Source

ROWS = ["CA.#", "..#.", "#..."]
WRITERS = {writer.suffixes[0]: writer for writer in KIND.writers}


def opened(data, name):
    return load(data / "crossword" / name.split(".")[-1] / name).puzzles[0]


def listed(puzzle, direction):
    numbers = puzzle.layout.numbers
    return [(numbers[c.cell], c.text) for c in puzzle.clues if c.direction == direction]


@pytest.mark.parametrize(
    "text",
    [
        "CA.#\n..#.\n#...",
        "ca_#\r\n??#_\r\n\r\n#___\r\n",
        " C A . #\n . . # .\n # . . .",
        "C,A,,#\n,,#,\n#,,,",
        "C\tA\t.\t#\t\n.\t.\t#\t.\t\n#\t.\t.\t.\t\n\t\t\t\t",
        "# My first grid\nCA.#\n..#.\n#...",
        "Monday\nCA.#\n..#.\n#...",
    ],
)
def test_text_grids(text):
    assert loads(text).puzzles[0].rows() == ROWS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("...#\n..#\n#...", "line 2: this row has 3 cells, but others have 4"),
        ("CAT\n...#\n#...", "line 1: this row has 3 cells"),
        ("...#\n..!.\n#...", "line 2: cell 3 is '!'"),
        (("." * 50 + "#\n") * 2, "51×2"),
        ('{"version": "http://ipuz.org/v2",\n oops', "line 2, column 2: it is not valid JSON"),
        ('{"kind": ["http://ipuz.org/wordsearch#1"]}', "no crossword"),
        ('{"kind": ["http://ipuz.org/crossword#1"]}', "dimensions"),
        ('ipuz({"dimensions": {"width": 2, "height": 1}, "puzzle": [[1]]})', "row 1 of"),
        ('ipuz({"a": ' + "[" * 99_999 + "})", "nested"),
    ],
    ids=lambda text: text[:24],
)
def test_bad_files_name_the_cause(text, message):
    with pytest.raises(PuzzleError, match=message):
        loads(text)


def test_numbering_follows_blocks_and_bars():
    puzzle = Crossword.from_rows(["...", ".#.", "..."])
    assert [s.name for s in puzzle.layout.slots] == ["1 Across", "1 Down", "2 Down", "3 Across"]
    barred = editing.toggle_bar(puzzle, 0, "across", "Rotational")
    assert barred.bars_right == {0, 7}
    slots = {slot.name: slot.cells for slot in barred.layout.slots}
    assert slots == {
        "1 Down": (0, 3, 6),
        "2 Across": (1, 2),
        "3 Down": (2, 5, 8),
        "4 Across": (6, 7),
    }


def test_real_puz_files_agree_with_puzpy_and_save_unchanged(data, tmp_path):
    paths = [p for p in (data / "crossword" / "puz").iterdir() if p.name != "ONE_bad.puz"]
    assert len(paths) == 12
    for path in paths:
        contents, theirs = load(path), puz.read(path)
        puzzle, numbering = contents.puzzles[0], theirs.clue_numbering()
        for way, entries in (("across", numbering.across), ("down", numbering.down)):
            assert listed(puzzle, way) == [(str(e.number), e.text) for e in entries if e.text]
        if not theirs.solution_state:
            assert "".join(puzzle.rows()) == theirs.solution.replace(".", "#").replace(":", "#")
        assert can_save_over(path, contents)
        assert save(tmp_path / "copy.puz", [puzzle]) == []
        assert load(tmp_path / "copy.puz").puzzles[0] == puzzle
        again = puz.read(tmp_path / "copy.puz")
        for name in ("solution", "fill", "clues", "notes", "solution_state"):
            assert getattr(again, name) == getattr(theirs, name)
        assert again.scrambled_cksum == theirs.scrambled_cksum or not theirs.is_solution_locked()


def test_real_ipuz_files_keep_their_numbers_and_clues(data, tmp_path):
    paths = list((data / "crossword" / "ipuz").iterdir())
    assert len(paths) == 11
    for path in paths:
        puzzle, text = load(path).puzzles[0], path.read_text(encoding="utf-8")
        theirs = json.loads(text[text.index("{") : text.rindex("}") + 1])
        for key, entries in theirs["clues"].items():
            pairs = [(e["number"], e["clue"]) if isinstance(e, dict) else e for e in entries]
            ours = dict(listed(puzzle, key.split(":")[0].lower()))
            assert list(ours) == [str(number) for number, clue in pairs if clue]
            assert all(ours.get(str(n), "") == c for n, c in pairs if not set(c) & set("<&"))
        assert save(tmp_path / "copy.ipuz", [puzzle]) == []
        assert load(tmp_path / "copy.ipuz").puzzles[0] == puzzle


def test_the_quirks_of_real_files(data, tmp_path):
    with pytest.raises(PuzzleError, match="ACROSS&DOWN is missing"):
        opened(data, "ONE_bad.puz")
    locked = load(data / "crossword" / "puz" / "nyt_locked.puz")
    assert ("scrambled" in locked.warnings[0], set(locked.puzzles[0].cells)) == (True, {"", "#"})
    assert save(tmp_path / "a.ipuz", locked.puzzles) == ["the scrambled solution"]
    for name in ("kotwords_test-no-solution.puz", "3x5-cryptic.ipuz", "11x11-barred.ipuz"):
        assert set(opened(data, name).cells) <= {"", "#"}
    for name in ("kotwords_test-empty-clue.puz", "kotwords_test-solved.ipuz"):
        assert (opened(data, name).cells[12], opened(data, name).circles) == ("XYZ", {10, 14})
    assert opened(data, "nyt_partlyfilled.puz").progress[:6] == (*"FLAG", "", "")
    acid = opened(data, "15x15-acid-test.ipuz")
    assert (0 in acid.voids, acid.numbers) == (True, ())
    assert "the bars" in save(tmp_path / "a.puz", [acid])
    demo = opened(data, "ccw-american-demo.ipuz")
    assert ("35", "Waterloo Bridge artist") in listed(demo, "across")
    save(tmp_path / "a.ipuz", [demo])
    assert "<i>Waterloo Bridge</i>" in (tmp_path / "a.ipuz").read_text(encoding="utf-8")


@st.composite
def crosswords(draw):
    width, height = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    letters = st.sampled_from(["", "", "A", "É", "Ж", "0", "-", "STAR"])
    cells = tuple(draw(letters | st.just("#")) for _ in range(width * height))
    words = st.text(st.sampled_from("a <b>&amp;—🙂é\n\x97"), max_size=8)
    base = Crossword(width=width, cells=cells, title=draw(words), notes=draw(words))
    clues = [Clue(slot.cells[0], slot.direction, draw(words)) for slot in base.layout.slots]
    progress = tuple("" if text == "#" else draw(letters) for text in cells)
    cell = st.integers(0, len(cells) - 1)
    for barred, way in draw(
        st.lists(st.tuples(cell, st.sampled_from(["across", "down"])), max_size=1)
    ):
        base = editing.toggle_bar(base, barred, way, "No symmetry")
    return base.replace(
        clues=in_order(clues),
        progress=progress if any(progress) else (),
        circles=draw(st.frozensets(cell, max_size=2)),
    )


def trimmed(puzzle):
    """Spaces around a text mean nothing in XML or in lines of text."""
    clues = in_order(Clue(*clue.place, clue.text.strip()) for clue in puzzle.clues)
    return puzzle.replace(title=puzzle.title.strip(), notes=puzzle.notes.strip(), clues=clues)


@settings(max_examples=200)
@given(crosswords())
def test_a_format_gives_back_the_puzzle_or_says_what_it_loses(puzzle):
    puzzle = puzzle.with_usual_words()
    chosen = puzzle.replace(words=("a;1",), banned=("b",), min_score=3, encoding="dual")
    assert read_source(Source(native.write([chosen], None))).puzzles == (chosen,)
    for suffix, writer in WRITERS.items():
        (again,) = read_source(Source(writer.write([puzzle]), f"a{suffix}"), "crossword").puzzles
        if suffix in (".jpz", ".xd"):
            assert trimmed(again) == trimmed(puzzle) or writer.losses(puzzle)
            assert again.cells == puzzle.cells
            continue
        assert again == puzzle or writer.losses(puzzle)
        if suffix != ".txt":
            assert (again.cells, again.title) == (puzzle.cells, puzzle.title)


@pytest.mark.parametrize("suffix", [".puz", ".ipuz", ".jpz", ".xd", ".txt", ".backjump"])
def test_damaged_files_end_in_a_puzzle_or_a_clear_error(suffix):
    puzzle = Crossword.from_rows(ROWS, circles=frozenset({1}), clues=(Clue(0, "down", "a — 🙂"),))
    puzzle, rng, refused = puzzle.with_cells({4: "STAR"}), random.Random(1), 400
    whole = WRITERS[suffix].write([puzzle]) if suffix in WRITERS else native.write([puzzle], None)
    for _ in range(400):
        at = rng.randrange(len(whole))
        patch = rng.choice([b"", b"null", b"[]", b"{}", b"-1", b"99", rng.randbytes(1)])
        with suppress(PuzzleError):
            source = Source(
                whole[:at] + patch + whole[at + rng.choice([1, 3, 999]) :], f"a{suffix}"
            )
            (read,) = read_source(source, "crossword").puzzles
            refused -= 1
            assert all(writer.write([read]) for writer in WRITERS.values())
    assert refused > 100


def test_a_failed_save_leaves_the_old_file_whole(tmp_path):
    save(path := tmp_path / "a.puz", [Crossword.from_rows(ROWS)])
    wordy = Crossword(width=50, cells=("",) * 2500, progress=("A" * 32,) * 2500)
    with pytest.raises(PuzzleError, match="too much rebus text"):
        save(path, [wordy])
    assert load(path).puzzles[0].rows() == ROWS


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_an_old_puz_file_may_hold_either_encoding(encoding):
    file = puz.load(WRITERS[".puz"].write([Crossword.from_rows(["AB"])]))
    file.title = file.clues[0] = "Café — ©".encode(encoding).decode("latin-1")
    puzzle = read_source(Source(file.tobytes())).puzzles[0]
    assert (puzzle.title, puzzle.clues[0].text) == ("Café — ©", "Café — ©")


def test_latin_text_that_looks_like_utf8_survives_a_puz_file():
    data = WRITERS[".puz"].write([Crossword.from_rows(["AB"], title="Ã©")])
    assert read_source(Source(data)).puzzles[0].title == "Ã©"


@pytest.mark.parametrize("variety", ["", "/crypticcrossword", "/diagramless"])
def test_an_ipuz_file_keeps_its_variety(variety):
    kind = [f"http://ipuz.org/crossword{variety}#1"]
    file = {"kind": kind, "dimensions": {"width": 2, "height": 1}, "puzzle": [[1, 0]]}
    puzzles = loads(json.dumps(file)).puzzles
    assert json.loads(WRITERS[".ipuz"].write(puzzles))["kind"] == kind
    assert WRITERS[".puz"].losses(puzzles[0]) == ["the fields (kind)"] * ("cryptic" in variety)
