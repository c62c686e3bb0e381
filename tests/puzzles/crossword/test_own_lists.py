import pytest

from app.cli import main
from puzzles import PuzzleError
from puzzles.crossword import Crossword, own_lists
from puzzles.crossword.kind import KIND
from puzzles.crossword.lexicon import lexicon_for


@pytest.fixture
def add(tmp_path):
    def add(name, text):
        (tmp_path / name).write_text(text)
        stored, _ = own_lists.store(tmp_path / name)
        own_lists.update(lambda own: own.with_list(stored))

    return add


def test_own_scores_lift_and_sink_shipped_words(add):
    add("mine.txt", "water;10\nzzyzxq;95\nhouse;55\nжук;60")
    own_lists.update(lambda own: own.with_score("HOUSE", 99).with_ban("OBOE"))
    scores = lexicon_for(KIND.blank()).scores
    words = "WATER", "ZZYZXQ", "HOUSE", "OBOE", "ЖУК"
    assert [scores.get(word) for word in words] == [None, 95, 99, None, 60]
    assert scores.listed("WATER") == 10
    assert list(scores.ranked(5).values()) == sorted(scores.ranked(5).values(), reverse=True)
    assert "OBOE" in lexicon_for(KIND.blank().replace(words=("oboe",))).scores
    assert "OBOE" in lexicon_for(Crossword.from_rows([".."])).scores


def test_a_list_added_again_keeps_its_place_and_leaves_no_old_copy(add, own_words):
    add("a.txt", "cat")
    add("b.txt", "dog")
    add("a.txt", "cat\ncow")
    assert [(each.name, each.count) for each in own_lists.read().lists] == [
        ("b.txt", 1),
        ("a.txt", 2),
    ]
    assert len(list(own_words.iterdir())) == 3


def test_a_damaged_index_is_named_and_never_written_over(add, own_words):
    add("a.txt", "cat")
    (index := own_words / "index.json").write_text('{"scores": [["CAT", 5]')
    with pytest.raises(PuzzleError, match=r"index\.json is damaged"):
        own_lists.update(lambda own: own.with_ban("DOG"))
    assert index.read_text() == '{"scores": [["CAT", 5]'


def test_a_failed_write_leaves_the_old_lists(add, monkeypatch):
    add("a.txt", "cat")
    before = own_lists.read()

    def fail(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(PuzzleError, match="No space left"):
        own_lists.update(lambda own: own.without_list(before.lists[0].source))
    assert own_lists.read() == before
    assert before.lists[0].words().ranked(3) == {"CAT": 50}


def test_the_command_line_chooses_among_the_lists(add, capsys):
    add("a.txt", "zzyzxq")

    def status(row, *flags):
        return main(["solve", "--kind", "crossword", "--text", row, *flags])

    assert [status("ZZYZX."), status("ZZYZX.", "--own-lists", "no")] == [0, 1]
    assert [status("ICECREA."), status("ICECREAMCON.", "--shipped-list", "scowl")] == [0, 1]
    assert status("...", "--shipped-list", "best") == 2
    assert "not 'best'" in capsys.readouterr().err
