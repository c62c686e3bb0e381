"""XML as other programs write it, read with no entity of its own and nothing fetched."""

import re
from typing import TYPE_CHECKING

from puzzles.errors import PuzzleError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

MAX_TAGS = 250_000


def parse(text: str) -> "Element":
    """Raises `PuzzleError`."""
    from defusedxml import DefusedXmlException, ElementTree

    if text.count("<") > MAX_TAGS:
        raise PuzzleError(f"it has more than the limit of {MAX_TAGS:,} XML tags")
    # The text is decoded already, so the declaration's encoding no longer applies.
    text = re.sub(r"<\?xml[^<>\n]*\?>", "", text, count=1)
    try:
        return ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        cause = str(error).split(":")[0]
        raise PuzzleError(f"the XML is broken: {cause}", error.position[0]) from error
    except DefusedXmlException as error:
        raise PuzzleError("XML with entity definitions is not read") from error
