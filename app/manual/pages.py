"""Finds the manual's files. They are named by their paths in the repository, as links name them."""

import posixpath
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from resources import resource

FIRST_PAGE = "docs/guide.md"


class Location(NamedTuple):
    path: str
    anchor: str = ""


class Page(NamedTuple):
    path: str
    title: str
    text: str


def _folder() -> Path:
    """A wheel and the executable carry a copy. A checkout has only the original."""
    resources = Path(str(resource()))
    return resources / "manual" if (resources / "manual").is_dir() else resources.parent / "docs"


def file_at(path: str) -> Path | None:
    """None for anything that is not shipped."""
    top, _, rest = posixpath.normpath(path).partition("/")
    folder = {"docs": _folder(), "resources": Path(str(resource()))}.get(top)
    return folder / rest if folder is not None and (folder / rest).is_file() else None


def linked(page: str, link: str) -> Location | None:
    """Where a link on a page leads. None if that is outside the manual."""
    url = urlsplit(link)
    path = posixpath.normpath(posixpath.join(posixpath.dirname(page), unquote(url.path)))
    location = Location(path if url.path else page, unquote(url.fragment))
    return None if url.scheme or url.netloc or file_at(location.path) is None else location


def anchor_of(heading: str) -> str:
    """As GitHub makes it, so that the same links work in both places."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


def read_page(path: str) -> Page:
    file = file_at(path)
    text = "The manual is missing from this copy." if file is None else file.read_text("utf-8")
    heading = re.match(r"# (.+)", text)
    return Page(path, heading[1].replace("`", "") if heading else posixpath.basename(path), text)


@cache
def contents() -> list[Page]:
    """The guide, then the pages in the order that it mentions them, then the rest."""
    mentioned = re.findall(r"\]\(([\w-]+\.md)", read_page(FIRST_PAGE).text)
    names = [*mentioned, *sorted(file.name for file in _folder().glob("*.md"))]
    return [read_page(path) for path in dict.fromkeys([FIRST_PAGE, *(f"docs/{n}" for n in names)])]
