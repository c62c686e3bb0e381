import pytest

from puzzles import PuzzleError, load, loads, save, solve_puzzle
from puzzles.crossword import Crossword, WordList
from puzzles.crossword.lexicon import lexicon_for
from puzzles.crossword.word_list import parse


def test_words_are_folded_and_keep_their_best_score():
    text = """word;score
        # a comment
        Ice cream;60
        ICE-CREAM;40
        "café"\t35
        o'clock,20
        well, well
        Straße;7.4;from a friend
        йод
        Άλφα;-3
        R2-D2;
        ;;"""
    assert parse(text) == {
        "ICECREAM": 60,
        "CAFE": 35,
        "OCLOCK": 20,
        "WELLWELL": 50,
        "STRASSE": 7,
        "ЙОД": 50,
        "ΑΛΦΑ": -3,
        "R2D2": 50,
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_common_encoding(tmp_path, encoding):
    (path := tmp_path / "words.txt").write_bytes("naïve;30\r\nCrème\r\n".encode(encoding))
    assert parse(WordList.load(path).text()) == {"NAIVE": 30, "CREME": 50}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"cat\n" * 40_000 + b"dog;high\n", "line 40001: the score of 'dog' is 'high'"),
        (b"\n...\n", "holds no words"),
        (b"\0\1\2\3\0\0\7", "not a text file"),
    ],
    ids=["score", "empty", "binary"],
)
def test_a_bad_list_names_its_fault(tmp_path, content, message):
    (path := tmp_path / "words.txt").write_bytes(content)
    with pytest.raises(PuzzleError, match=f"words.txt.*{message}"):
        WordList.load(path)


def test_a_saved_puzzle_fills_after_its_list_has_gone(tmp_path):
    (path := tmp_path / "words.txt").write_text("zyx\n")
    puzzle = Crossword.from_rows(["..."], english=False, word_list=WordList.load(path))
    save(tmp_path / "saved.backjump", [puzzle])
    path.unlink()
    assert solve_puzzle(load(tmp_path / "saved.backjump").puzzles[0]).solutions == (
        ("Z", "Y", "X"),
    )
    with pytest.raises(PuzzleError, match="the copy of mine is damaged"):
        solve_puzzle(puzzle.replace(word_list=WordList("mine", b"nonsense")))


@pytest.mark.parametrize("encoding", ["primal", "dual"])
def test_an_alphabet_of_hundreds_of_letters(encoding):
    words = tuple(chr(0x4E00 + code) + chr(0x4E01 + code) for code in range(600))
    rows = [chr(0x4E00 + 500) + ".", "#."]
    puzzle = Crossword.from_rows(rows, english=False, words=words, encoding=encoding)
    assert puzzle.rows(solve_puzzle(puzzle).solutions[0]) == [words[500], "#" + words[501][1]]


def test_the_english_list_is_large_scored_and_clean():
    scores = lexicon_for(Crossword.from_rows([".."], words=("house;1",))).scores
    assert len(scores) > 100_000
    assert scores["WATER"] > scores["OBOE"] > scores["ETUI"] > scores["HOUSE"] == 1
    assert scores["AX"] > scores["AXE"] >= 50
    assert scores.keys() >= {"GREY", "OMELETTE", "DONUT"}
    assert not scores.keys() & {"COLOUR", "SHAT", "NEGLIG"}
    assert not scores.keys() & {"FUCKING", "SHITS", "BITCHES", "WOPS", "RETARDED", "DAGOES"}
    assert scores.keys() >= {
        "ASSESS",
        "COCKPIT",
        "TITLE",
        "SPICE",
        "HOE",
        "SWANK",
        "HOMES",
        "CRAPE",
    }


@pytest.mark.parametrize(
    ("text", "extra", "note"),
    [
        ("word;score\ncat;5\ndog;6", set(), "Line 1, 'word;score', is a heading"),
        ('# mine\n"Entry","Rating"\ncat,5\ndog,6', set(), "Line 2"),
        ("Pets\ncat;5\ndog;6", {"PETS"}, "'Pets', was taken as a word"),
        ("My word list\ncat\ndog", {"MYWORDLIST"}, "was taken as a word"),
        ("word;50\ncat;5\ndog;6", {"WORD"}, ""),
        ("swords\ncat\ndog", {"SWORDS"}, ""),
    ],
)
def test_a_title_row_is_not_taken_in_silence(tmp_path, text, extra, note):
    (path := tmp_path / "words.txt").write_text(text)
    loaded = WordList.load(path)
    assert set(parse(loaded.text())) == {"CAT", "DOG"} | extra
    assert note in loaded.note
    assert bool(note) == bool(loaded.note)


def test_new_puzzles_fill_from_the_collaborative_list():
    puzzle = loads("....\n#..#").puzzles[0]
    usual = lexicon_for(puzzle).scores
    assert (min(usual.values()), "ICECREAMCONE" in usual) == (50, True)
    scores = lexicon_for(puzzle.replace(min_score=0)).scores
    assert 560_000 < len(scores) < 567_652
    crude = "FUCKING SHITS WOPS RETARDED DAGOES HOLYSHIT KISSMYASS HONESTINJUN PISSEDOFF DOGTURDS"
    assert [word for word in crude.split() if word in scores] == []
    innocent = "SCUNTHORPE HOTWATER MOBYDICK CLASSACT PUSHIT NIGGLE SHATNER ARSENIO PISSARRO GASH"
    assert [word for word in innocent.split() if word not in scores] == []


@pytest.mark.parametrize(
    "line", ["{} {}", "{}    {} ", "{}: {}", "{}|{}", "{} = {}", "{} - {}", "{} ({})", '"{} {}"']
)
@pytest.mark.parametrize("heading", ["", "Word Score\n", "# mine\n"])
def test_other_ways_of_writing_a_score(tmp_path, line, heading):
    rows = [("CAT", 60), ("ice cream", 55), ("Catch 22", 45)]
    (path := tmp_path / "words.txt").write_text(
        heading + "\n".join(line.format(*row) for row in rows)
    )
    assert parse(WordList.load(path).text()) == {"CAT": 60, "ICECREAM": 55, "CATCH22": 45}


def test_numbers_that_may_be_no_scores(tmp_path):
    (path := tmp_path / "words.txt").write_text("cat\nApollo 13\ndog")
    assert "Line 2, 'Apollo 13', was read as APOLLO13" in WordList.load(path).note
    assert parse("1. cat\n2. dog\n3. emu") == {"CAT": 50, "DOG": 50, "EMU": 50}
    path.write_text("cat;6.0E+01\ndog;5\nTotal;65")
    assert "TOTAL was taken as a word" in WordList.load(path).note
    path.write_text("60 cat\n55 dog")
    with pytest.raises(PuzzleError, match="put each word first"):
        WordList.load(path)


def test_the_shipped_list_has_no_sexual_phrases_but_keeps_their_lookalikes():
    score_of = lexicon_for(Crossword.from_rows(["..."], collaborative=True)).scores.listed
    crude = ("PRISONSEX", "SEXSWINGS", "PUBLICSEX", "WEAKERSEX", "SEXUALSLAVE", "BALLGAG")
    assert [word for word in crude if score_of(word) is not None] == []
    assert all(map(score_of, ("ESSEX", "SEXTET", "UNISEX", "DEUSEXMACHINA", "SAMESEXMARRIAGE")))
