"""The tool and the colour in hand, and the edits that clicks and keys make with them."""

from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QActionGroup

from app.editors.colouring.board import Board
from app.editors.colouring.controls import Palette
from app.editors.colouring.edits import Edits
from app.editors.colouring.swatches import Swatches
from app.editors.colouring.tools import Tool
from app.widgets.controls import action, tool_button


class Toolbox(QObject):
    chosen = Signal()

    def __init__(self, board: Board, edits: Edits, palette: Palette) -> None:
        super().__init__(board)
        self._board, self._document = board, board.document
        self._edits, self._palette = edits, palette
        self.actions: dict[Tool, QAction] = {}
        group = QActionGroup(self)
        for tool in Tool:
            text, keys, icon, tip = tool.value
            made = action(self, text, partial(self._choose, tool), keys, icon, tip)
            self.actions[tool] = group.addAction(made)
            made.setCheckable(True)
        self.buttons = {tool: tool_button(each, text=True) for tool, each in self.actions.items()}
        palette.picked.connect(self._take_a_brush)
        board.applied.connect(self._apply)
        board.typed.connect(self._type)
        board.pencil_toggled.connect(self._toggle_pencil)

    def follow_mode(self) -> None:
        playing = self._document.playing
        for tool, each in self.actions.items():
            each.setVisible(tool.is_offered(playing))
            self.buttons[tool].setVisible(tool.is_offered(playing))
        first = Tool.SELECT if self._document.puzzle.regions else Tool.DRAW
        self.actions[Tool.COLOUR if playing else first].trigger()

    def follow_view(self) -> None:
        """A graph has nothing to cut."""
        board = self._board
        self.actions[Tool.CUT].setEnabled(not board.as_graph)
        useless = board.as_graph and board.tool is Tool.CUT
        self.actions[Tool.SELECT if useless else board.tool].trigger()

    def _choose(self, tool: Tool) -> None:
        self._board.tool = tool
        self._board.abandon()
        self._board.setFocus()
        self.chosen.emit()

    def _brush(self, pencil: bool = False) -> Tool:
        """The tool that puts a colour in."""
        tool, playing = self._board.tool, self._document.playing
        if playing and pencil:
            return Tool.PENCIL
        return tool if tool.paints else Tool.COLOUR if playing else Tool.FIX

    def _toggle_pencil(self) -> None:
        self.actions[Tool.COLOUR if self._board.tool is Tool.PENCIL else Tool.PENCIL].trigger()

    def _take_a_brush(self) -> None:
        self.actions[self._brush()].trigger()

    def _apply(self, region: int, pencil: bool) -> None:
        if not (self._board.tool.paints or pencil):
            return
        fixed = self._document.puzzle.regions[region].fixed
        if self._document.playing and fixed is not None and fixed < self._palette.count:
            # A given cannot change, so it serves as a paint pot.
            self._palette.choose(fixed)
        else:
            self._edits.paint(region, self._palette.colour, self._brush(pencil))

    def _type(self, key: str, pencil: bool) -> None:
        look, count = Swatches(self._document.puzzle), self._palette.count
        keys: dict[str, int | None] = {look.letter(colour): colour for colour in range(count)}
        keys |= {"0": None} | {str(colour + 1): colour for colour in range(count)}
        if key not in keys:
            return
        if (colour := keys[key]) is not None:
            self._palette.choose(colour)
        if self._board.region is not None:
            self._edits.paint(self._board.region, colour, self._brush(pencil))
