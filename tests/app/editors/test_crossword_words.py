"""The Fits and Words tabs, and the user's own lists."""

import pytest
from PySide6.QtCore import Qt

from app.editors.crossword.word_filter import matching
from app.widgets import dialogs
from puzzles import PuzzleError, load, save, solve_puzzle
from puzzles.crossword import Crossword, own_lists
from puzzles.crossword.kind import KIND

WORDS = ["CAT", "COT", "CART", "SCAT", "ACT", "ÉTÉ"]


def grid(rows, words="", **fields):
    return Crossword.from_rows(rows.split(), english=False, words=tuple(words.split()), **fields)


@pytest.fixture
def shown(until):
    """The rows of Fits, once they are up to date."""

    def shown(editor):
        panel = editor.candidates
        until(lambda: editor.candidate_search.current and not panel._background.running)
        rows = range(panel.table.rowCount())
        return [" ".join(panel.table.text(row, c) for c in range(3)).strip() for row in rows]

    return shown


@pytest.fixture
def add_list(tmp_path, monkeypatch, until):
    def add_list(editor, **texts):
        paths = [tmp_path / f"{name}.txt" for name in texts]
        for path, text in zip(paths, texts.values(), strict=True):
            path.write_text(text)
        monkeypatch.setattr(dialogs, "choose_files", lambda *arguments: paths)
        editor.word_lists.load.trigger()
        until(lambda: not editor.word_lists.own._waiting)
        for path in paths:
            path.unlink()

    return add_list


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("c at", "CAT SCAT"),
        ("c?t", "CAT COT"),
        ("c.t", "CAT COT"),
        ("*at", "CAT SCAT"),
        ("@##", "ACT"),
        ("[^c]*t", "SCAT ACT"),
        ("^c.*t$", "CAT COT CART"),
        ("o|r", "COT CART"),
        ("/a.t/", "CART ACT"),
        (r"(.).\1", "ÉTÉ"),
    ],
)
def test_letters_patterns_and_expressions(text, found):
    assert [WORDS[index] for index in matching(text, WORDS, lambda: None)] == found.split()


def test_a_slow_expression_is_refused():
    with pytest.raises(PuzzleError, match="too slow"):
        matching(r"((.*)*)*\1\d", ["ABCDEFGHIJKLMNOPQRSTU"], lambda: None)


def test_fits_filters_and_explains_a_bad_expression(qtbot, open_puzzle, shown):
    editor = open_puzzle(grid("...", "cat;3 cot;2 act;1"))
    panel = editor.candidates
    qtbot.keyClicks(panel.filter, "^c(a")
    assert shown(editor) == []
    assert panel.heading.text().startswith("⚠ That is no regular expression: missing closing")
    qtbot.keyClicks(panel.filter, "|o)")
    assert shown(editor) == ["CAT 3", "COT 2"]
    assert panel.heading.text() == "1 Across: 2 matching words"


def test_replacements_keep_crossings_and_locks(qtbot, open_puzzle, shown):
    puzzle = grid("CAT O#O W#P", "cat;9 cot;8 hat;7 how;1 cow;1 top;1 bat;6 bus;5")
    editor = open_puzzle(puzzle)
    panel = editor.candidates
    assert shown(editor)[:4] == ["COT 8", "HAT 7", "BAT 6 1", "HOW 1 1"]
    assert shown(editor)[4:] == ["BUS 5 2"]
    assert panel.heading.text() == "1 Across: CAT scores 9.\n2 replacements keep every crossing."
    panel.view.selectRow(1)
    panel.view.doubleClicked.emit(panel.view.currentIndex())
    assert editor.puzzle.rows() == ["HAT", "O#O", "W#P"]
    editor = open_puzzle(puzzle.replace(locked=frozenset({0, 3, 6})))
    assert shown(editor) == ["COT 8"]
    editor.grid.move_to(3, "down")
    assert shown(editor) == []
    assert editor.candidates.heading.text() == "1 Down: COW scores 1. It is locked."


