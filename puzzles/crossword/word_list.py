"""Word lists as people have them: a word a line, or `WORD;SCORE`."""

import os
import re
import unicodedata
import zlib
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from pathlib import Path

import msgspec

from puzzles.errors import PuzzleError, naming
from puzzles.files.source import MAX_FILE_BYTES, Source

DEFAULT_SCORE = 50

# Text is parsed this many characters at a time, so that other threads get their turn.
_CHUNK = 100_000
_BARE_WORDS = re.compile("[A-Za-z\n]*")
_NUMBER = re.compile(r"[-+]?[0-9]{1,6}([.,][0-9]*)?([eE][-+]?0?[0-5])?")
_SCORED = re.compile(r"[;\t,][ \"]*[-+]?[0-9]")
_TITLE = re.compile(r"(?i)words?|entry|entries|answers?|.*\bword ?list\b.*|.*\swords")
# A score after a space, a colon, a bar or an equals sign, or in brackets.
_LOOSE_SCORE = re.compile(
    r"""(?mx) (?<=[^\s;,:|=]) (?: [ \xa0]*[:|=][ \xa0]* | [ \xa0]+[-–—][ ]+ | [ \xa0]+ | [ ]*[(\[] )
    ( [-+]?[0-9]{1,6} (?:[.,][0-9]+)? ) [)\]]? [ \xa0"]* [;,\t]* $"""
)
_LINE_NUMBER = re.compile(r"(?m)^[ \"]*[0-9]{1,7}[.)] +")
_NUMBER_FIRST = re.compile(r"[ \"]*[0-9]{1,7}[ ,]+[^\W\d][^;\t,]*$")
_OPTIONAL_MARKS = ("COMBINING", "HEBREW", "ARABIC", "VARIATION")
_PLAIN_FORMS = {"Æ": "AE", "Œ": "OE", "Ø": "O", "Ł": "L", "Đ": "D", "ẞ": "SS", "Ё": "Е"}


