import pytest

from puzzles.crossword.near_repeats import are_near_repeats

NEAR = """EAT/EATING EATS/EATER ATE/EATEN USE/USING RUN/RUNNING TRY/TRIED TRIES/TRYING BOX/BOXES
ERA/ERAS MAN/MEN FREE/FREED OPEN/OPENED BASEBALL/BASEBALLBAT STREETCAR/MAINSTREET"""
APART = "EAT/HEAT CAR/CARING THE/THING SEE/SEED PAS/PASS RAIN/TRAIN AS/ASS NATION/RATIO HOP/HOPED"


@pytest.mark.parametrize("pair", [*NEAR.split(), *APART.split()])
def test_which_entries_are_near_repeats(pair):
    one, other = pair.split("/")
    assert are_near_repeats(one, other) is are_near_repeats(other, one) is (pair in NEAR.split())
