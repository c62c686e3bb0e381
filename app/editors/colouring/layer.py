"""A picture of the regions that is kept between frames, since a large map takes many to paint."""

from collections.abc import Sequence
from time import perf_counter

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPixmap, QRegion

from app.editors.colouring.drawing import MapDrawing
from app.editors.colouring.swatches import Swatches
from app.widgets.cached_layer import drawn_pixmap
from puzzles.colouring import Map

_FRAME_SECONDS = 0.02
_EDGES_AT_ONCE = 200
_REGIONS_AT_ONCE = 64
_MOST_SPRITES = 2400


class Layer:
    """Until it is first whole, the layer `before` it stands in, moved to fit the new view."""

    def __init__(
        self,
        drawing: MapDrawing,
        puzzle: Map,
        ratio: float,
        patterned: bool,
        before: "Layer | None",
    ) -> None:
        self._drawing, self._patterned = drawing, patterned
        self._picture = QPixmap(drawing.area.size().toSize() * ratio)
        self._picture.setDevicePixelRatio(ratio)
        self._picture.fill(drawing.colours.paper)
        self._edges = drawing.edges_among(puzzle.borders)
        self._edges_drawn = 0
        self._ground: QPixmap | None = None
        """The paper and the edges, with no region on them."""
        self._painted: dict[int, int | None] = {}
        self._extents: dict[int, QRect] = {}
        self._sprites: dict[tuple[int, int | None], QPixmap] | None = None
        """Pictures of single regions, which are quicker to copy than to draw, if they are small."""
        if len(drawing.visible) <= _MOST_SPRITES / 8 and ratio.is_integer():
            sizes = [drawing.extent(region).size() for region in drawing.visible]
            covered = sum(size.width() * size.height() for size in sizes)
            self._sprites = (
                {} if covered < 3 * drawing.area.width() * drawing.area.height() else None
            )
        self._stand_in: Layer | None = None
        self.whole = False
        if before is not None and before._drawing.as_graph == drawing.as_graph:
            self._stand_in = before._stand_in or before

    def show(self, painter: QPainter, colours: Sequence[int | None], look: Swatches) -> None:
        """Paint as much as a frame has time for. If it is not then `whole`, call again."""
        with QPainter(self._picture) as own:
            own.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.whole = self._catch_up(own, colours, look)
        if self.whole:
            self._stand_in = None
        shown = self._stand_in or self
        painter.save()
        if shown is not self:
            painter.setTransform(shown._drawing.view.inverted()[0] * self._drawing.view, True)
        painter.drawPixmap(0, 0, shown._picture)
        painter.restore()

    def _catch_up(self, painter: QPainter, colours: Sequence[int | None], look: Swatches) -> bool:
        drawing, painted, deadline = self._drawing, self._painted, perf_counter() + _FRAME_SECONDS
        while self._edges_drawn < len(self._edges):
            if perf_counter() > deadline:
                return False
            batch = self._edges[self._edges_drawn : self._edges_drawn + _EDGES_AT_ONCE]
            drawing.edges(painter, batch, len(self._edges))
            self._edges_drawn += len(batch)
        if self._ground is None:
            self._ground = self._picture.copy()
        for region in drawing.visible[len(painted) :]:
            painted[region], self._extents[region] = colours[region], drawing.extent(region)
            self._paint(painter, region, look)
            if perf_counter() > deadline:
                return False
        changed = [each for each, colour in painted.items() if colour != colours[each]]
        for start in range(0, len(changed), _REGIONS_AT_ONCE):
            if start and perf_counter() > deadline:
                return False
            batch_colours = {each: colours[each] for each in changed[start:][:_REGIONS_AT_ONCE]}
            self._recolour(painter, self._ground, batch_colours, look)
        return True

    def _recolour(
        self, painter: QPainter, ground: QPixmap, colours: dict[int, int | None], look: Swatches
    ) -> None:
        """From the ground up: painting over a region would leave its old colour at its edge."""
        self._painted |= colours
        stale = QRegion()
        for region in colours:
            stale = stale.united(self._extents[region])
        painter.setClipRegion(stale)
        painter.drawPixmap(0, 0, ground)
        for region, extent in self._extents.items():
            if stale.intersects(extent):
                self._paint(painter, region, look)

    def _paint(self, painter: QPainter, region: int, look: Swatches) -> None:
        colour, extent, sprites = self._painted[region], self._extents[region], self._sprites
        if sprites is None or extent.isEmpty():
            self._drawing.region(painter, region, colour, look, self._patterned)
            return

        def draw(own: QPainter) -> None:
            own.translate(-extent.topLeft())
            self._drawing.region(own, region, colour, look, self._patterned)

        if (region, colour) not in sprites:
            if len(sprites) > _MOST_SPRITES:
                sprites.clear()
            sprites[region, colour] = drawn_pixmap(
                extent.size(), self._picture.devicePixelRatio(), draw
            )
        painter.drawPixmap(extent.topLeft(), sprites[region, colour])
