"""From a failure to the nogood that explains it. Every set here is one of dead literals."""

from typing import NamedTuple

from solver.auto.learning.trail import CHOSEN, RULED_OUT, UNCAUSED, Nogood, Trail


class Lesson(NamedTuple):
    """What one failure teaches.

    level     the deepest level that has a part in the nogood's cause; 0 if none has
    latest    a literal of the cause that died at that level
    involved  the literals that led to the failure, on its own level
    """

    nogood: Nogood
    level: int
    latest: int
    involved: list[int]


def analyse(trail: Trail, cause: int) -> Lesson:
    """Trace a failure back to its first unique implication point.

    That is the latest literal that, made true, brings on the failure with no other help from this
    level. Walking back, each step that killed some of the cause is replaced by its own cause.
    """
    steps, involved = trail.steps, []
    this_level = steps[trail.levels[-1][0]][0]
    for before, literal, origin, its_cause in reversed(steps):
        if killed := cause & before:
            cause ^= killed
            involved.append(literal)
            if origin != RULED_OUT and not cause & this_level:
                break
            cause |= its_cause
    cause = _minimised(trail, cause)
    rest, deepest, latest, levels = cause, 0, 0, 0
    for level in range(len(trail.levels) - 1, 0, -1):
        if killed := rest & steps[trail.levels[level - 1][0]][0]:
            rest ^= killed
            levels += 1
            if not deepest:
                deepest, latest = level, killed.bit_length()
    return Lesson(Nogood(involved[-1], cause, levels), deepest, latest, involved)


def _minimised(trail: Trail, cause: int) -> int:
    """Without the literals that are dead for good, or whose death follows from the others'."""
    steps, first, last = trail.steps, trail.levels[0][0], trail.levels[-1][0]
    cause &= steps[first][0]
    unexplained = steps[first][0] ^ cause
    for index in range(first, last):
        before, _, _, its_cause = steps[index]
        if not its_cause & unexplained:
            killed = before ^ steps[index + 1][0]
            unexplained ^= unexplained & killed
            cause ^= cause & killed
    return cause


def choices_behind(trail: Trail, level: int, cause: int) -> list[int]:
    """The chosen literals behind some that were dead by the end of a level, earliest first."""
    chosen, steps = [], trail.steps[trail.levels[0][0] : trail.levels[level][0]]
    for before, literal, origin, its_cause in reversed(steps):
        if killed := cause & before:
            cause ^= killed
            if origin == CHOSEN:
                chosen.append(literal)
            elif its_cause != UNCAUSED:
                cause |= its_cause
    return chosen[::-1]
