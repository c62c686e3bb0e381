"""Filling the grid. However a fill reaches the screen, it becomes an edit of the puzzle at once."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from app.documents.document import Document
from app.editors.crossword.fill_history import FillHistory
from app.editors.crossword.grid import GridView
from app.editors.crossword.improvement import Improvement
from app.running.verdict import verdict
from app.widgets.controls import action
from puzzles import Answer
from puzzles.crossword import fills, outdated_clues
from puzzles.crossword.puzzle import Crossword, Fill
from puzzles.crossword.refilling import different_fill
from puzzles.english import counted, listed
from solver import Status

_NOTHING_LOOSE = "Typed, locked and clued entries stay as they are. Refill replaces all but locks."


class Filling(QObject):
    """A selection is no edit, so only the session's copy of the puzzle is told of it."""

    def __init__(self, document: Document[Crossword], grid: GridView) -> None:
        super().__init__(grid)
        self._document, self._session, self._grid = document, document.session, grid
        self.history = FillHistory(document)
        self._attempts = 0
        self._reason: str | None = None
        """While a Fill is under way, what to say before its outcome."""
        self._improving: Improvement | None = None

        def command(
            text: str, run: Callable[[], object], keys: str, icon: str, tip: str
        ) -> QAction:
            made = action(self, text, run, keys, icon, tip)
            made.setIconText(text.replace("&", "").split()[0])
            return made

        tip = "Fill the gaps in the selection, or else everywhere"
        self.fill = command("&Fill", self.start, "Ctrl+F", "auto-fix", tip)
        tip = "Look for a fill with other words, in the selection or else everywhere"
        self.another = command("A&nother Fill", self._another, "Ctrl+G", "refresh", tip)
        tip = "Keep looking for better words, until stopped"
        self.improve = command(
            "I&mprove the Fill", self._improve, "Ctrl+Shift+I", "trending-up", tip
        )
        self.improve.setCheckable(True)
        tip = "Replace all that is not locked, typed letters too, in the selection or everywhere"
        self.refill = command(
            "Refill All b&ut Locks", self._refill, "Ctrl+Shift+F", "autorenew", tip
        )
        tip = "Treat the fill's letters as typed, in the selection or else everywhere"
        self.accept = command("&Accept the Fill", self._accept, "Ctrl+Shift+K", "check", tip)
        tip = "Erase the fill's letters, in the selection or else everywhere"
        self.discard = command("&Discard the Fill", self._discard, "Ctrl+D", "close", tip)
        self.actions = [
            *(self.fill, self.another, self.improve, self.refill),
            *(self.accept, self.discard, self.history.earlier, self.history.later),
        ]
        self._session.changed.connect(self._keep_what_is_shown)
        self._session.changed.connect(self._refresh)
        grid.moved.connect(self._refresh)
        self._refresh()

    @property
    def scope(self) -> frozenset[int]:
        """The selection that the session is working on, if any."""
        puzzle = self._session.puzzle
        return puzzle.selection if isinstance(puzzle, Crossword) else frozenset()

    def start(self, scope: frozenset[int] | None = None, reason: str = "") -> None:
        scope = self._grid.selection if scope is None else scope
        asked = self._document.puzzle.replace(selection=scope)
        if asked != self._session.puzzle:
            self._session.set_puzzle(asked)
        self._session.solve()
        self._reason = reason

    def _report(self, reason: str) -> None:
        """Add to the session's own sentence what only the editor knows."""
        session, puzzle = self._session, self._document.puzzle
        if (answer := session.answer) is None:
            return
        outcome = session.sentence
        if answer.status is Status.NO_SOLUTION and (kinds := fills.fixed_kinds(puzzle)):
            advice = "Refill replaces all but locks, in a selection or everywhere."
            if kinds == ["locked"]:
                advice = "Unlock some, and Refill."
            cause = f": {answer.reason}" if answer.reason else ""
            outcome = f"No solution keeps the {listed(kinds)} letters{cause}. {advice}"
        elif reason and answer.solutions:
            outcome = "The fill is mended."
        warning = outdated_clues.warning(puzzle) if answer.solutions else ""
        if (text := " ".join(filter(None, (reason, outcome, warning)))) != session.sentence:
            session.say(text)

    def _keep_what_is_shown(self) -> None:
        """All the fills of one Run are one undo step, as are all those of one Improve."""
        if not self._document.playing and (fill := self._session.solution) is not None:
            self._keep(fill, "Fill", self._session.playback)
        if self._reason is not None and not self._session.solving:
            reason, self._reason = self._reason, None
            self._report(reason)
        if self._session.job != self._improving:
            self._improving = None
        if self._improving is not None:
            self._show_best(self._improving)

    def _show_best(self, improving: Improvement) -> None:
        if (best := improving.take()) is not None:
            self._keep(best, "Improve the Fill", improving)

    def _keep(self, fill: Fill, name: str, series: object) -> None:
        before = self._document.puzzle
        if (after := fills.with_fill(before, fill)) != before:
            self.history.add(before, after, series)
            self._document.record(outdated_clues.marked(before, after), name, series)

    def _accept(self) -> None:
        accepted = fills.accepted(self._document.puzzle, self._grid.selection)
        self._document.edit(accepted.replace(selection=frozenset()), "Accept the Fill")
        self._grid.select(())

    def _discard(self) -> None:
        puzzle = self._document.puzzle
        self._document.edit(fills.without(puzzle, self._chosen(puzzle.filled)), "Discard the Fill")
        self._session.set_puzzle(self._document.puzzle)

    def _chosen(self, cells: frozenset[int]) -> frozenset[int]:
        return cells & self._grid.selection if self._grid.selection else cells

    def _another(self) -> None:
        if loose := fills.replaceable(self._document.puzzle):
            self._replace(loose, "Another Fill")
        else:
            self._session.say(_NOTHING_LOOSE)

    def _refill(self) -> None:
        puzzle = self._document.puzzle
        self._replace(fills.lettered(puzzle) - puzzle.locked, "Refill")

    def _replace(self, loose: frozenset[int], name: str) -> None:
        """The old letters stay until there are new ones, so a failure loses nothing."""
        before, session = self._document.puzzle, self._session
        asked = before.replace(selection=self._grid.selection)
        cells = fills.within(before, loose, asked.selection)
        earlier = [before.cells, *(each.cells for each in self.history.kept_like(before))]
        self._attempts += 1
        settings = replace(session.settings, seed=session.settings.seed + self._attempts)

        def done(answer: Answer[Fill]) -> None:
            if answer.solutions:
                after = fills.with_fill(before, answer.solutions[0], cells)
                self.history.add(before, after)
                self._document.edit(after, name)
                warning = outdated_clues.warning(self._document.puzzle)
                session.say(f"{_novelty(before, after, cells)} {warning}".strip())
            elif answer.complete and answer.count:
                session.say("You have seen every fill.")
            else:
                why = "No new fill was found" if answer.count else verdict(answer)
                session.say(f"{why}. The grid is as it was.")

        search = partial(different_fill, asked, cells, earlier, settings)
        session.carry_out(
            search, done, lambda: "Looking for a different fill… Stop ends the search."
        )

    def _improve(self) -> None:
        puzzle, session = self._document.puzzle, self._session
        if self._improving is not None:
            session.stop()
        elif "" not in puzzle.cells and not fills.replaceable(puzzle):
            session.say(_NOTHING_LOOSE)
        else:
            self._attempts += 1
            seed = session.settings.seed + self._attempts
            improving = Improvement(puzzle.replace(selection=self._grid.selection), seed)
            session.carry_out(improving, partial(self._improved, improving), improving.progress)
            self._improving = improving
        self._refresh()

    def _improved(self, improving: Improvement, ending: str) -> None:
        self._improving = None
        self._show_best(improving)
        self._session.set_puzzle(self._document.puzzle)
        self._session.say(f"{ending} {improving.gains()}".strip())

    def _refresh(self) -> None:
        setting, filled = not self._document.playing, self._document.puzzle.filled
        for each in (self.fill, self.refill, self.improve):
            each.setEnabled(setting)
        self.improve.setChecked(self._improving is not None)
        self.another.setEnabled(setting and bool(filled))
        self.accept.setEnabled(setting and bool(self._chosen(filled)))
        self.discard.setEnabled(setting and bool(self._chosen(filled) or self.scope))
        text = "&Fill the Selection" if self._grid.selection else "&Fill"
        if text != self.fill.text():
            self.fill.setText(text)
            self.fill.setIconText("Fill")


def _novelty(before: Crossword, after: Crossword, cells: frozenset[int]) -> str:
    old = set(fills.entries(before).values())
    words = [
        entry
        for slot, entry in fills.entries(after).items()
        if any(cell in cells or not before.cells[cell] for cell in slot.cells)
    ]
    new = sum(word not in old for word in words)
    return f"A different fill: {counted(new, 'new word')} out of {len(words)}."
