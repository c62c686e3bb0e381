"""The sheet of keyboard shortcuts, read off the menus so that it cannot go out of date."""

from collections.abc import Iterable, Iterator
from typing import Any

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMainWindow,
    QMenu,
    QTreeWidget,
    QTreeWidgetItem,
)

from app.editors.base import Editor
from app.widgets.controls import column
from app.widgets.keys import key_name, with_keys
from app.widgets.text_size import scaled

_MARGINS = 60
_DRAWINGS = (("Arrow keys", "Pan"), ("+ and −", "Zoom"), ("{Home}", "Fit, or follow the search"))


def shortcut_groups(
    window: QMainWindow, editor: Editor[Any] | None
) -> dict[str, list[tuple[str, str]]]:
    groups = {}
    if editor is not None:
        groups[f"In the {editor.document.kind.title} editor"] = _named(editor.keys)
    for menu in window.menuBar().findChildren(QMenu):
        if menu.parent() is window.menuBar():
            groups[menu.menuAction().iconText()] = list(_shortcuts_in(menu))
    groups["In the search tree and the constraint graph"] = _named(_DRAWINGS)
    return {title: entries for title, entries in groups.items() if entries}


def _named(entries: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    return [(with_keys(keys), with_keys(does)) for keys, does in entries]


def _shortcuts_in(menu: QMenu, prefix: str = "") -> Iterator[tuple[str, str]]:
    for action in menu.actions():
        if keys := key_name(action.shortcut()):
            yield keys, prefix + action.text().replace("&", "").removesuffix("…")
    for action in menu.actions():
        if isinstance(inner := action.parent(), QMenu) and inner.menuAction() is action:
            yield from _shortcuts_in(inner, f"{action.iconText()} ")


def show_shortcuts(window: QMainWindow, editor: Editor[Any] | None) -> None:
    sheet = QTreeWidget(columnCount=2)
    sheet.setHeaderHidden(True)
    sheet.setAccessibleName("Keyboard shortcuts")
    for title, entries in shortcut_groups(window, editor).items():
        group = QTreeWidgetItem(sheet, [title])
        group.setFirstColumnSpanned(True)
        bold = group.font(0)
        bold.setBold(True)
        group.setFont(0, bold)
        group.addChildren([QTreeWidgetItem(list(entry)) for entry in entries])
    sheet.expandAll()
    sheet.setColumnWidth(0, sheet.sizeHintForColumn(0) + 16)
    width = sheet.columnWidth(0) + sheet.sizeHintForColumn(1) + _MARGINS
    dialog = QDialog(window)
    dialog.setWindowTitle("Keyboard Shortcuts")
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    dialog.finished.connect(dialog.deleteLater)
    dialog.setLayout(column(sheet, buttons, margin=10))
    dialog.resize(min(width, window.width()), min(scaled(600), window.height()))
    dialog.show()