def test_lists_are_layered_and_shared_by_puzzles(open_puzzle, shown, add_list, script, until):
    other, editor = open_puzzle(grid("...", own_lists=True)), open_puzzle(grid("..."))
    add_list(editor, big="cat;60\ndog;40", small="dog;70\nemu;10")
    assert shown(editor) == shown(other) == ["DOG 70", "CAT 60", "EMU 10"]
    own = editor.word_lists.own
    own.view.setCurrentRow(0)
    own.down.trigger()
    assert shown(editor) == shown(other) == ["CAT 60", "DOG 40", "EMU 10"]
    own.view.item(0).setCheckState(Qt.CheckState.Unchecked)
    until(lambda: not own_lists.read().lists[0].used)
    assert shown(other) == ["DOG 70", "EMU 10"]
    script.answers = ["Remove"]
    own.remove.trigger()
    assert (shown(other), own.view.count()) == ([], 1)


def test_words_are_scored_added_and_banned_from_fits(qtbot, open_puzzle, shown, add_list):
    editor = open_puzzle(grid("..."))
    add_list(editor, mine="cat;60\ndog;40")
    panel, commands = editor.candidates, editor.candidates.commands
    shown(editor)
    panel.view.selectRow(1)
    commands.score.trigger()
    assert (commands.dialog.word.text(), commands.dialog.score.value()) == ("DOG", 40)
    commands.dialog.score.setValue(80)
    commands.dialog.accept()
    assert shown(editor) == ["DOG 80", "CAT 60"]
    qtbot.keyClicks(panel.filter, "yak")
    commands.score.trigger()
    commands.dialog.accept()
    panel.filter.clear()
    assert shown(editor) == ["DOG 80", "CAT 60", "YAK 50"]
    panel.view.selectRow(1)
    commands.ban_everywhere.trigger()
    shown(editor)
    panel.view.selectRow(0)
    commands.forget.trigger()
    assert shown(open_puzzle(grid("...", own_lists=True))) == ["YAK 50", "DOG 40"]
    assert shown(open_puzzle(grid("..."))) == []
    editor.word_lists.own.changes.trigger()
    dialog = editor.word_lists.own.dialog
    assert (dialog.scores.toPlainText(), dialog.banned.toPlainText()) == ("YAK;50", "CAT")
    dialog.scores.setPlainText("yak;high")
    dialog.accept()
    assert "'high', not a number" in dialog.fault.text()
    dialog.scores.clear()
    dialog.banned.clear()
    dialog.accept()
    assert shown(editor) == ["CAT 60", "DOG 40"]


def test_a_ban_everywhere_mends_the_fill(open_puzzle, add_list, until):
    editor = open_puzzle(grid("..."))
    add_list(editor, mine="cat;60\ndog;40")
    editor.filling.fill.trigger()
    until(lambda: editor.puzzle.rows() == ["CAT"])
    editor.candidates.commands.ban_everywhere.trigger()
    until(lambda: editor.puzzle.rows() == ["DOG"])
    assert editor.puzzle.banned == ()


def test_a_file_holds_a_list_only_if_asked(
    open_puzzle, add_list, script, until, tmp_path, monkeypatch
):
    editor = open_puzzle(grid("..."))
    add_list(editor, secret="zyx")
    save(private := tmp_path / "private.backjump", [editor.puzzle])
    assert "word_list" not in private.read_text()
    assert "secret" not in private.read_text()
    script.answers = ["Copy Them In"]
    editor.word_lists.embed.trigger()
    until(lambda: editor.puzzle.word_list)
    save(shared := tmp_path / "shared.backjump", [editor.puzzle])

    def counts():
        return [solve_puzzle(load(path).puzzles[0]).count for path in (private, shared)]

    assert counts() == [1, 1]
    monkeypatch.setenv("BACKJUMP_WORDS", str(tmp_path / "another computer"))
    assert counts() == [0, 1]


def test_a_new_puzzle_and_an_old_one_show_their_lists(open_puzzle, until):
    def settings(panel):
        return panel.shipped.currentText(), panel.minimum.text(), panel.near_repeats.isChecked()

    assert settings(open_puzzle(Crossword.from_rows(["..."])).word_lists) == (
        "SCOWL: no phrases",
        "any",
        False,
    )
    editor = open_puzzle(KIND.blank().replace(width=3, cells=("",) * 3))
    panel = editor.word_lists
    assert settings(panel) == ("Collaborative Word List", "50", True)
    panel.minimum.setValue(0)
    assert (editor.puzzle.lowest_score, panel.minimum.text()) == (0, "any")
    panel.shipped.activated.emit(2)
    assert settings(panel) == ("No shipped list", "any", True)
    panel.near_repeats.click()
    assert not editor.puzzle.avoids_near_repeats
