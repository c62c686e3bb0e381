"""Build resources/words/english.txt from Debian's `scowl` package.

SCOWL sorts words into sizes, from 10 for the commonest up to 95. A word's score comes from the
smallest size that has it. Run it as `python -m scripts.build_word_list`.
"""

import fnmatch
import re
import shutil
from itertools import product
from pathlib import Path

from puzzles.crossword.word_list import fold
from scripts.offensive_words import forms

SCOWL = Path("/usr/share/dict/scowl")
NOTICE = Path("/usr/share/doc/scowl/copyright")
EXCLUDED = Path(__file__).with_name("excluded_words.txt")
TARGET = Path(__file__).parents[1] / "resources" / "words"

SCORES = {10: 70, 20: 65, 35: 55, 40: 50, 50: 40, 55: 35, 60: 30, 70: 20}
# What each category loses, and its largest size. A rare name is harder to guess than a rare word.
CATEGORIES = {"words": (0, 70), "upper": (10, 60), "proper-names": (15, 50)}
# What each spelling loses. The variants are those that dictionaries accept, such as AXE for AX.
SPELLINGS = {"english": 0, "american": 0, "variant_1": 5, "variant_2": 10}
LONGEST = 25


def excluded() -> re.Pattern[str]:
    lines = EXCLUDED.read_text(encoding="utf-8").upper().splitlines()
    patterns: set[str] = set()
    for entry in (entry for line in lines if not line.startswith("#") for entry in line.split()):
        patterns |= {entry.lstrip("=")} if entry[0] == "=" or "*" in entry else forms(entry)
    return re.compile("|".join(map(fnmatch.translate, sorted(patterns))))


def scored_words() -> dict[str, int]:
    scores: dict[str, int] = {}
    for spelling, category, size in product(SPELLINGS, CATEGORIES, SCORES):
        path, (penalty, largest) = SCOWL / f"{spelling}-{category}.{size}", CATEGORIES[category]
        score = SCORES[size] - penalty - SPELLINGS[spelling]
        if size > largest or score < min(SCORES.values()) or not path.exists():
            continue
        for entry in path.read_text(encoding="utf-8").split():
            word = fold(entry)
            # Possessives would pass for plurals, and what has no vowel is no word.
            if "'" not in entry and re.search("[AEIOUY]", word):
                scores[word] = max(scores.get(word, 0), score)
    unwanted = excluded()
    return {w: s for w, s in scores.items() if 2 <= len(w) <= LONGEST and not unwanted.match(w)}


def main() -> None:
    if not SCOWL.is_dir():
        raise SystemExit(f"{SCOWL} is missing: install Debian's scowl package")
    lines = [f"{word};{score}\n" for word, score in sorted(scored_words().items())]
    (TARGET / "english.txt").write_text("".join(lines), encoding="utf-8")
    shutil.copyfile(NOTICE, TARGET / "SCOWL-copyright.txt")
    print(f"{len(lines):,} words")


if __name__ == "__main__":
    main()
