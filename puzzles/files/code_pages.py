"""Guesses the code page of text that is not Unicode, by how likely each reading of it is.

General detectors need a few sentences, and a puzzle often has only a few names. So each reading
is scored as the logarithm of its rough probability in the languages that use that code page.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from charset_normalizer.constant import FREQUENCIES

from puzzles.errors import PuzzleError

_SAMPLE_BYTES = 20_000
_HIGH = bytes(range(128, 256))
_CLOSE = 3.0
"""A reading that scores within this of the best cannot be ruled out."""
_PRIORS = {"cp1252": 2.0, "koi8_r": -3.0}
_MARK, _BORROWED, _RARE, _FOREIGN = -3.5, -6.0, -13.0, -10.0
_MARKS = "\xa0‘’“”„«»–—…•·×÷°€©¿¡"
_WIDE_MARKS = "\u3000、。，：；（）「」・ー＋＝＃■"

_RUSSIAN = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
# Each language's letters beyond ASCII. Those of the other alphabets go from common to rare.
_LATIN = {
    "cp1252": [
        "éèàêçôîâûùëïœ",
        "äüöß",
        "óíáéñúü",
        "ãçéáíóõêúâôà",
        "àèòùìé",
        "åäöéšž",
        "øåæé",
        "áðíóþæúöéý",
    ],
    "cp1250": ["łęążóśćńź", "íáéěýřčžšůúňťď", "áíčýžéšúľťôňäďó", "éáöőóíüúű", "čšžćđ", "ăîşţâ"],
    "cp1254": ["ıüşçğöİâ"],
    "cp1257": ["āīēšūņļžķģč", "šėųįžąūčę", "äõüöšž"],
}
_OTHER_ALPHABETS = {
    "cp1251": [_RUSSIAN, "оаніивртескдлумпязьбгчхцїйжюшєщфґ", "аоиентрсвјклдупмзгбчшцжњћљхфђџ"],
    "koi8_r": [_RUSSIAN],
    "cp1253": ["αοετινρσκηπμςυλίάέόδγήωχύθφώβξζψϊ"],
    "cp1255": ["יוהלארתבמשנעםדקחפכסןגטצזףךץ"],
    "cp1256": ["اليمونرتبةعدسفهكقأحجشطصىخإزثضذغئءظآؤیکپگچ"],
}
# The codes of each language's everyday characters, which these code pages keep together.
_WIDE = {
    "gb18030": ("Chinese", [(0xB0A1, 0xD7F9)]),
    "cp950": ("Chinese", [(0xA440, 0xC67E)]),
    "cp932": ("Japanese", [(0x829F, 0x8396), (0x889F, 0x9872)]),
    "cp949": ("Korean", [(0xB0A1, 0xC8FE)]),
}
# Seldom seen in real text: a capital or a sign inside a word, or a final letter that is not last.
_ODD = re.compile(r"[a-zß-öø-ÿа-яά-ώ][À-ÖØ-ÞА-ЯΆ-Ϋ]|[ß-öø-ÿа-яά-ώ][A-Z]|[ςםןףךץة]\w")
_ACCENT_RUN = re.compile(r"(?=[^\W\x00-\x7f]{2})")
_MIXED_SCRIPTS = re.compile(r"(?=[A-Za-z][^\W\x00-\x7f]|[^\W\x00-\x7f][A-Za-z])")


class _Reading(NamedTuple):
    score: float
    code_page: str
    text: str


def guess(data: bytes) -> tuple[str, str]:
    """The likeliest code page, and a warning that names any other that is nearly as likely."""
    if re.search(b"[\x01-\x08\x0e-\x19]", data[:_SAMPLE_BYTES]):
        raise PuzzleError("it holds control characters, so it is not a text file")
    sample = _sample(data)
    _refuse_damaged_utf8(sample, data)
    readings = sorted(_readings(sample), key=lambda reading: -reading.score)
    if not readings or readings[0].score < -100 - 8 * sum(byte in _HIGH for byte in sample):
        raise PuzzleError("its text encoding is unknown: save it as UTF-8")
    best = readings[0]
    opening = f"The file is not UTF-8, so it was read as {best.code_page}"
    for rival in readings[1:]:
        if rival.text != best.text and rival.score > best.score - _CLOSE:
            pairs = zip(best.text.split(), rival.text.split(), strict=False)
            ours, theirs = next(((a, b) for a, b in pairs if a != b), (best.text, rival.text))
            return best.code_page, (
                f"{opening}, but it could as well be {rival.code_page}: {ours[:30]!r} may be "
                f"{theirs[:30]!r}. Save it as UTF-8 to settle that."
            )
    return best.code_page, f"{opening}. If letters look wrong, save it as UTF-8."


def _refuse_damaged_utf8(sample: bytes, data: bytes) -> None:
    """Any code page would garble all its sound letters for the sake of a few bad bytes."""
    text = sample.decode(errors="replace")
    bad = text.count("\ufffd")
    if sum(not each.isascii() for each in text) >= 4 * max(bad, 1):
        try:
            data.decode()
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            raise PuzzleError("the file is UTF-8, but this line is not", line) from error


def _sample(data: bytes) -> bytes:
    """The first words with something to guess from. No character's code holds a space."""
    first = re.search(b"[\x80-\xff]", data)
    start = max(0, first.start() - 40) if first else 0
    words = data[start : start + 50 * _SAMPLE_BYTES].split()
    return b" ".join(word for word in words if not word.isascii())[:_SAMPLE_BYTES]


