import io
import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

import puz
import pytest

from puzzles import PuzzleError, load, loads, save
from puzzles.crossword import Clue, Crossword
from puzzles.files.loading import read_source
from puzzles.files.source import Source
from tests.puzzles.crossword.test_formats import WRITERS, listed, opened
from tests.puzzles.crossword.test_ipuz_and_puz import typed

JPZ = """<?xml version="1.0" encoding="ISO-8859-1"?>
<crossword-compiler-applet xmlns="http://crossword.info/xml/crossword-compiler-applet">
<applet-settings width="400"><completion>Well done</completion></applet-settings>
<rectangular-puzzle xmlns="http://crossword.info/xml/rectangular-puzzle" alphabet="ABC">
<metadata><title>Café</title><editor>Ed</editor><created>2020</created></metadata>
<instructions>Read <b>this</b></instructions>
<crossword><grid width="2" height="2"><grid-look thick-border="true"/>
<cell x="1" y="1" solution="A" number="1" hint="true" solve-state="A"/>
<cell x="2" y="1" solution="T" number="2" background-color="#FFFF00" top-right-number="7"/>
<cell x="1" y="2" solution="N" number="3" solve-state="M" solve-status="pencil"/>
<cell x="2" y="2" solution="O" background-shape="circle"/></grid>
<word id="1" x="1-2" y="1" solution="at no"><cells x="1-2" y="2"/></word>
<word id="2" x="1" y="1-2"/><word id="3" x="2" y="1-2"/>
<clues><title><b>Horizontal</b></title>
<clue word="1" number="1,3" format="2,2" citation="Why"><span>Two </span><i>short</i> words</clue>
<clue word="1" number="3" is-link="1">See 1</clue></clues>
<clues><title><b>Vertical</b></title>
<clue word="2" number="1" tags="easy">R&amp;B</clue><clue word="3" number="2">Towards</clue></clues>
</crossword></rectangular-puzzle></crossword-compiler-applet>""".encode("latin-1")


