"""A linked clue says so, once, wherever it is read."""

import pytest

from puzzles.crossword import Clue, Crossword, player_view
from puzzles.crossword.formats import across_lite, xd_reading, xd_writing
from puzzles.files.source import Source


def linked(text):
    clue = Clue(0, "across", text, continued=((2, "down"),))
    return Crossword.from_rows(["CAT", "##O", "##E"], clues=(clue,), intro="Turn")


@pytest.mark.parametrize("text", ["paw part", "With 2-Down, paw part"])
def test_the_first_slot_names_the_others_once(text):
    from_puz = across_lite.read(Source(across_lite.write([linked(text)])))
    assert [clue.text for clue in from_puz.clues] == ["With 2-Down, paw part", "See 1 Across"]
    written = xd_writing.write([linked(text)])
    assert b"A1. With 2-Down, paw part ~ CAT" in written
    assert xd_reading.read(Source(written)).clues[0] == linked("paw part").clues[0]
    assert xd_writing.losses(linked(text)) == []


def test_a_part_that_turns_has_its_direction():
    assert player_view.clue_lists(linked("Paw part"))["across"][0] == ("1/2d", "Paw part")


def test_losses_are_short_phrases():
    assert across_lite.losses(linked("Paw part")) == ["the links between clues", "a separate intro"]
