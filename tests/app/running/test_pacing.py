"""Frames come about 30 times a second, unless drawing them would starve the solver."""

import pytest

from app.running.pacing import SHORTEST_FRAME, Pacer


def settled(pacer, cost):
    return [pacer.interval_after(cost) for _ in range(100)][-1]


def test_cheap_frames_come_at_the_full_rate():
    assert settled(Pacer(), 0.005) == SHORTEST_FRAME


@pytest.mark.parametrize("cost", [0.01, 0.02, 0.05])
def test_dear_frames_leave_the_solver_three_quarters_of_the_time(cost):
    assert 0.2 < cost / settled(Pacer(), cost) <= 0.25


def test_one_stall_does_not_hold_up_the_frames_after_it():
    pacer = Pacer()
    settled(pacer, 0.005)
    assert pacer.interval_after(3) < 0.05
    assert settled(pacer, 0.005) == SHORTEST_FRAME


def test_the_picture_keeps_moving_however_dear_it_is():
    assert settled(Pacer(), 3) <= 0.25
