"""Block patterns that look fillable, by simulated annealing over the blocks.

A slot's slack is the logarithm of the number of words that it can expect to keep once its crossings
are in. Slots with little slack cost most, and so get divided.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import groupby
from math import exp, log
from random import Random

from puzzles.crossword.lexicon import HOLE, Lexicon
from puzzles.crossword.puzzle import BLOCK

SHORTEST = 3

# Two words agree at a crossing about one time in sixteen, and each bears half of that.
_CROSSING = log(16) / 2
_ENOUGH_SLACK = 1.5
_FORBIDDEN = 25.0
_BLOCK = 2.4
_SHORT_WORD = 0.9
_WORD_TOO_MANY = 3.0
_STEPS_PER_GROUP = 120
_HOTTEST, _COLDEST = 12.0, 0.5


class BlockSearch:
    """`cells` are letters, holes and blocks. Each of `groups` is holes that turn together.

    `given` entries need not be in the list.
    """

    def __init__(
        self,
        cells: Sequence[str],
        width: int,
        groups: Sequence[Sequence[int]],
        given: Collection[str],
        lexicon: Lexicon,
        poll: Callable[[], object],
    ) -> None:
        self._cells, self._groups, self._given = cells, groups, given
        self._lexicon, self._poll = lexicon, poll
        rows = [slice(start, start + width) for start in range(0, len(cells), width)]
        self._lines = rows + [slice(start, None, width) for start in range(width)]
        self._lines_of = [
            {line for cell in group for line in (cell // width, len(rows) + cell % width)}
            for group in groups
        ]
        self._known: dict[tuple[str, ...], tuple[float, float, int]] = {}

    def pattern(self, most_words: int, caution: float, variety: float, rng: Random) -> list[str]:
        """One pattern, which may yet break a rule.

        More `caution` buys ease with more blocks, and `variety` makes some blocks cheap by chance.
        """
        discounts = [variety * rng.random() * len(group) for group in self._groups]
        cells = list(self._cells)
        if len(self._known) > 200_000:
            self._known.clear()

        def weigh(line: int) -> tuple[float, int]:
            ugliness, difficulty, words = self._line(tuple(cells[self._lines[line]]))
            return ugliness + caution * difficulty, words

        def turn(group: int) -> None:
            for cell in self._groups[group]:
                cells[cell] = HOLE if cells[cell] == BLOCK else BLOCK

        weights = [weigh(line) for line in range(len(self._lines))]
        words, steps = sum(count for _, count in weights), _STEPS_PER_GROUP * len(self._groups)
        for step in range(steps):
            self._poll()
            turn(group := rng.randrange(len(self._groups)))
            changed = {line: weigh(line) for line in self._lines_of[group]}
            more = sum(count - weights[line][1] for line, (_, count) in changed.items())
            rise = sum(cost - weights[line][0] for line, (cost, _) in changed.items())
            rise += _WORD_TOO_MANY * (max(words + more, most_words) - max(words, most_words))
            rise += discounts[group] * (-1 if cells[self._groups[group][0]] == BLOCK else 1)
            temperature = _HOTTEST * (_COLDEST / _HOTTEST) ** (step / steps)
            if rise <= 0 or rng.random() < exp(-rise / temperature):
                words += more
                for line, weight in changed.items():
                    weights[line] = weight
            else:
                turn(group)
        return cells

    def _line(self, line: tuple[str, ...]) -> tuple[float, float, int]:
        """For a row or a column: its ugliness, its difficulty and its number of words."""
        if line not in self._known:
            runs = [list(run) for is_block, run in groupby(line, BLOCK.__eq__) if not is_block]
            ugliness, difficulty = _BLOCK / 2 * line.count(BLOCK), 0.0
            # A line of nothing but blocks would make it a smaller grid.
            ugliness += _FORBIDDEN * (not runs)
            for run in runs:
                slack = self._slack(run)
                if slack is None:
                    ugliness += _FORBIDDEN
                else:
                    ugliness += _SHORT_WORD * (len(run) == SHORTEST)
                    difficulty += max(0, _ENOUGH_SLACK - slack)
            self._known[line] = ugliness, difficulty, len(runs)
        return self._known[line]

    def _slack(self, run: list[str]) -> float | None:
        """None if no word can go there."""
        pattern = "".join(run)
        if pattern in self._given:
            return _ENOUGH_SLACK
        if len(run) < SHORTEST:
            return None
        words = self._lexicon.word_table(len(pattern), self._poll).matching(pattern).bit_count()
        return log(words) - _CROSSING * run.count(HOLE) if words else None
