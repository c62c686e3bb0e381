"""Scoring and banning the word chosen under Fits, or else the one under the cursor."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.documents.document import Document
from app.editors.crossword import own_words
from app.editors.crossword.candidate_search import CandidateSearch
from app.editors.crossword.filling import Filling
from app.editors.crossword.grid import GridView
from app.editors.crossword.word_dialogs import ScoreDialog
from app.widgets.controls import action
from puzzles.crossword import fills, outdated_clues
from puzzles.crossword.layout import Slot
from puzzles.crossword.puzzle import Crossword
from puzzles.crossword.word_list import DEFAULT_SCORE, fold

_NO_WORD = "First choose a word under Fits, or put the cursor on one."


class WordCommands:
    def __init__(
        self,
        panel: QWidget,
        document: Document[Crossword],
        grid: GridView,
        candidate_search: CandidateSearch,
        filling: Filling,
        chosen: Callable[[], str],
    ) -> None:
        self._panel, self._document, self._grid = panel, document, grid
        self._candidate_search, self._filling, self._chosen = candidate_search, filling, chosen
        self.dialog: ScoreDialog | None = None
        tip = "Give the word a score of your own, or add one, for every puzzle"
        self.score = action(
            panel, "Add or Score a Word…", self._ask_score, "Ctrl+Shift+O", "pencil-outline", tip
        )
        tip = "Keep the word chosen in the list, or else the one in this slot, out of this puzzle"
        self.ban = action(panel, "&Ban the Word Here", self._ban_here, "Ctrl+B", "cancel", tip)
        tip = "Keep the word out of every puzzle"
        self.ban_everywhere = action(
            panel, "Ban the Word Everywhere", self._ban_everywhere, "Ctrl+Shift+B", "", tip
        )
        self.forget = action(panel, "Forget My Score or Ban", self._forget)
        self.all = [self.score, self.ban, self.ban_everywhere, self.forget]

    def _word(self) -> str:
        slot, entries = self._grid.slot, fills.entries(self._document.puzzle)
        return self._chosen() or (entries.get(slot, "") if slot else "")

    def _say(self, notice: str) -> None:
        self._document.session.say(notice)

    def _ask_score(self) -> None:
        word, fits = self._word(), self._candidate_search.latest
        score = fits.lexicon.scores.listed(word) if fits else None
        if self.dialog is not None:
            self.dialog.deleteLater()
        self.dialog = dialog = ScoreDialog(
            self._panel, word, DEFAULT_SCORE if score is None else score
        )
        dialog.accepted.connect(lambda: self._score(fold(dialog.word.text()), dialog.score.value()))
        dialog.open()

    def _score(self, word: str, score: int) -> None:
        if own_words.change(self._panel, lambda own: own.with_score(word, score)):
            own_words.use_in(self._document)
            least = self._document.puzzle.lowest_score or 0
            below = f" That is below this puzzle's minimum of {least}." if score < least else ""
            self._say(f"{word} scores {score} in your lists.{below}{self._overridden(word)}")

    def _overridden(self, word: str) -> str:
        typed = (fold(line.partition(";")[0]) for line in self._document.puzzle.words)
        return " This puzzle's own words have it too, and come first." if word in typed else ""

    def _forget(self) -> None:
        word, own = self._word(), own_words.current()
        if not word:
            self._say(_NO_WORD)
        elif own.without_change(word) == own:
            self._say(f"You have no score or ban for {word}. The Words tab lists them all.")
        elif own_words.change(self._panel, lambda own: own.without_change(word)):
            self._say(f"{word} is as the lists have it again.")

    def _ban_here(self) -> None:
        if word := self._word():
            puzzle = self._document.puzzle
            banned = puzzle.replace(banned=tuple(sorted({*puzzle.banned, word})))
            self._take_out(word, banned, f"{word} is banned in this puzzle.")
        else:
            self._say(_NO_WORD)

    def _ban_everywhere(self) -> None:
        if not (word := self._word()):
            self._say(_NO_WORD)
        elif own_words.change(self._panel, lambda own: own.with_ban(word)):
            puzzle = self._document.puzzle.replace(own_lists=True)
            self._take_out(word, puzzle, f"{word} is banned in your lists.{self._overridden(word)}")

    def _take_out(self, word: str, puzzle: Crossword, verdict: str) -> None:
        """A typed entry is erased, but for its complete crossings. A fill is mended."""
        filled, scope = puzzle.filled, self._filling.scope
        for slot, entry in fills.entries(puzzle).items():
            if entry == word and not filled.isdisjoint(slot.cells):
                puzzle = fills.without(puzzle, filled.intersection(slot.cells) - puzzle.locked)
            elif entry == word and slot == self._grid.slot:
                puzzle = _without_entry(puzzle, slot)
        self._document.edit(puzzle, f"Ban {word}")
        if self._document.puzzle.filled == filled:
            notice = f"{verdict} The Words tab lists the bans."
            self._say(f"{notice} {outdated_clues.warning(self._document.puzzle)}".strip())
        else:
            self._filling.start(scope, verdict)


def _without_entry(puzzle: Crossword, slot: Slot) -> Crossword:
    others = [each.cells for each in fills.entries(puzzle) if each != slot]
    return fills.without(puzzle, set(slot.cells).difference(*others) or slot.cells)
