"""A card on the puzzle that lists each value of a dead end with its culprit."""

from collections.abc import Callable, Iterator
from itertools import product

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from app.history.causes import value_list
from app.history.lost_values import at_dead_end
from app.history.moment import Moment
from app.widgets.marks import font, pen
from app.widgets.text_size import scaled
from app.widgets.theme import Theme
from puzzles.english import counted
from solver.domains import lowest
from solver.events import DeadEnd

_MOST_LINES = 10
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def card_lines(moment: Moment) -> list[tuple[str, str]]:
    """Values, each with a word or two for why they are out. Empty unless this is a dead end."""
    if (stuck := at_dead_end(moment)) is None:
        return []
    by_cause: dict[str, int] = {}
    for loss in stuck[1]:
        by_cause[loss.brief] = by_cause.get(loss.brief, 0) | loss.values
    groups = list(by_cause.items())
    if len(groups) > _MOST_LINES:
        rest = sum(values for _, values in groups[_MOST_LINES - 1 :])
        groups[_MOST_LINES - 1 :] = [("see Domains", rest)]
    else:
        groups.sort(key=lambda group: lowest(group[1]))
    variable, lines = moment.model.variables[stuck[0]], []
    for cause, values in groups:
        text = value_list(variable, values, 8).replace(" and ", ", ")
        short = len(text) <= 24 or values.bit_count() == 1
        lines.append((text if short else counted(values.bit_count(), "value"), cause))
    return lines


def draw_dead_end_card(
    painter: QPainter,
    moment: Moment,
    place_of: Callable[[int], QRectF],
    area: QRectF,
    colours: Theme,
) -> None:
    """`place_of` gives where a variable is drawn. The card keeps off those of the jump."""
    if not (lines := card_lines(moment)):
        return
    event = moment.event
    assert isinstance(event, DeadEnd)
    side, legible = min(area.width(), area.height()), scaled(11) / painter.transform().m11()
    pixels = min(max(side / 36, legible), side / (2.2 * len(lines) + 6))
    # Laid out at one size and scaled, as a drawing's own units may be far from pixels.
    scale, plain, bold = pixels / 24, font(24), font(24, bold=True)
    title = f"{moment.model.variables[event.variable].name} is not"
    first = max(QFontMetricsF(bold).horizontalAdvance(values) for values, _ in lines) + 16
    second = max(QFontMetricsF(plain).horizontalAdvance(cause) for _, cause in lines)
    width = max(first + second, QFontMetricsF(plain).horizontalAdvance(title)) + 24
    size = QSizeF(width, 30 * (len(lines) + 1) + 14)
    anchor = place_of(event.variable)
    avoid = [place_of(each) for each in (*event.conflict[-12:], event.target) if each is not None]
    box = _placed(size * scale, anchor, avoid, area)
    painter.save()
    nearest = QPointF(
        min(max(anchor.center().x(), box.left()), box.right()),
        min(max(anchor.center().y(), box.top()), box.bottom()),
    )
    painter.setPen(pen(colours.failure, pixels / 10, Qt.PenStyle.DotLine))
    painter.drawLine(nearest, anchor.center())
    painter.translate(box.topLeft())
    painter.scale(scale, scale)
    painter.setPen(pen(colours.failure, 2))
    painter.setBrush(colours.paper)
    painter.drawRoundedRect(QRectF(QPointF(), size), 8, 8)
    painter.setFont(plain)
    painter.drawText(QRectF(12, 6, width, 30), _LEFT, title)
    painter.setPen(colours.ink)
    for number, line in enumerate(lines, 1):
        for text, left, style in zip(line, (12, 12 + first), (bold, plain), strict=True):
            painter.setFont(style)
            painter.drawText(QRectF(left, 6 + 30 * number, width, 30), _LEFT, text)
    painter.restore()


def _placed(size: QSizeF, anchor: QRectF, avoid: list[QRectF], area: QRectF) -> QRectF:
    """The nearest place that hides least. The last to `avoid` is the end of the arrow."""
    swing = anchor.united(avoid[-1]) if avoid else anchor

    def cost(box: QRectF) -> float:
        hidden = 8 * _share(anchor, box) + 2 * _share(swing, box)
        hidden += sum(_share(each, box) for each in avoid)
        return hidden + (box.center() - anchor.center()).manhattanLength() / area.width() / 2

    return min(_places(size, area), key=cost)


def _places(size: QSizeF, area: QRectF) -> Iterator[QRectF]:
    spare = area.size() - size - QSizeF(4, 4)
    for across, down in product(range(11), repeat=2):
        shift = QPointF(2 + spare.width() * across / 10, 2 + spare.height() * down / 10)
        yield QRectF(area.topLeft() + shift, size)


def _share(part: QRectF, cover: QRectF) -> float:
    both = part.intersected(cover)
    return both.width() * both.height() / (part.width() * part.height() or 1)
