"""The shipped examples. Each folder of `resources/examples` is a group with an `index.json`."""

import msgspec

from puzzles import Contents
from puzzles.files.loading import read_source
from puzzles.files.source import Source
from resources import resource
from solver import Settings


class Pause(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The moment that a lesson is about: the `number`th `event`, of one `variable` if it is named.

    Events are named as in a trace. `show` is a dock, or a page of one, to bring forward there.
    """

    event: str
    note: str
    variable: str | None = None
    number: int = 1
    show: str | None = None


class Example(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """`file` is a path under `resources`. `solver`, if given, replaces the file's own settings."""

    title: str
    summary: str
    file: str
    solver: Settings | None = None
    play: bool = False
    """Whether it opens in Play."""
    against: Settings | None = None
    """If given, it opens with this search side by side with its own."""
    pause: Pause | None = None

    def load(self) -> Contents:
        contents = read_source(Source(resource(*self.file.split("/")).read_bytes(), self.file))
        return msgspec.structs.replace(contents, settings=self.solver or contents.settings)


class Group(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    title: str
    order: int
    examples: tuple[Example, ...]


def example_groups() -> list[Group]:
    indices = (folder / "index.json" for folder in resource("examples").iterdir())
    groups = [
        msgspec.json.decode(each.read_bytes(), type=Group) for each in indices if each.is_file()
    ]
    return sorted(groups, key=lambda group: group.order)
