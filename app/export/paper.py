"""A puzzle laid out on pages, for a printer or a PDF."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLocale, QMarginsF, QRectF, Qt
from PySide6.QtGui import (
    QFontMetricsF,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)

from app.editors import editor_for
from app.export.pictures import Picture, buffer_for, export_picture, paint
from app.widgets.marks import font
from app.widgets.theme import PRINT
from puzzles import PuzzleError
from puzzles.english import counted
from puzzles.kind import Puzzle

# Pages are laid out in units about the size of a screen's pixels, then scaled to the device.
_WIDTH = 720
_HEADING = 44
_COLUMNS = 3
_GAP = 18
_USUAL_HEIGHT = 930
_SMALLEST_PICTURE = 380
_WRAP = Qt.TextFlag.TextWordWrap


class Sheets:
    """A puzzle's title and picture, then its notes in columns, over as many pages as they need."""

    def __init__(self, puzzle: Puzzle, title: str, solution: Any = None) -> None:
        self._puzzle, self.title, self._solution = puzzle, title, solution
        self._editor = editor_for(puzzle)
        self._paragraphs = [
            (text, bold)
            for heading, paragraphs in self._editor.notes(puzzle)
            for text, bold in ((heading, True), *((each, False) for each in paragraphs))
        ]
        self._notes_height = sum(_height(*each) for each in self._paragraphs) / _COLUMNS
        # The picture shrinks to share its page with the notes, unless they need another anyway.
        left = _USUAL_HEIGHT - _HEADING - _GAP - self._notes_height
        side = min(left, _WIDTH) if left >= _SMALLEST_PICTURE else _WIDTH
        self._area = QRectF(0, _HEADING, _WIDTH, side)

    def pages(self, height: float) -> list[Picture]:
        area = QRectF(self._area)
        area.setBottom(min(area.bottom(), height))
        placed: list[list[tuple[QRectF, str, bool]]] = [[]]
        for page, box, text, bold in self._flow(area.bottom() + _GAP, height):
            placed += [[] for _ in range(page + 1 - len(placed))]
            placed[page].append((box, text, bold))

        def draw_page(number: int) -> Callable[[QPainter], None]:
            return lambda painter: self._draw(painter, None if number else area, placed[number])

        bounds = QRectF(0, 0, _WIDTH, height)
        return [Picture(bounds, draw_page(number)) for number in range(len(placed))]

    def one_page(self) -> Picture:
        """Everything on a page that is as long as it needs to be."""
        height = self._area.bottom() + self._notes_height + _GAP
        while len(pages := self.pages(height)) > 1:
            height += 12
        return pages[0]

    def _flow(self, top: float, bottom: float) -> Iterator[tuple[int, QRectF, str, bool]]:
        slot, y = 0, top
        heights = [_height(*each) for each in self._paragraphs]
        for (text, bold), (height, following) in zip(
            self._paragraphs, pairwise([*heights, 0]), strict=True
        ):
            # A heading is kept with what follows it. Only a column's top takes what cannot fit.
            while y > 0 and y + height + following * bold > bottom:
                slot += 1
                y = top if slot < _COLUMNS else 0
            page, place = divmod(slot, _COLUMNS)
            yield page, QRectF(place * (_column() + _GAP), y, _column(), height), text, bold
            y += height

    def _draw(
        self, painter: QPainter, area: QRectF | None, notes: list[tuple[QRectF, str, bool]]
    ) -> None:
        if area is not None:
            painter.setPen(PRINT.ink)
            painter.setFont(font(22, bold=True))
            title = painter.fontMetrics().elidedText(
                self.title, Qt.TextElideMode.ElideRight, _WIDTH
            )
            painter.drawText(
                QRectF(0, 0, _WIDTH, _HEADING - 8), Qt.AlignmentFlag.AlignCenter, title
            )
            painter.save()
            self._editor.draw(painter, area, self._puzzle, PRINT, self._solution)
            painter.restore()
        painter.setPen(PRINT.ink)
        for box, text, bold in notes:
            painter.setFont(font(13 if bold else 11, bold))
            alignment = Qt.AlignmentFlag.AlignVCenter | _WRAP | Qt.TextFlag.TextDontClip
            painter.drawText(box, alignment, text)


def _column() -> float:
    return (_WIDTH - _GAP * (_COLUMNS - 1)) / _COLUMNS


def _height(text: str, bold: bool) -> float:
    # Measured a little narrow, since a printer's letters are not quite as wide as the screen's.
    within = QRectF(0, 0, _column() * 0.97, 1e6)
    metrics = QFontMetricsF(font(13 if bold else 11, bold))
    return metrics.boundingRect(within, _WRAP, text).height() + (10 if bold else 2)


def pages_for(sheets: Sheets, device: QPagedPaintDevice) -> list[Picture]:
    return sheets.pages(device.height() * _WIDTH / device.width())


def print_pages(pages: Iterable[Picture], device: QPagedPaintDevice) -> None:
    """Each fills the width of the paper. Raises `PuzzleError`."""
    painter = QPainter()
    if not painter.begin(device):
        raise PuzzleError("the printer could not start")
    try:
        for number, page in enumerate(pages):
            if number and not device.newPage():
                raise PuzzleError(f"the printer stopped after {counted(number, 'page')}")
            paint(painter, page, device.width() / page.bounds.width(), margin=0)
    finally:
        finished = painter.end()
    if not finished:
        raise PuzzleError("the printer could not finish")


def export_sheets(sheets: Sheets, path: Path) -> None:
    if path.suffix.lower() != ".pdf":
        export_picture(sheets.one_page(), path, sheets.title)
        return
    letter = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    with buffer_for(path) as buffer:
        writer = QPdfWriter(buffer)
        writer.setTitle(sheets.title)
        writer.setPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4)
        writer.setPageMargins(QMarginsF(15, 15, 15, 15), QPageLayout.Unit.Millimeter)
        print_pages(pages_for(sheets, writer), writer)
