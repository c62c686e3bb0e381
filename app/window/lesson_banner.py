"""The strip above an example that keeps its lesson in sight."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from app.documents.lesson import Lesson
from app.widgets.controls import action, label, row, tool_button
from app.widgets.theme import theme

_CHANGED = "As the example opened: "


class LessonBanner(QWidget):
    """Its two texts share a cell, so that the puzzle stays put when one replaces the other."""

    def __init__(self, reveal: Callable[[str], object]) -> None:
        """`reveal` brings forward the dock, or the page of one, that has a name."""
        super().__init__()
        self._reveal = reveal
        self._lesson: Lesson | None = None
        self._shown: object = None
        self._at_its_moment = False
        self.summary, self.note = label(wrap=True), label(wrap=True)
        texts = QGridLayout()
        for each in (self.summary, self.note):
            policy = each.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
            each.setSizePolicy(policy)
            each.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            texts.addWidget(each, 0, 0)
        tip = "Go to the moment that this example is about, with its own algorithm"
        self.show_me = action(self, "Show Me", self._show_me, None, "school-outline", tip)
        self.dismiss = action(self, "Hide the Lesson", self._dismiss, None, "close")
        self._button = tool_button(self.show_me, text=True)
        layout = row(texts, self._button, tool_button(self.dismiss))
        layout.setContentsMargins(10, 3, 2, 3)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.hide()

    def show_lesson(self, lesson: Lesson | None) -> None:
        self._lesson = lesson = None if lesson is None or lesson.dismissed else lesson
        shown = lesson and (lesson, lesson.applies, lesson.at_its_moment, lesson.has_its_puzzle)
        if shown == self._shown:
            return
        self._shown = shown
        self.setVisible(lesson is not None)
        if lesson is None:
            return
        pause, self._at_its_moment = lesson.example.pause, lesson.at_its_moment
        self.summary.setText(_CHANGED * (not lesson.applies) + lesson.example.summary)
        self.note.setText("" if pause is None else pause.note)
        self.summary.setVisible(not self._at_its_moment)
        self.note.setVisible(self._at_its_moment)
        self._button.setVisible(pause is not None)
        self.show_me.setEnabled(lesson.has_its_puzzle)
        if self._at_its_moment and pause is not None and pause.show is not None:
            self._reveal(pause.show)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = theme().current if self._at_its_moment else theme().accent
        with QPainter(self) as painter:
            painter.fillRect(
                self.rect(), theme().tint(colour, 0.22 if self._at_its_moment else 0.1)
            )
            painter.fillRect(0, 0, 4, self.height(), colour)

    def _show_me(self) -> None:
        if self._lesson is not None:
            self._lesson.go_to_its_moment()

    def _dismiss(self) -> None:
        if self._lesson is not None:
            self._lesson.dismissed = True
        self.show_lesson(None)
