"""The user's own word lists, scores and bans, which are kept on this computer for every puzzle.

`index.json` names the lists, and holds the scores and bans. Each list is a file beside it, named
by its content, so that swapping in the index is all that a change takes.
"""

import hashlib
import os
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Self

import msgspec
from msgspec.structs import replace

from puzzles.crossword.packed_words import PackedWords, pack, unpack
from puzzles.crossword.word_list import WordList, fold
from puzzles.errors import PuzzleError
from puzzles.files.atomic import write_file

FOLDER_VARIABLE = "BACKJUMP_WORDS"

_INDEX = "index.json"


class StoredList(msgspec.Struct, frozen=True):
    """source  the file that it was read from
    file    its copy in the folder
    """

    name: str
    source: str
    file: Annotated[str, msgspec.Meta(pattern=r"^[0-9a-f]+\.words$")]
    count: int
    used: bool = True

    def words(self) -> PackedWords:
        try:
            return _read_words(folder() / self.file)
        except (OSError, msgspec.DecodeError) as error:
            cause = f"the stored copy of {self.name} is missing or damaged: add it again"
            raise PuzzleError(cause) from error


class OwnLists(msgspec.Struct, frozen=True):
    """A list overrides those after it. `scores` and `banned` override them all."""

    lists: tuple[StoredList, ...] = ()
    scores: tuple[tuple[str, int], ...] = ()
    banned: tuple[str, ...] = ()

    def with_list(self, new: StoredList) -> Self:
        """It goes first, unless it is a fresh copy of one that is here already."""
        if any(each.source == new.source for each in self.lists):
            lists = [new if each.source == new.source else each for each in self.lists]
            return replace(self, lists=tuple(lists))
        return replace(self, lists=(new, *self.lists))

    def without_list(self, source: str) -> Self:
        return replace(self, lists=tuple(each for each in self.lists if each.source != source))

    def with_use(self, source: str, used: bool) -> Self:
        lists = [replace(each, used=used) if each.source == source else each for each in self.lists]
        return replace(self, lists=tuple(lists))

    def with_move(self, source: str, step: int) -> Self:
        lists = list(self.lists)
        for place, each in enumerate(self.lists):
            if each.source == source:
                lists.insert(max(place + step, 0), lists.pop(place))
        return replace(self, lists=tuple(lists))

    def with_changes(self, scores: Mapping[str, int], banned: Iterable[str]) -> Self:
        words = {fold(word) for word in banned} - {""}
        return replace(self, scores=tuple(sorted(scores.items())), banned=tuple(sorted(words)))

    def with_score(self, word: str, score: int) -> Self:
        """This adds a word that is in no list, and lifts a ban."""
        return self.with_changes(dict(self.scores) | {word: score}, set(self.banned) - {word})

    def with_ban(self, word: str) -> Self:
        return self.with_changes(dict(self.scores), (*self.banned, word))

    def without_change(self, word: str) -> Self:
        scores = {each: score for each, score in self.scores if each != word}
        return self.with_changes(scores, set(self.banned) - {word})

    def in_use(self) -> list[PackedWords]:
        """The ticked lists, each before those that override it."""
        return [each.words() for each in reversed(self.lists) if each.used]


def folder() -> Path:
    """Beside the window's recovery copies, where Qt keeps an application's data."""
    if chosen := os.environ.get(FOLDER_VARIABLE):
        return Path(chosen)
    variable, usual = {
        "win32": ("APPDATA", "~/AppData/Roaming"),
        "darwin": ("", "~/Library/Application Support"),
    }.get(sys.platform, ("XDG_DATA_HOME", "~/.local/share"))
    # Unlike `Path.expanduser`, this does not fail for an account with no home.
    data = os.environ.get(variable) or os.path.expanduser(usual)  # noqa: PTH111
    return Path(data, "Backjump", "Backjump", "words")


def read() -> OwnLists:
    """As they are now, since another window may have changed them."""
    path = folder() / _INDEX
    try:
        return _decoded(path.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        return OwnLists()
    except OSError as error:
        raise PuzzleError(f"{path} cannot be read: {error.strerror}") from error
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise PuzzleError(f"{path} is damaged ({error}): mend it, or move it away") from error


def update(change: Callable[[OwnLists], OwnLists]) -> None:
    """An index that cannot be read is never written over. Raises `PuzzleError`."""
    old = read()
    new = change(old)
    _write(_INDEX, msgspec.json.encode(new))
    for file in {each.file for each in old.lists} - {each.file for each in new.lists}:
        with suppress(OSError):
            (folder() / file).unlink()


def store(path: Path, poll: Callable[[], object] = lambda: None) -> tuple[StoredList, str]:
    """Copy a list into the folder, ready for `with_list`. Also gives any doubt about the file."""
    word_list = WordList.load(path, poll)
    scores = word_list.scores(poll)
    data = pack(scores, poll)
    file = f"{hashlib.sha256(data).hexdigest()[:20]}.words"
    _write(file, data)
    source = str(path.resolve()).encode(errors="replace").decode()
    return StoredList(word_list.name, source, file, len(scores)), word_list.note


def _write(name: str, data: bytes) -> None:
    with suppress(OSError):  # The write then fails, and says why.
        folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    write_file(folder() / name, data)


@lru_cache(maxsize=1)
def _decoded(data: bytes) -> OwnLists:
    return msgspec.json.decode(data, type=OwnLists)


@lru_cache(maxsize=16)
def _read_words(path: Path) -> PackedWords:
    return unpack(path.read_bytes())
