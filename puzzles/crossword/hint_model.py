"""The two boards of a crossword. On both, a variable is a cell and its values are letters."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from puzzles.crossword import player_view
from puzzles.crossword.dual import DualEncoding
from puzzles.crossword.layout import Slot
from puzzles.crossword.lexicon import HOLE, lexicon_for
from puzzles.crossword.player_view import plain
from puzzles.crossword.puzzle import BLOCK, UNKNOWN, Crossword, Fill
from puzzles.errors import PuzzleError
from puzzles.play.game import Board
from solver import Model, Monitor, Unary
from solver.auto.preferences import PreferenceAdviser
from solver.constraints.column import Column
from solver.constraints.eager_table import EagerTable


@dataclass(frozen=True, kw_only=True)
class CellBoard(Board):
    """cells   the cell that each variable stands for
    words   for each constraint that spells a word, its slot
    """

    puzzle: Crossword
    cells: Sequence[int]
    words: Mapping[int, Slot] = field(default_factory=dict)


def answer_board(puzzle: Crossword, answers: Fill, monitor: Monitor) -> CellBoard:
    """For play from the clues. Only a slot whose answer is in the list has to spell a word.

    So the answers satisfy the model, and nothing deduced from it can contradict them.
    """
    lexicon, model, written = (
        lexicon_for(puzzle, monitor.poll),
        Model(),
        player_view.entries(puzzle),
    )
    cells = [cell for cell, text in enumerate(answers) if text not in ("", BLOCK, UNKNOWN)]
    texts = {cell: plain(answers[cell]) for cell in cells}
    wrong = {
        c: plain(t)
        for c, t in written.items()
        if c in texts and not player_view.is_right(t, answers[c], *puzzle.answers_at(c)[1:])
    }
    others = sorted({*texts.values(), *wrong.values()} - lexicon.codes.keys())
    values = (*lexicon.alphabet, *others)
    codes = {text: code for code, text in enumerate(values)}
    at = {cell: model.add_variable(puzzle.cell_name(cell), values) for cell in cells}
    intended = [codes[texts[cell]] for cell in cells]
    givens = {at[c].index: codes[texts[c]] for c in cells if c in puzzle.givens}
    entries = {at[c].index: codes[wrong.get(c, texts[c])] for c in cells if c in written}
    words, known = {}, puzzle.givens | written.keys()
    doubled = {cell for cell, _ in puzzle.alternatives}
    for slot in puzzle.layout.slots:
        word = "".join(texts.get(cell, "") for cell in slot.cells)
        begun = 0 < len(known.intersection(slot.cells)) < len(slot.cells)
        simple = all(len(texts.get(cell, "")) == 1 for cell in slot.cells)
        if begun and simple and word in lexicon.scores and doubled.isdisjoint(slot.cells):
            word_table = lexicon.word_table(len(word), monitor.poll)
            columns = [Column([*each.rows_with, *[0] * len(others)]) for each in word_table.columns]
            words[len(model.constraints)] = slot
            model.add(
                EagerTable([at[c] for c in slot.cells], columns, word_table.everything, slot.name)
            )
    for cell in wrong:
        model.add(Unary(at[cell], 1 << codes[texts[cell]], "the stored answer"))
    model.adviser = PreferenceAdviser(
        lambda variable, domains, rng: _nearest(intended[variable], domains[variable]), []
    )
    return CellBoard(
        model, givens, entries, intended=intended, puzzle=puzzle, cells=cells, words=words
    )


def _nearest(wanted: int, domain: int) -> int:
    return wanted if domain >> wanted & 1 else domain.bit_length() - 1


def filling_board(puzzle: Crossword, monitor: Monitor) -> CellBoard:
    """For filling the grid with any words. Typed letters are givens, and slots are suspects."""
    encoding = DualEncoding(puzzle.replace(selection=frozenset()), monitor, reopen=True)
    model, open_slots = encoding.model, encoding.open_slots
    model.refutation, codes = None, open_slots.lexicon.codes
    cells, written = [cell for (cell,) in encoding.cells_of], player_view.entries(puzzle)
    for cell in written.keys() & cells:
        if plain(written[cell]) not in codes:
            raise PuzzleError(f"no word has the {written[cell]} at {puzzle.cell_name(cell)}")
    givens = {i: codes[plain(puzzle.cells[c])] for i, c in enumerate(cells) if puzzle.cells[c]}
    entries = {i: codes[plain(written[c])] for i, c in enumerate(cells) if c in written}
    # An entry that is typed in full has no variables, so a repeat needs one to be blamed through.
    for slot, fault in open_slots.faults.items():
        if slot in open_slots.entries:
            model.add(Unary(model.add_variable(slot.name, [HOLE]), 0, fault))
    return CellBoard(
        model,
        givens,
        entries,
        unseen=frozenset(range(len(cells), len(model.variables))),
        suspects=range(len(model.constraints)),
        puzzle=puzzle,
        cells=cells,
        words={index: each.slot for index, each in enumerate(open_slots.all)},
    )
