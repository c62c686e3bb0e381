"""A word list as it is stored: ranked already, and compressed one length at a time.

A fill unpacks only the lengths that its grid has, and parses and sorts nothing.
"""

import zlib
from collections import Counter
from collections.abc import Callable, Mapping
from itertools import chain, repeat

import msgspec

from puzzles.crossword.ranked_words import RankedWords
from puzzles.errors import PuzzleError


class _Part(msgspec.Struct, frozen=True):
    """`words` are lines, compressed. `runs` has each score, highest first, and how many have it."""

    words: bytes
    runs: list[tuple[int, int]]


class PackedWords(msgspec.Struct, frozen=True, eq=False):
    """A `Layer`."""

    alphabet: str
    parts: dict[int, _Part]

    @property
    def lengths(self) -> list[int]:
        return list(self.parts)

    @property
    def tally(self) -> Counter[int]:
        return sum((Counter(dict(part.runs)) for part in self.parts.values()), Counter())

    def ranked(self, length: int, least: int | None = None) -> dict[str, int]:
        if (part := self.parts.get(length)) is None:
            return {}
        runs = [(score, count) for score, count in part.runs if least is None or score >= least]
        try:
            text = zlib.decompress(part.words).decode()
        except (zlib.error, UnicodeDecodeError) as error:
            raise PuzzleError("a stored word list is damaged: add it again") from error
        words = text[: sum(count for _, count in runs) * (length + 1)].split()
        return dict(zip(words, chain.from_iterable(repeat(*run) for run in runs), strict=False))


def pack(scores: Mapping[str, int], poll: Callable[[], object] = lambda: None) -> bytes:
    words, parts = RankedWords(scores, poll), {}
    for length in words.lengths:
        poll()
        ranked = words.ranked(length)
        text = "\n".join(ranked).encode()
        parts[length] = _Part(zlib.compress(text), list(Counter(ranked.values()).items()))
    return msgspec.msgpack.encode(PackedWords(words.alphabet, parts))


def unpack(data: bytes) -> PackedWords:
    """Raises `msgspec.DecodeError`."""
    return msgspec.msgpack.decode(data, type=PackedWords)
