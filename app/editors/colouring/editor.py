"""The map tab: the map, its tools and its palette."""

from functools import partial
from typing import Any

from PySide6.QtCore import QRectF
from PySide6.QtGui import QAction, QActionGroup, QPainter
from PySide6.QtWidgets import QSpinBox

from app.document import Document
from app.editors.base import Editor
from app.editors.colouring.board import Board
from app.editors.colouring.controls import NameBox, Palette
from app.editors.colouring.drawing import MapDrawing, colours_set, fitted
from app.editors.colouring.edits import Edits
from app.editors.colouring.labels import Labels
from app.editors.colouring.scene import Scene
from app.editors.colouring.swatches import Swatches
from app.editors.colouring.tools import Tool
from app.tasks import Task
from app.theme import PRINT, Theme
from app.widgets.controls import action, column, label, row, tool_button
from app.widgets.readout import Readout
from app.words import counted, listed
from puzzles.colouring import Map, edge_lists
from puzzles.colouring.cliques import largest_clique
from puzzles.colouring.encoding import MapEncoding
from puzzles.colouring.fewest import colours_for_play
from puzzles.colouring.puzzle import MAX_COLOURS

_THUMBNAIL = 200
_FEW_REGIONS = 12


class MapEditor(Editor[Map]):
    keys = (
        ("Arrows, Page Up, Page Down", "Select a region; while drawing, arrows move the pen"),
        ("Space", "Use the tool, as a click does"),
        ("1 to 9, or a colour's letter", "Put in that colour"),
        ("Enter", "In Play, switch to pencil marks and back"),
        ("Shift+letter, right click", "In Play, pencil a colour in or out"),
        ("Drag, right drag", "In Play, copy a region's colour to another, or pencil it there"),
        ("0, Delete", "Erase the colour, and then the pencil marks"),
        ("Enter, Backspace, Esc", "Finish a drawing, take back a corner, or abandon it"),
        ("Ctrl+Arrows", "In Set, move a node"),
        ("Shift+Arrows, +, −, Home", "Pan, zoom, and fit the map"),
    )

    def __init__(self, document: Document[Map]) -> None:
        super().__init__(document)
        self.board = Board(document)
        self.edits = Edits(self.board)
        self.colour_picker = Palette()
        self.name_box = NameBox(self.board)
        self.status = Readout("About the map", muted=True)
        self.colours = QSpinBox(maximum=MAX_COLOURS)
        self.colours.setSpecialValueText("Fewest")
        self.colours.setKeyboardTracking(False)
        self.colours.setAccessibleName("Number of colours")
        self.colours.setToolTip("How many colours there are. Below 1, Solve finds the fewest.")
        self._clique: list[int] = []
        self._clique_of: object = None
        self._hunting: Task | None = None
        self._fewest: int | None = None
        self._settling: Task | None = None
        self._encoding: object = None
        self._make_actions()

        self._buttons = {tool: tool_button(each, text=True) for tool, each in self.tools.items()}
        tools = self._buttons.values()
        views = map(tool_button, (self.show_graph, self.show_patterns, self.fit))
        below = row(label("Colours"), self.colours, self.colour_picker, self.status, spacing=6)
        layout = column(row(*tools, None, *views, spacing=0), self.board, below, margin=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.board)

        self.colours.valueChanged.connect(self.edits.set_colours)
        self.colour_picker.picked.connect(self._picked_a_colour)
        self.board.selected.connect(self._share_selection)
        self.board.applied.connect(self._apply)
        self.board.typed.connect(self._type)
        self.board.pencil_toggled.connect(self._toggle_pencil)
        self.board.rename_asked.connect(self._ask_new_name)
        document.edited.connect(self._take_puzzle)
        document.mode_changed.connect(self._take_mode)
        self._take_mode()

    def _make_actions(self) -> None:
        self.tools, group, edits = {}, QActionGroup(self), self.edits
        for tool in Tool:
            text, keys, icon, tip = tool.value
            choose = partial(self._choose, tool)
            self.tools[tool] = group.addAction(action(self, text, choose, keys, icon, tip))
        self.show_graph = action(
            self, "Show as a &Graph", self._switch_view, "Ctrl+G", "graph-outline"
        )
        self.show_patterns = action(self, "Show &Patterns", self._switch_view, None, "texture-box")
        for each in (*self.tools.values(), self.show_graph, self.show_patterns):
            each.setCheckable(True)
        self.show_graph.setChecked(self.board.as_graph)
        self.fit = action(
            self, "Fi&t the Map", self.board.reframe, "Ctrl+0", "fit-to-screen-outline"
        )
        self.rename = action(self, "Re&name…", self._ask_new_name, "F2")
        self.delete = action(self, "De&lete the Region", edits.delete, "Ctrl+Del")
        self.keep = action(self, "&Keep the Answer as Entries", edits.keep_answer, "Ctrl+Shift+K")
        self.find_borders = action(self, "Find the Borders from the S&hapes", edits.find_borders)
        self._for_anyone = [
            action(self, "&Find a Region…", self._ask_whom_to_find, "Ctrl+F"),
            action(self, "&Clear Entries and Marks", partial(edits.clear, False)),
        ]
        self._for_makers = [
            action(self, "Clear &All Colours", partial(edits.clear, True)),
            action(self, "La&y Out the Graph Afresh", edits.lay_out),
        ]

    @staticmethod
    def draw(painter: QPainter, area: QRectF, puzzle: Map, colours: Theme, solution: Any) -> None:
        crowded = area.height() < _THUMBNAIL and len(puzzle.regions) > _FEW_REGIONS
        scene, as_graph, look = (
            Scene(puzzle, rough=crowded),
            not puzzle.has_shapes,
            Swatches(puzzle),
        )
        drawing = MapDrawing(scene, fitted(scene, area, as_graph), area, colours, as_graph)
        if colours is PRINT:
            drawing.prepare_for_paper()
        shown, edges = solution or colours_set(puzzle), drawing.edges_among(puzzle.borders)
        drawing.edges(painter, edges, len(edges))
        for region, colour in enumerate(shown):
            drawing.region(painter, region, colour, look, patterned=False)
        Labels(drawing, puzzle).draw(painter, puzzle, shown, look)

    @staticmethod
    def notes(puzzle: Map) -> list[tuple[str, list[str]]]:
        look, count = Swatches(puzzle), puzzle.colours
        if puzzle.has_shapes:
            rules = ["Regions that share a border must differ in colour. A corner is no border."]
        else:
            rules = ["Nodes that are joined by a line must differ in colour."]
        rules.append(f"Use {counted(count, 'colour') if count else 'as few colours as you can'}.")
        if any(region.fixed is not None for region in puzzle.regions):
            rules.append("A letter on a dark badge is given.")
        if any(region.forbidden for region in puzzle.regions):
            rules.append("A letter that is struck out is forbidden there.")
        key = [(look.letter(each), puzzle.colour_name(each)) for each in range(count or 4)]
        named = ", ".join(f"{letter} is {name}" for letter, name in key if letter != name)
        return [("Rules", [" ".join(rules)]), *[("Colours", [f"{named}."])] * bool(named)]

    def cursor_name(self) -> str | None:
        return None if self.board.region is None else self.puzzle.regions[self.board.region].name

    def refresh(self) -> None:
        session, board, puzzle = self.session, self.board, self.puzzle
        if board.region is not None and board.region >= len(puzzle.regions):
            board.region = None
        if session.encoding is not self._encoding:
            self._encoding = session.encoding
            self._share_selection()
        elif session.selected not in (None, board.region):
            board.select(session.selected)
        # With no number set, the palette has as many as the model.
        needed = session.encoding.colours if isinstance(session.encoding, MapEncoding) else 0
        count = puzzle.colours or self._fewest or max(needed, self.colour_picker.count, 4)
        self.colour_picker.offer(puzzle, count)
        self.keep.setEnabled(bool(session.solution))
        board.update()

    def puzzle_actions(self) -> list[QAction]:
        views = [self.show_graph, self.show_patterns, self.fit]
        regions = [self.rename, self.delete, self.find_borders]
        return [
            *self.tools.values(),
            *views,
            *regions,
            *self._for_anyone,
            *self._for_makers,
            self.keep,
        ]

    def copy_text(self) -> str:
        """The answer if one is on show, else each region's neighbours."""
        if self.session.solution:
            return self.document.kind.solution_text(self.puzzle, self.session.solution)
        return edge_lists.as_lists(self.puzzle)

    def _take_mode(self) -> None:
        playing = self.document.playing
        for tool, each in self.tools.items():
            each.setVisible(tool.is_offered(playing))
            self._buttons[tool].setVisible(tool.is_offered(playing))
        for each in self._for_makers:
            each.setEnabled(not playing)
        self.colours.setEnabled(not playing)
        self.name_box.hide()
        first = Tool.SELECT if self.puzzle.regions else Tool.DRAW
        self.board.tool = Tool.COLOUR if playing else first
        self._switch_view()
        self._take_puzzle()

    def _take_puzzle(self) -> None:
        puzzle = self.puzzle
        self.colours.blockSignals(True)
        self.colours.setValue(puzzle.colours or 0)
        self.colours.blockSignals(False)
        self.find_borders.setEnabled(puzzle.has_shapes and not self.document.playing)
        if self._settling is not None:
            self._settling.cancel()
        if self.document.playing and puzzle.colours is None:
            self._settling = Task(
                lambda task: colours_for_play(puzzle, task.monitor()), self._take_fewest
            )
            self.destroyed.connect(self._settling.cancel)
        else:
            self._fewest = self._settling = None
        if (graph := (len(puzzle.regions), puzzle.borders)) != self._clique_of:
            self._clique, self._clique_of = [], graph
            if self._hunting is not None:
                self._hunting.cancel()
            self._hunting = Task(
                lambda task: largest_clique(puzzle.neighbours(), task.monitor()), self._take_clique
            )
            self.destroyed.connect(self._hunting.cancel)
        self._show_status()
        self.refresh()

    def _take_fewest(self, colours: int) -> None:
        self._fewest = colours
        self.refresh()

    def _take_clique(self, clique: list[int]) -> None:
        self._clique, self._hunting = clique, None
        self._show_status()

    def _show_status(self) -> None:
        board, puzzle, clique = self.board, self.puzzle, self._clique
        board.clique = clique if len(clique) > (puzzle.colours or MAX_COLOURS) else ()
        if board.tool is Tool.DRAW and board.as_graph:
            text = "Click to add a node"
        elif board.tool is not Tool.SELECT:
            text = board.tool.tip
        elif board.region is not None:
            text = board.describe(board.region)
        elif board.clique:
            names = listed([puzzle.regions[region].name for region in clique], most=4)
            text = f"{len(clique)} colours are needed for {names}"
        else:
            text = counted(len(puzzle.regions), "region")
            text += f", {counted(len(puzzle.borders), 'border')}"
        self.status.setText(text)
        for each in (self.rename, self.delete):
            each.setEnabled(board.region is not None and not self.document.playing)
        board.update()

    def _share_selection(self) -> None:
        self.session.select(self.board.region if self.session.encoding is not None else None)
        self._show_status()

    def _choose(self, tool: Tool) -> None:
        self.board.tool = tool
        self.board.abandon()
        self.board.setFocus()
        self._show_status()

    def _switch_view(self) -> None:
        board = self.board
        board.as_graph, board.patterned = (
            self.show_graph.isChecked(),
            self.show_patterns.isChecked(),
        )
        self.tools[Tool.CUT].setEnabled(not board.as_graph)
        self.tools[
            Tool.SELECT if board.as_graph and board.tool is Tool.CUT else board.tool
        ].trigger()

    def _brush(self, pencil: bool = False) -> Tool:
        """The tool that puts a colour in."""
        tool, playing = self.board.tool, self.document.playing
        if playing and pencil:
            return Tool.PENCIL
        return tool if tool.paints else Tool.COLOUR if playing else Tool.FIX

    def _toggle_pencil(self) -> None:
        self.tools[Tool.COLOUR if self.board.tool is Tool.PENCIL else Tool.PENCIL].trigger()

    def _picked_a_colour(self) -> None:
        self.tools[self._brush()].trigger()

    def _apply(self, region: int, pencil: bool) -> None:
        if not (self.board.tool.paints or pencil):
            return
        fixed = self.puzzle.regions[region].fixed
        if self.document.playing and fixed is not None and fixed < self.colour_picker.count:
            # A given cannot change, so it serves as a paint pot.
            self.colour_picker.choose(fixed)
        else:
            self.edits.paint(region, self.colour_picker.colour, self._brush(pencil))

    def _type(self, key: str, pencil: bool) -> None:
        look, count = Swatches(self.puzzle), self.colour_picker.count
        keys: dict[str, int | None] = {look.letter(colour): colour for colour in range(count)}
        keys |= {"0": None} | {str(colour + 1): colour for colour in range(count)}
        if key not in keys:
            return
        if (colour := keys[key]) is not None:
            self.colour_picker.choose(colour)
        if self.board.region is not None:
            self.edits.paint(self.board.region, colour, self._brush(pencil))

    def _ask_new_name(self) -> None:
        region, drawing = self.board.region, self.board.drawing
        if region is not None and drawing is not None:
            at, name = drawing.centres[region].toPoint(), self.puzzle.regions[region].name
            self.name_box.ask("New name", at, partial(self.edits.rename, region), name)

    def _ask_whom_to_find(self) -> None:
        names = [region.name for region in self.puzzle.regions]
        self.name_box.ask("Find a region", self.board.rect().topRight(), self._find, offered=names)

    def _find(self, text: str) -> None:
        wanted = text.strip().casefold()
        names = [region.name.casefold() for region in self.puzzle.regions]
        matches = [(len(name), index) for index, name in enumerate(names) if wanted in name]
        if matches:
            self.board.select(min(matches)[1])
            self.board.reveal(min(matches)[1])
        else:
            self.session.say(f"No region has “{text}” in its name.")
