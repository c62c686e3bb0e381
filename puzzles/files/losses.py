"""Naming what a file format cannot hold of a puzzle."""


def present(*things: tuple[object, str]) -> list[str]:
    """The names of those things that are there."""
    return [name for thing, name in things if thing]


def plain_text_losses(title: str, entries: object, marks: object) -> list[str]:
    """What every kind's plain text leaves out: the title, and a player's work."""
    return present((title, "the title"), (entries, "the entries"), (marks, "the pencil marks"))