class WordList(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """A user's list. The puzzle carries a copy, so it can be filled wherever it is moved.

    data  the list's text, as UTF-8 compressed with zlib
    note  any doubt about how the file was read
    """

    name: str
    data: bytes
    note: str = ""

    @classmethod
    def load(
        cls, path: str | os.PathLike[str], poll: Callable[[], object] = lambda: None
    ) -> "WordList":
        """Read a file in any common encoding. Raises `PuzzleError`."""
        with naming(path):
            source = Source.from_file(Path(path))
            _refuse_numbers_first(source.text)
            text, doubt = _without_heading(source.text)
            if not (scores := parse(text, poll)):
                raise PuzzleError("it holds no words")
        name = source.name.encode(errors="replace").decode()
        doubts = [*source.warnings, doubt, _doubtful_score(text)]
        if len(scores) > 2 and 0 < 2 * scores.get("TOTAL", 0) == sum(scores.values()):
            doubts.append("The row TOTAL was taken as a word. If it is a sum, put # before it.")
        note = " ".join(filter(None, doubts))
        loaded = cls(name, zlib.compress(text.encode(), 1), note)
        _parsed.append((loaded, scores))
        return loaded

    @classmethod
    def of(cls, name: str, scores: Mapping[str, int]) -> "WordList":
        text = "".join([f"{word};{score}\n" for word, score in scores.items()])
        return cls(name, zlib.compress(text.encode(), 1))

    def scores(self, poll: Callable[[], object] = lambda: None) -> Mapping[str, int]:
        """Its words, folded, with their scores."""
        known = next((scores for each, scores in list(_parsed) if each == self), None)
        if known is None:
            known = parse(self.text(), poll)
            _parsed.append((self, known))
        return known

    def text(self) -> str:
        unpacker = zlib.decompressobj()
        try:
            text = unpacker.decompress(self.data, 3 * MAX_FILE_BYTES).decode()
        except (zlib.error, UnicodeDecodeError) as error:
            raise PuzzleError(f"the copy of {self.name} is damaged: load it again") from error
        if not unpacker.eof:
            raise PuzzleError(f"the copy of {self.name} is cut short or too large: load it again")
        return text


_parsed: deque[tuple[WordList, dict[str, int]]] = deque(maxlen=2)


def fold(text: str) -> str:
    """A word as it goes in a grid: capitals and digits, with no accents, spaces or punctuation."""
    if text.isascii() and text.isalnum():
        return text.upper()
    return "".join(map(_fold_character, unicodedata.normalize("NFKC", text)))


@cache
def _fold_character(character: str) -> str:
    kept = []
    for capital in character.upper():
        base = unicodedata.normalize("NFD", capital)[0]
        script = unicodedata.name(capital, " ").split(" ")[0]
        # In other scripts a mark makes another letter, as in Й or が, or is a vowel.
        letter = base if script in ("LATIN", "GREEK") else capital
        category = unicodedata.category(letter)
        vowel_sign = category[0] == "M" and script not in _OPTIONAL_MARKS
        if (letter.isalnum() and script != "MODIFIER") or vowel_sign:
            kept.append(_PLAIN_FORMS.get(letter, letter))
    return "".join(kept)


def parse(text: str, poll: Callable[[], object] = lambda: None) -> dict[str, int]:
    """Each word, folded, with the highest score that it is given."""
    scores: dict[str, int] = {}
    first, scored = 1, False
    for chunk in map(_tidier(text), _chunks(text)):
        poll()
        if not scored and _BARE_WORDS.fullmatch(chunk):
            scores.update(dict.fromkeys(chunk.upper().split(), DEFAULT_SCORE))
        else:
            scored = True
            for number, line in enumerate(chunk.split("\n"), first):
                word, _, digits = line.partition(";")
                if 0 < len(digits) < 7 and digits.isdecimal() and word.isalpha():
                    word, score = fold(word), int(digits)
                else:
                    word, score = _entry(line, number)
                if word and scores.get(word, score) <= score:
                    scores[word] = score
        first += chunk.count("\n")
    return scores


def _tidier(text: str) -> Callable[[str], str]:
    """What turns this list's lines into `WORD;SCORE`.

    Most of its lines decide, since CATCH 22 among plain words is no CATCH with a score.
    """
    rows = [(n, row) for n, row in _first_rows(text, 500) if not _TITLE.fullmatch(row[:200])]

    def is_usual(test: Callable[[str], object]) -> bool:
        return sum(bool(test(row[:200])) for _, row in rows) > max(len(rows) / 2, 1)

    numbered = is_usual(_LINE_NUMBER.match)
    loose = is_usual(lambda row: _LOOSE_SCORE.search(row) and not re.search("[;\t]", row))

    def tidy(lines: str) -> str:
        lines = _LINE_NUMBER.sub("", lines) if numbered else lines
        return _LOOSE_SCORE.sub(r";\1", lines) if loose else lines

    return tidy


def _refuse_numbers_first(text: str) -> None:
    """They could be scores or ranks."""
    rows = _first_rows(text, 500)
    lines = [number for number, row in rows if _NUMBER_FIRST.match(row[:200])]
    if len(lines) > max(len(rows) / 2, 1):
        raise PuzzleError("its lines start with numbers; put each word first: WORD;SCORE", lines[0])


def _first_rows(text: str, count: int) -> list[tuple[int, str]]:
    lines = [line.strip(' \t;,"') for line in text[:_CHUNK].split("\n")[:count]]
    return [(n, line) for n, line in enumerate(lines, 1) if line and not _is_comment(line)]


def _without_heading(text: str) -> tuple[str, str]:
    """The text less a first row that names columns, and what to say of a doubtful first row."""
    rows = _first_rows(_tidier(text)(text[:_CHUNK]), 50)
    if len(rows) < 2 or _SCORED.search(rows[0][1]):
        return text, ""
    (number, first), scored = rows[0], all(_SCORED.search(line) for _, line in rows[1:6])
    fields, start = re.split('[ "]*[;\t,][ "]*', first.lower()), f"Line {number}, {first[:40]!r},"
    if scored and (named := re.fullmatch(r"(\w+)[ :|=]+(score)s?", fields[0][:200])):
        fields = list(named.groups())
    titled = _TITLE.fullmatch(fields[0][:200])
    if len(fields) > 1 and (fields[1] == "score" or (scored and titled)):
        *before, _, after = text.split("\n", number)
        return "\n".join([*before, "", after]), f"{start} is a heading, and was left out."
    if scored or titled:
        return text, f"{start} was taken as a word. If it is a title, put # before it."
    return text, ""


def _doubtful_score(text: str) -> str:
    for number, row in _first_rows(_tidier(text)(text[:_CHUNK]), 500):
        if _LOOSE_SCORE.search(row[:200]) and not _SCORED.search(row):
            advice = "If that number is a score, put a semicolon before it."
            return f"Line {number}, {row[:40]!r}, was read as {fold(row)[:40]}. {advice}"
    return ""


def _is_comment(line: str) -> bool:
    return line.startswith(("#", "```")) or line.lower().startswith("sep=")


def _chunks(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK) + 1 or len(text)
        yield text[start:end]
        start = end


def _entry(line: str, number: int) -> tuple[str, int]:
    """A line's word and score. Comments and a spreadsheet's headings have no word."""
    line = line.strip().strip(";,\t")
    if _is_comment(line):
        return "", 0
    separator = next((each for each in ";\t," if each in line), ";")
    word, *rest = (field.strip(' "') for field in line.split(separator))
    if rest and _NUMBER.fullmatch(rest[-1] if separator == "," else rest[0]):
        if separator == ",":
            word, rest = "".join([word, *rest[:-1]]), rest[-1:]
        return fold(word), round(float(rest[0].replace(",", ".")))
    if rest and rest[0].lower() == "score":
        return "", 0
    if separator == ",":
        return fold(line), DEFAULT_SCORE
    if rest and rest[0]:
        raise PuzzleError(f"the score of {word[:40]!r} is {rest[0][:20]!r}, not a number", number)
    return fold(word), DEFAULT_SCORE
