import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import Settings
from solver.picks import Pick, read_picks, with_pick, without_last, write_picks

picks = st.one_of(
    st.tuples(st.text(), st.lists(st.text(), max_size=3).map(tuple)),
    st.tuples(st.text(), st.just(()), st.integers(0, 99)),
    st.tuples(st.none(), st.just(()), st.none(), st.integers(1, 99)),
).map(lambda fields: Pick(*fields))


@given(st.lists(picks, max_size=5))
def test_any_names_and_values_survive_being_written(listed):
    assert read_picks(write_picks(listed)) == listed


def test_picks_may_be_typed_as_in_lecture_notes():
    assert write_picks(read_picks(' 2 = B, 3=R,  "1 Across"=CAT,')) == '2=B 3=R "1 Across"=CAT'


@pytest.mark.parametrize("text", ["A=", "=1", "A:x", '"A', "+", r'"\q"', "A=1=2", 3])
def test_bad_picks_are_refused_with_the_settings(text):
    with pytest.raises(ValueError, match="picks"):
        Settings("by-hand", {"picks": text})


@pytest.mark.parametrize(
    ("choice", "expected"), [(0, "X"), (2, "A +1 X"), (4, "A +3 X"), (7, "A +3 B +2 X")]
)
def test_a_pick_replaces_all_from_its_choice_on(choice, expected):
    assert write_picks(with_pick(read_picks("A +3 B"), choice, Pick("X"))) == expected


def test_taking_back_returns_to_the_choice():
    assert without_last(read_picks("A +3 B")) == ([Pick("A")], 4)