def _readings(sample: bytes) -> Iterator[_Reading]:
    for page in (*_LATIN, *_OTHER_ALPHABETS, *_WIDE):
        with suppress(UnicodeDecodeError):
            # A full sample may end in the middle of a character.
            text = sample.decode(page, "replace" if len(sample) == _SAMPLE_BYTES else "strict")
            counts = Counter(each for each in text if not each.isascii())
            if page in _WIDE:
                score = sum(n * _wide_score(each, page) for each, n in counts.items())
                # A second byte in the ASCII range costs the other readings nothing.
                score += 3 * (len(sample.translate(None, _HIGH)) - len(text) + counts.total())
            else:
                alphabets = _LATIN.get(page) or _OTHER_ALPHABETS[page]
                # Latin pages share most letters, and only those that differ should decide.
                slope = 0 if page in _LATIN else 0.11
                borrowed = "".join(alphabets) if page == "cp1252" else ""
                score = max(
                    _alphabet_score(counts, letters, slope, borrowed) for letters in alphabets
                )
                score -= 6 * len(_ODD.findall(text))
            if page in _LATIN:
                score -= 2.5 * len(_ACCENT_RUN.findall(text))
            else:
                score -= 4 * len(_MIXED_SCRIPTS.findall(text))
            yield _Reading(score + _PRIORS.get(page, 0), page, text)


def _alphabet_score(counts: Counter[str], letters: str, slope: float, borrowed: str) -> float:
    ranks = {letter: -2.2 - slope * rank for rank, letter in enumerate(letters)}
    scores = dict.fromkeys(borrowed + borrowed.upper(), _BORROWED)
    scores |= dict.fromkeys(_MARKS, _MARK) | ranks
    scores |= {letter.upper(): score - 0.4 for letter, score in ranks.items()}
    return sum(n * scores.get(each, _FOREIGN) for each, n in counts.items())


def _wide_score(character: str, page: str) -> float:
    language, zones = _WIDE[page]
    if character in FREQUENCIES[language] or character in _WIDE_MARKS:
        return -5.0
    code = character.encode(page, "replace")
    # The Chinese and Korean pages were extended with rare characters that have a low second byte.
    extension = page in ("gb18030", "cp949") and code[-1] < 0xA1
    if extension or not any(low <= int.from_bytes(code, "big") <= high for low, high in zones):
        return _RARE
    # Korean has the fewest everyday characters, so each is the likelier.
    return -7.5 if language == "Korean" else -8.0
