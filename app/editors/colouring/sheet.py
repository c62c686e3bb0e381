"""A map by itself, for thumbnails and paper."""

from typing import Any

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from app.editors.colouring.drawing import MapDrawing, colours_at, colours_set, fitted
from app.editors.colouring.labels import Labels
from app.editors.colouring.scene import Scene
from app.editors.colouring.swatches import Swatches
from app.history.moment import Moment
from app.widgets.theme import PRINT, Theme
from puzzles.colouring import Map
from puzzles.english import counted

_THUMBNAIL = 200
_FEW_REGIONS = 12


def draw_sheet(
    painter: QPainter,
    area: QRectF,
    puzzle: Map,
    colours: Theme,
    solution: Any,
    moment: Moment | None = None,
) -> None:
    crowded = area.height() < _THUMBNAIL and len(puzzle.regions) > _FEW_REGIONS
    scene, as_graph, look = Scene(puzzle, rough=crowded), not puzzle.has_shapes, Swatches(puzzle)
    drawing = MapDrawing(scene, fitted(scene, area, as_graph), area, colours, as_graph)
    if colours is PRINT:
        drawing.prepare_for_paper()
    shown, edges = solution or colours_set(puzzle), drawing.edges_among(puzzle.borders)
    if moment is not None:
        shown = colours_at(moment, shown)
    drawing.edges(painter, edges, len(edges))
    for region, colour in enumerate(shown):
        drawing.region(painter, region, colour, look, patterned=False)
    if moment is not None:
        drawing.search(painter, moment)
    Labels(drawing, puzzle).draw(painter, puzzle, shown, look, moment)
    if moment is not None:
        drawing.conflicts(
            painter, [(a, b) for a, b in puzzle.borders if shown[a] == shown[b] is not None], []
        )
        drawing.jump(painter, moment)


def sheet_notes(puzzle: Map) -> list[tuple[str, list[str]]]:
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