def zipped(data, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        archive.writestr("puzzle.xml", data)
    return buffer.getvalue()


def read(data, name="a.jpz"):
    return read_source(Source(data, name)).puzzles[0]


def xml_facts(data):
    """Every attribute and text, but for how words and clues refer to one another."""
    found = Counter()
    for element in ElementTree.fromstring(data).iter():
        tag = element.tag.rpartition("}")[2]
        if tag in ("cells", "span", "b"):
            continue
        owner = tag, *(element.get(name) for name in ("x", "y") if tag == "cell")
        names = element.attrib.keys() - {"id", "word", "x", "y"}
        found.update((*owner, n, element.get(n).replace(",", "/")) for n in names)
        if tag in ("clue", "title", "instructions") or not len(element):
            found.update((tag, word) for word in "".join(element.itertext()).split())
    return found


@pytest.mark.parametrize("pack", [bytes, zipped])
def test_a_jpz_file_is_read_plain_or_zipped(pack):
    contents = read_source(Source(pack(JPZ), "a.jpz"))
    puzzle = contents.puzzles[0]
    assert (puzzle.title, puzzle.intro, contents.warnings) == ("Café", "Read this", ())
    assert (puzzle.rows(), puzzle.givens, puzzle.circles) == (["AT", "NO"], {0}, {3})
    assert puzzle.progress == ("", "", "M", "")
    assert [c.wording for c in puzzle.clues] == ["Two short words (2,2)", "See 1", "R&B", "Towards"]
    assert puzzle.clues[0].continued == ((2, "across"),)


def test_saving_jpz_keeps_every_attribute_and_text():
    puzzle = read(JPZ)
    assert xml_facts(JPZ) - xml_facts(WRITERS[".jpz"].write([puzzle])) == {}
    assert WRITERS[".jpz"].losses(puzzle) == []
    assert read(WRITERS[".jpz"].write([puzzle])) == puzzle
    assert "the .jpz settings and other fields" in WRITERS[".puz"].losses(puzzle)


def test_real_jpz_files(data, tmp_path):
    paths = list((data / "crossword" / "jpz").iterdir())
    assert len(paths) == 6
    for path in paths:
        contents, root = load(path), ElementTree.parse(path).getroot()
        puzzle = contents.puzzles[0]
        for cell in root.iterfind(".//{*}cell"):
            at = (int(cell.get("y")) - 1) * puzzle.width + int(cell.get("x")) - 1
            assert puzzle.cells[at] == ("#" if cell.get("type") else cell.get("solution", ""))
        for way, clues in zip(("across", "down"), root.iterfind(".//{*}clues"), strict=True):
            theirs = [(c.get("number"), "".join(c.itertext()).strip()) for c in clues[1:]]
            assert listed(puzzle, way) == theirs
        assert (contents.warnings, save(tmp_path / "a.jpz", [puzzle])) == ((), [])
        assert xml_facts(path.read_bytes()) - xml_facts((tmp_path / "a.jpz").read_bytes()) == {}
        assert load(tmp_path / "a.jpz").puzzles[0] == puzzle


def test_html_entities_and_bare_ampersands_are_read():
    puzzle = read(JPZ.replace(b"R&amp;B", b"R&B &mdash; &#233;&lt;<![CDATA[&amp;]]>"))
    assert puzzle.clues[2].text == "R&B — é<&amp;"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: zipped(b" " * 2**25), "larger than the limit of 16 MB"),
        (lambda: zipped(JPZ, zipfile.ZIP_BZIP2), "unusual way"),
        (lambda: zipped(JPZ)[:-30], "archive is damaged"),
        (lambda: b'<!DOCTYPE a [<!ENTITY b "c">]><crossword-compiler/>', "entity definitions"),
        (lambda: b"<a>" * 99 + b"</a>" * 99, "nested"),
        (lambda: JPZ[:-9], "line 19: the XML is broken"),
        (lambda: JPZ.replace(b'width="2"', b'width="900"'), "width='900'"),
        (lambda: JPZ.replace(b'x="1-2"', b'x="1-3"'), "not from 1 to 2"),
        (lambda: JPZ.replace(b"crossword>", b"sudoku>"), "its kind is sudoku"),
    ],
)
def test_bad_jpz_files_name_the_cause(make, message):
    with pytest.raises(PuzzleError, match=message):
        read(make())


XD = """Title: Tiny
Author: A & B
Editor: Ed
Description: Mind the rebus
Date: 1999-12-31
Source: A paper
Special: circle
Rebus: 1=STAR 2=E|O


1aT
O#O
W2T


A1. {/Slanted/} <text> ~ STARAT
A1 ^Refs: D1
A3. Two\\lines ~ WET

D1. Tilde ~ inside ~ STAROW
D2. Child ~ TOT


Some notes.

And more.
"""


def test_an_xd_file_is_read_and_saved_line_for_line():
    contents = loads(XD)
    puzzle = contents.puzzles[0]
    assert (puzzle.cells[:3], puzzle.circles, contents.warnings) == (("STAR", "A", "T"), {1}, ())
    assert (puzzle.author, puzzle.intro) == ("A & B", "Mind the rebus")
    assert (puzzle.notes, puzzle.alternatives) == ("Some notes.\n\nAnd more.", ((7, "O"),))
    texts = [clue.text for clue in puzzle.clues]
    assert texts == ["Slanted <text>", "Two\nlines", "Tilde ~ inside", "Child"]
    assert sorted(WRITERS[".xd"].write([puzzle]).decode().split("\n")) == sorted(XD.split("\n"))
    assert WRITERS[".xd"].losses(puzzle) == []
    assert typed("rebus.xd").cells[:3] == ("STAR", "A", "T")


