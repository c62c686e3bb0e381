"""Files as people have them, told apart by their content alone."""

import pytest
from msgspec.structs import replace

from puzzles import PuzzleError, loads
from puzzles.files.loading import read_source
from puzzles.files.source import MAX_JSON_BRACKETS, MAX_LINE_LENGTH, MAX_PUZZLES, Source
from puzzles.kinds import kind_of

CLEAN = {
    "sudoku": "1...\n..2.\n.3..\n...4",
    "crossword": "#..\n.A.\n..#",
    "colouring": "WA: NT SA\nNT: SA",
    "cryptarithm": "SEND + MORE = MONEY",
    "queens": "queens 8\nr1c1",
    "custom": "A, B in 1..3\nA < B",
}


def only(text):
    (puzzle,) = loads(text).puzzles
    return puzzle


@pytest.mark.parametrize("kind", CLEAN)
@pytest.mark.parametrize("title", ["Mon énigme", "Puzzle 12", "Week 2, exercise 4", "2024-05-01"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_each_kind_under_a_title(kind, title, encoding):
    data = f"{title}\n{CLEAN[kind]}\n".replace("\n", "\r\n").encode(encoding)
    (puzzle,) = read_source(Source(data, "a.txt")).puzzles
    assert kind_of(puzzle).name == kind
    if kind == "custom":
        assert puzzle.text == f"# {title}\n{CLEAN[kind]}\n"
    else:
        assert replace(puzzle, title="") == only(CLEAN[kind])


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("10 11\n11 12\n12 10\n12 13", "10,11\n11,12\n12,10\n12,13"),
        ("1 2\n2 10\n10 11\n11 12\n12 13\n13 14", "1,2\n2,10\n10,11\n11,12\n12,13\n13,14"),
        ("Roads\n1 2 5\n2 3 7\n3 1 2", "1,2\n2,3\n3,1"),
        ("A-B\nB-C\nC-A", "A,B\nB,C\nC,A"),
        ("A -> B\nB -> C", "A,B\nB,C"),
        ("0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0", "1,2\n1,3\n2,3\n3,4"),
        (";A;B;C\nA;0;1;1\nB;1;0;\nC;1;;0", "A,B\nA,C"),
        ("p,edge,3,2\ne,1,2,\ne,2,3,", "1,2\n2,3"),
        ("12 34\n34 12\n21 43\n43 20", "123434122143432."),
        ("SEND,+,MORE,=,MONEY", CLEAN["cryptarithm"]),
        (",S,E,N,D\n+,M,O,R,E\n-,-,-,-,-\nM,O,N,E,Y", CLEAN["cryptarithm"]),
        ('"A, B in 1..3",\nA < B,', CLEAN["custom"]),
    ],
)
def test_other_spellings_give_the_same_puzzle(text, clean):
    assert replace(only(text), title="") == only(clean)


@pytest.mark.parametrize(
    "text",
    [
        "Homework 3: the first one\nWA: NT SA\nNT: SA",
        "AUSTRALIA\nWA,NT\nWA,SA",
        "Week 2, exercise 4\nWA NT\nWA SA",
        "Graph 2\n1 2\n2 3",
    ],
)
def test_a_first_line_that_may_be_a_title_is_pointed_out(text):
    (warning,) = loads(text).warnings
    assert "If it is a title, put # before it" in warning


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A, B IN 1..3\nA < B", "line 1.*write 'in' in lower case"),
        ("A B\nA, B in 1..3", "line 1.*an operator is missing"),
        ("queens eight\nqueens 8", "line 1.*expected a size"),
    ],
)
def test_a_slip_on_the_first_line_is_no_title(text, message):
    with pytest.raises(PuzzleError, match=message):
        loads(text)


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("γάτα\nσκύλος\nσπίτι", "cp1253"),
        ("ОДИН + ОДИН = МНОГО", "cp1251"),
        ("北京: 河北 天津", "gbk"),
        ("서울: 경기", "cp949"),
        ("ねこ\nいぬ", "cp932"),
        ("高雄,台南\n台南,嘉義", "cp950"),
        ("Łódź: Śląsk", "cp1250"),
        ("مصر: ليبيا السودان", "cp1256"),
        ("Þórshöfn: Ísafjörður", "cp1252"),
        ("Etelä-Afrikka Itävalta Venäjä " * 30 + "Curaçao São Tomé", "cp1252"),
        ("A × B ÷ C", "cp1252"),
    ],
)
def test_a_few_words_tell_their_code_page(text, code_page):
    assert Source(text.encode(code_page)).text == text


