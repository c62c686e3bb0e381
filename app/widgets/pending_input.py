"""Input that has been typed into a box, but not yet confirmed."""

from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit


def commit_pending_input() -> None:
    """Take it as meant. A menu, a shortcut or a tool button leaves the keyboard in the box."""
    box = QApplication.focusWidget()
    if isinstance(box, QAbstractSpinBox):
        box.interpretText()
    elif isinstance(box, QLineEdit) and box.isModified():
        box.editingFinished.emit()
