"""Makes Qt's bare rendering of Markdown fit to read: spacing, tables, code and pictures."""

from collections.abc import Iterator

from PySide6.QtGui import (
    QFontDatabase,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)

from app.widgets.text_size import scaled
from app.widgets.theme import theme

_Feature = QTextDocument.MarkdownFeature
_CODE = QTextFormat.Property.BlockCodeLanguage


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def spans(document: QTextDocument) -> list[tuple[QTextCursor, QTextCharFormat]]:
    """Each run of one format, selected."""
    found = []
    for block in blocks(document):
        place = block.begin()
        while not place.atEnd():
            fragment, cursor = place.fragment(), QTextCursor(document)
            cursor.setPosition(fragment.position())
            cursor.setPosition(cursor.position() + fragment.length(), cursor.MoveMode.KeepAnchor)
            found.append((cursor, fragment.charFormat()))
            place += 1
    return found


def typeset(document: QTextDocument, markdown: str) -> None:
    document.setMarkdown(markdown, _Feature.MarkdownDialectGitHub | _Feature.MarkdownNoHTML)
    editing = QTextCursor(document)
    editing.beginEditBlock()
    for block in blocks(document):
        _space(block)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame)
    for cursor, style in spans(document):
        if style.fontFixedPitch() or cursor.blockFormat().hasProperty(_CODE):
            fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
            style.setFontFamilies([fixed.family()])
            # Qt gives code the system's size, whatever the size of the text around it.
            style.clearProperty(QTextFormat.Property.FontPointSize)
            style.clearProperty(QTextFormat.Property.FontPixelSize)
            cursor.setCharFormat(style)
    editing.endEditBlock()


def _space(block: QTextBlock) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    if style.hasProperty(_CODE):
        style.setBackground(theme().tint(theme().ink, 0.06))
        style.setNonBreakableLines(False)
        style.setTopMargin(0)
        style.setBottomMargin(0)
    elif cursor.currentTable() is None:
        style.setTopMargin(scaled(20 if style.headingLevel() else 3 if block.textList() else 9))
        style.setBottomMargin(scaled(3 if block.textList() else 9))
    cursor.setBlockFormat(style)


def _rule(table: QTextTable) -> None:
    style = table.format()
    style.setBorder(1)
    style.setBorderCollapse(True)
    style.setBorderBrush(theme().line)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setCellPadding(scaled(4))
    style.setTopMargin(scaled(6))
    style.setBottomMargin(scaled(6))
    table.setFormat(style)