def test_real_xd_files(data, tmp_path):
    for name in ("alpha-bits.xd", "nyt1955-01-01.xd", "kotwords_test-barred.xd"):
        puzzle, text = opened(data, name), (data / "crossword" / "xd" / name).read_text("utf-8")
        for way in ("across", "down"):
            assert listed(puzzle, way) == re.findall(rf"(?m)^{way[0].upper()}(\d+)\. (.*) ~", text)
        lost = save(tmp_path / "a.xd", [puzzle])
        written = (tmp_path / "a.xd").read_text("utf-8").lower()
        facts = re.findall(r"(?m)^(?:(?!rebus)\w+: |[ad]\d+\. ).*", text.lower())
        changed = [line for line in facts if line not in written]
        # That file's answer for 9 Across runs through a bar.
        assert (len(changed), lost) == (
            (1, ["the clues' fields (answer)"]) if "bar" in name else (0, [])
        )
    barred = opened(data, "kotwords_test-barred.jpz")
    for each in (puzzle, load(tmp_path / "a.xd").puzzles[0]):
        assert (each.cells, each.layout, each.notes) == (barred.cells, barred.layout, barred.notes)
    assert opened(data, "nyt1955-01-01.xd").cells[11] == "DIAMOND"
    assert opened(data, "alpha-bits.xd").rows()[0] == "AHAB##CUD#SERIF"


@pytest.mark.parametrize("suffix", [".jpz", ".xd", ".ipuz"])
def test_what_a_constructor_makes_comes_back(suffix):
    clues = Clue(0, "across", "Both", continued=((2, "down"),)), Clue(0, "down", "Taxi")
    puzzle = Crossword.from_rows(
        ["CAT", "A.E", "B1#"],
        title="T",
        intro="First",
        notes="Last",
        clues=clues,
        voids=frozenset({8}),
        givens=frozenset({1}),
        circles=frozenset({4}),
        bars_right=frozenset({3}),
    )
    again = read(WRITERS[suffix].write([puzzle]), f"a{suffix}")
    assert WRITERS[suffix].losses(puzzle) == []
    assert again.clues[:2] == clues
    assert [clue.text for clue in again.clues[2:]] in ([], ["See 1 Across"])
    assert again.replace(clues=clues) == puzzle.with_usual_words()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Title: T\n\n\nAB\nCDE\nFG", "line 5: this row has 3 cells"),
        ("Title: T\n\n\nAB\n\n\nA1. a ~ AB\nwrapped\nA2. b ~ C", "line 8: 'wrapped' is not a clue"),
        ("Title: T\n", "it has no grid"),
    ],
)
def test_bad_xd_files_name_the_line(text, message):
    with pytest.raises(PuzzleError, match=message):
        read(text.encode(), "a.xd")


ACROSS_LITE = """<ACROSS PUZZLE V2>
<TITLE>
\tA <b> title
<SIZE>
\t3x2
<GRID>
\t1aT
\tO.O
<REBUS>
\tMARK;
\t1:STAR:S
<ACROSS>
\tFirst
<DOWN>
\tSecond
\tThird
<NOTEPAD>
A note
"""


def test_across_lite_text():
    puzzle = loads(ACROSS_LITE).puzzles[0]
    assert (puzzle.cells, puzzle.circles) == (("STAR", "A", "T", "O", "#", "O"), {1})
    assert (puzzle.title, puzzle.notes) == ("A <b> title", "A note")
    assert listed(puzzle, "down") == [("1", "Second"), ("2", "Third")]
    with pytest.raises(PuzzleError, match="line 15: it has 1 clue down, but its grid has 2"):
        loads(ACROSS_LITE.replace("\tThird\n", ""))


def test_real_across_lite_text_agrees_with_puzpy(data):
    for path in (data / "crossword" / "acrosslite_txt").iterdir():
        puzzle, theirs = load(path).puzzles[0], puz.from_text_format(path.read_text())
        assert "".join(puzzle.rows()) == theirs.solution.replace(".", "#")
        assert [puzzle.clue_for(slot).text for slot in puzzle.layout.slots] == theirs.clues
        assert (puzzle.title, puzzle.notes) == (theirs.title, theirs.notes)