def test_an_ambiguous_code_page_is_shown_both_ways():
    source = Source("Győr: Pécs".encode("cp1250"))
    assert source.text == "Gyõr: Pécs"
    assert "could as well be cp1250: 'Gyõr:' may be 'Győr:'" in source.warnings[0]


@pytest.mark.parametrize(
    ("start", "piece", "times"),
    [
        ("", "queens 4\n", MAX_PUZZLES + 1),
        ("", "1.....2..3.....4\n", MAX_PUZZLES + 1),
        ("", "A+A=B\n", MAX_PUZZLES + 1),
        ("queens 8", "\n" + "r1c1 " * 1000, 1000),
        ("", "a,b\n", 500_001),
        ("", "1", MAX_LINE_LENGTH + 1),
        ('{"type": "FeatureCollection", "features": [', "[],", MAX_JSON_BRACKETS),
    ],
    ids=lambda value: str(value)[:12],
)
def test_huge_files_are_refused_by_their_limit(start, piece, times):
    with pytest.raises(PuzzleError, match="the limit of"):
        loads(start + piece * times)


def test_one_bad_byte_does_not_garble_a_utf8_file():
    with pytest.raises(PuzzleError, match="line 2: the file is UTF-8, but this line is not"):
        read_source(Source("Αττική: Βοιωτία\n".encode() + b"Caf\xe9: Bar"))


@pytest.mark.parametrize(
    ("title", "clean"),
    [
        ("MONDAY\n", "..#\n...\n#.."),
        ("MINI\n\n", "...#\n#..."),
        ("MINI\n", ". . . #\n# . . ."),
        ("MINI,,,\n", ".,.,.,#\n#,.,.,."),
        ("PUZZLE\n", "SEND\n+MORE\n-----\nMONEY"),
        ("QUIZ\n", "  SEND\n+ MORE\n------\n MONEY"),
        ("CLASSIC\n", "FORTY\n+TEN\n+TEN\n-----\nSIXTY"),
    ],
)
def test_a_title_in_capitals_is_told_by_its_place_or_length(title, clean):
    contents, word = loads(title + clean), title.strip(",\n")
    assert contents.puzzles == (replace(only(clean), title=word),)
    assert contents.warnings == (f"The first line, {word!r}, was taken as the title.",)


@pytest.mark.parametrize(
    ("text", "kept", "warns"),
    [
        ("MINI\n...#\n....\n....\n#...", "MINI", True),
        ("MINI\n...#\n....\n#...", "MINI", False),
        ("QUIZ\nSEND\n+MORE\n-----\nMONEY", "QUIZ", True),
        ("FORTY\n    TEN\n+   TEN\n-------\n  SIXTY", "FORTY", True),
        ("  FORTY\n    TEN\n+   TEN\n-------\n  SIXTY", "FORTY", False),
    ],
)
def test_a_word_in_capitals_that_may_be_part_of_the_puzzle_is_kept(text, kept, warns):
    contents = loads(text)
    (puzzle,) = contents.puzzles
    assert (puzzle.text.split() if hasattr(puzzle, "text") else puzzle.rows())[0] == kept
    assert ["If it is a title" in each for each in contents.warnings] == [True] * warns
