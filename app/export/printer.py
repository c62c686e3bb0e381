"""Sends pages to a printer, as its dialog asks."""

from PySide6.QtCore import QMarginsF
from PySide6.QtGui import QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from app.export.paper import Sheets, pages_for, print_pages
from app.export.pictures import Picture
from puzzles import PuzzleError
from puzzles.english import counted


def ask_and_print(parent: QWidget, sheets: Sheets) -> None:
    """Raises `PuzzleError`."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(sheets.title)
    printer.setPageMargins(QMarginsF(15, 15, 15, 15), QPageLayout.Unit.Millimeter)
    dialog = QPrintDialog(printer, parent)
    accepted = dialog.exec()
    dialog.setParent(None)
    if accepted:
        print_pages(_as_asked(pages_for(sheets, printer), printer), printer)


def _as_asked(pages: list[Picture], printer: QPrinter) -> list[Picture]:
    """Qt leaves the range and the order to the program, and the copies if the printer cannot."""
    ranges, count = printer.pageRanges(), len(pages)
    if printer.printRange() == QPrinter.PrintRange.PageRange and not ranges.isEmpty():
        pages = [page for number, page in enumerate(pages, 1) if ranges.contains(number)]
    if not pages:
        raise PuzzleError(
            f"it has {counted(count, 'page')}, so there is no page {ranges.firstPage()}"
        )
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages = pages[::-1]
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    if printer.collateCopies():
        return pages * copies
    return [page for page in pages for _ in range(copies)]
