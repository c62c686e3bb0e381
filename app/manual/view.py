"""One page of the manual at a time, with links to follow and a way back."""

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices, QImage, QResizeEvent, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextBrowser

from app.manual.pages import FIRST_PAGE, Location, anchor_of, file_at, linked, read_page
from app.manual.typesetting import blocks, spans, typeset
from app.widgets.text_size import follow_text_size, scaled, set_relative_font, text_scale
from app.widgets.theme import theme


class PageView(QTextBrowser):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.page = read_page(FIRST_PAGE)
        self.behind: list[tuple[str, int]] = []
        """The pages left by a link, each with how far it was scrolled."""
        self.ahead: list[tuple[str, int]] = []
        self._theme = theme()
        self.setAccessibleName("Page of the manual")
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.anchorClicked.connect(self._follow)
        set_relative_font(self, 1.15)
        follow_text_size(self, self._typeset_again)

    def go_to(self, location: Location) -> None:
        self.behind.append(self._place())
        self.ahead.clear()
        self._show(location.path, 0)
        for block in blocks(self.document()) if location.anchor else ():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == location.anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(int(top) - scaled(8))
                break

    def backward(self) -> None:
        if self.behind:
            self.ahead.append(self._place())
            self._show(*self.behind.pop())

    def forward(self) -> None:
        if self.ahead:
            self.behind.append(self._place())
            self._show(*self.ahead.pop())

    def _place(self) -> tuple[str, int]:
        return self.page.path, self.verticalScrollBar().value()

    def _follow(self, url: QUrl) -> None:
        if (location := linked(self.page.path, url.toString())) is not None:
            self.go_to(location)
        elif url.scheme() in ("http", "https"):
            QDesktopServices.openUrl(url)

    def _show(self, path: str, scrolled: int) -> None:
        self.page, document = read_page(path), self.document()
        document.clear()
        document.setUndoRedoEnabled(False)
        document.setDocumentMargin(scaled(16))
        if path.endswith(".md"):
            typeset(document, self.page.text)
        else:
            document.setPlainText(self.page.text)
        self._fit_pictures()
        self.moveCursor(QTextCursor.MoveOperation.Start)
        # Asking for its size lays it all out, which the scroll bar needs first.
        document.size()
        self.verticalScrollBar().setValue(scrolled)
        self.moved.emit()

    def _typeset_again(self) -> None:
        bar = self.verticalScrollBar()
        share = bar.value() / max(bar.maximum(), 1)
        self._show(self.page.path, 0)
        bar.setValue(round(share * bar.maximum()))

    def _fit_pictures(self) -> None:
        """Scaled here, since Qt's own scaling makes the text in a screenshot jagged."""
        document, ratio = self.document(), self.devicePixelRatioF()
        room = max(self.viewport().width() - 2 * document.documentMargin() - 2, 50)
        for cursor, style in spans(document):
            if not style.isImageFormat():
                continue
            picture = style.toImageFormat()
            if (image := self._picture(picture.name())).isNull():
                continue
            width = min(room, image.width() * text_scale())
            smooth = Qt.TransformationMode.SmoothTransformation
            image = image.scaledToWidth(round(width * ratio), smooth)
            image.setDevicePixelRatio(ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, picture.name(), image)
            picture.setWidth(image.width() / ratio)
            picture.setHeight(image.height() / ratio)
            cursor.setCharFormat(picture)

    def _picture(self, link: str) -> QImage:
        location = linked(self.page.path, link)
        return QImage() if location is None else QImage(str(file_at(location.path)))

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        return self._picture(QUrl(name).toString())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._theme is not theme():
            self._theme = theme()
            self._typeset_again()
