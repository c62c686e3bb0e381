import pytest
from hypothesis import given
from hypothesis import strategies as st

from puzzles import PuzzleError, load, loads, save
from puzzles.sudoku import Sudoku
from puzzles.sudoku.puzzle import BOX_SHAPES, symbols

ROWS = [
    "....1.342",
    "..5.92...",
    ".......58",
    ".5.......",
    ".6413827.",
    ".........",
    "74.......",
    "...98.7..",
    "591.6....",
]
LINE = "".join(ROWS)


def delimited(delimiter, blank=""):
    return "\n".join(delimiter.join(c.replace(".", blank) for c in row) for row in ROWS)


@pytest.mark.parametrize(
    "text",
    [
        LINE,
        f"  {LINE.replace('.', '0')}\xa0\r\n\r\n",
        f"{LINE}:1:{'1' * 81}",
        f"puzzle,rating\n{LINE},2.5",
        f'17,"{LINE}"',
        " ".join(LINE),
        ",".join(LINE.replace(".", "0")),
        "\r".join(ROWS),
        "Sudoku of the day\n2026-01-05\n\n" + "\n\n".join(ROWS),
        "\n".join(ROWS).replace(".", "-"),
        "\n".join(ROWS).replace(".", "x"),
        "\n".join(ROWS).replace(".", "_"),
        "+---+\n" + "\n".join(f"|{r[:3]}|{r[3:6]}|{r[6:]}|" for r in ROWS) + "\n+---+",
        delimited(","),
        delimited(",").replace("4", "4.0"),
        LINE.replace("4", "４").replace(".", "０"),
        delimited("\t"),
        delimited(";", "0"),
        delimited(", ", "."),
        "Monday,,,,,,,,\n" + delimited(","),
        delimited(",", "0") + "\n,,,,,,,,\n,,,,,,,,",
        "\n".join(f",{row},," for row in delimited(",", "0").split("\n")),
    ],
)
def test_ways_of_writing_one_puzzle(text):
    assert [symbols(puzzle.givens) for puzzle in loads(text).puzzles] == [LINE]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{LINE}\n{LINE[1:]}", "line 2: no Sudoku has a line of 80 cells"),
        (f"{LINE}\n{LINE[:-1]}z\n{LINE}", "line 2: cell 81 is 'Z', which a 9×9"),
        ("\n".join([*ROWS[:4], "12345678", *ROWS[5:]]), "line 5: this row has 8 cells"),
        ("\n".join([*ROWS[:4], "1234o6789", *ROWS[5:]]), "line 5: cell 5 is 'O'"),
        ("\n".join(ROWS[:8]), "line 8: the grid from line 1 ends after 8 of its 9 rows"),
        (delimited(",") + "\n,,,,,,,,", "line 1: 10 rows of 9 cells are no grid"),
        ("<opensudoku>\n<game data='123'/></opensudoku>", "line 2: a game's data must be 81"),
        ("<opensudoku>\n<game", "line 2: the XML is broken"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><opensudoku/>', "entity definitions"),
        ("Nothing here", "it holds no Sudoku"),
    ],
)
def test_a_fault_is_named_with_its_line(text, message):
    with pytest.raises(PuzzleError, match=message):
        loads(text, "sudoku")


def test_text_that_is_passed_over_is_mentioned():
    assert loads(f"{LINE}\nthe end").warnings == ("Line 2 is no Sudoku, and was passed over.",)


def test_other_spellings_of_16x16():
    digits = tuple(range(1, 17)) + (0,) * 240
    for row, gap in (("0123456789ABCDEF", ""), ("ABCDEFGHIJKLMNOP", ""), (range(1, 17), " ")):
        text = "\n".join([gap.join(map(str, row)), *[gap.join("." * 16)] * 15])
        assert loads(text, "sudoku").puzzles[0].givens == digits


def test_saved_progress_becomes_entries():
    (puzzle,) = loads("\n".join(["[Puzzle]", *ROWS, "[State]", "6...1.342", *ROWS[1:]])).puzzles
    assert (symbols(puzzle.givens), symbols(puzzle.entries)) == (LINE, "6" + "." * 80)


@st.composite
def sudokus(draw):
    height, width = draw(st.permutations(draw(st.sampled_from(list(BOX_SHAPES.values())))))
    rng, size = draw(st.randoms(use_true_random=True)), height * width
    givens = [rng.choice([0, rng.randint(1, size)]) for _ in range(size * size)]
    return Sudoku(box_height=height, box_width=width, givens=tuple(givens))


@pytest.mark.parametrize("suffix", [".txt", ".sdk", ".ss"])
@given(puzzle=sudokus())
def test_text_formats_give_back_the_givens_and_the_boxes(tmp_path_factory, suffix, puzzle):
    path = tmp_path_factory.getbasetemp() / f"puzzle{suffix}"
    assert save(path, [puzzle]) == []
    assert load(path, "sudoku").puzzles == (puzzle,)


@given(puzzle=sudokus(), title=st.text())
def test_the_native_format_gives_back_everything(tmp_path_factory, puzzle, title):
    played = puzzle.with_digit(range(4), 2, given=False)
    whole = Sudoku(
        title=title,
        box_height=played.box_height,
        box_width=played.box_width,
        givens=played.givens,
        entries=played.entries,
    )
    path = tmp_path_factory.getbasetemp() / "puzzle.backjump"
    assert save(path, [whole, puzzle]) == []
    assert load(path).puzzles == (whole, puzzle)


def test_sixteen_small_puzzles_do_not_come_back_as_one_large_one(tmp_path):
    puzzles = (Sudoku(box_height=2, box_width=2),) * 16
    save(tmp_path / "many.txt", puzzles)
    assert load(tmp_path / "many.txt", "sudoku").puzzles == puzzles


def exported(version, cells):
    game = f'<game state="0" data="version: {version}&#10;{cells}"/>'
    return f'<opensudoku version="2">\n<folder name="Mine">{game}</folder></opensudoku>'


@pytest.mark.parametrize(
    ("version", "none", "marks"), [(1, "-", "1,3,"), (2, "0|", "5|"), (3, "0", "5")]
)
def test_an_exported_opensudoku_game_keeps_its_progress(version, none, marks):
    cells = f"7|{none}|0|4|{none}|1|0|{marks}|1|" + f"0|{none}|1|" * 78
    expected = Sudoku().with_digit([0], 7, given=True).with_digit([1], 4, given=False)
    expected = expected.with_mark_toggled([2], 1).with_mark_toggled([2], 3)
    assert loads(exported(version, cells)).puzzles == (expected,)
    with pytest.raises(PuzzleError, match="line 2: a saved game must have 81 cells"):
        loads(exported(version, cells[:-2]))
    with pytest.raises(PuzzleError, match="this one is version 9"):
        loads(exported(9, cells))


@pytest.mark.parametrize("box_width", [2, 3])
@pytest.mark.parametrize("count", [1, 2])
def test_an_empty_grid_comes_back_from_text_as_a_sudoku(tmp_path, box_width, count):
    puzzles = (Sudoku(box_height=2, box_width=box_width),) * count
    save(tmp_path / "a.txt", puzzles)
    assert load(tmp_path / "a.txt").puzzles == puzzles
