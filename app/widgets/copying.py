"""What Copy takes from a widget, whatever kind it is."""

import csv
import io

from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QTableView,
    QTextEdit,
    QWidget,
)


def selected_text(widget: QWidget | None) -> str:
    """What is selected in a box of text or a label."""
    if isinstance(widget, QAbstractSpinBox):
        widget = widget.findChild(QLineEdit)
    if isinstance(widget, QPlainTextEdit | QTextEdit):
        return widget.textCursor().selection().toPlainText()
    return widget.selectedText() if isinstance(widget, QLineEdit | QLabel) else ""


def selected_cells(view: QAbstractItemView) -> str:
    """A line for each row, with tabs between its cells, as a spreadsheet takes them."""
    rows: dict[int, list[str]] = {}
    chosen = view.selectionModel().selectedIndexes() if view.model() is not None else []
    for index in sorted(chosen, key=lambda each: (each.row(), each.column())):
        if not (isinstance(view, QTableView) and view.isColumnHidden(index.column())):
            value = index.data()
            rows.setdefault(index.row(), []).append("" if value is None else str(value))
    if all(len(cells) == 1 for cells in rows.values()):
        return "\n".join(cells[0] for cells in rows.values())
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(rows.values())
    return text.getvalue().removesuffix("\n")


def selection_in(holder: QWidget, focus: QWidget) -> str:
    """That of the widget with the focus, or else of another that is in sight in the holder."""
    if isinstance(focus, QComboBox):
        return focus.currentText()
    widgets = (focus, *filter(QWidget.isVisible, holder.findChildren(QWidget)))
    texts = (
        selected_cells(each) if isinstance(each, QAbstractItemView) else selected_text(each)
        for each in widgets
    )
    return next(filter(None, texts), "")
